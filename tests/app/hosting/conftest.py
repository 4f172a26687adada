import pytest

from .relay import Relay


@pytest.fixture
def relay(server):
    with Relay(server) as relay:
        yield relay
