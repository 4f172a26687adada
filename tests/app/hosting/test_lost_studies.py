"""Changes to the study data go with their connection, and the page must say so."""

import pytest
from playwright.sync_api import expect

from tests.app.pages.test_data import MINE, REPLACE
from tests.harness import FPRISK, FULL_TABLE, Server, connected
from tests.tab import PHONE

from .relay import Relay

LOST = "your changes to the data went with it"


def open_data(visit, relay):
    tab = visit(None, url=relay.url, viewport=PHONE)
    tab.page.clock.install()
    return tab.open("data")


def lose_the_line(tab, relay, meanwhile=lambda: None):
    relay.swallow()
    meanwhile()
    tab.page.clock.run_for(10_000)
    expect(tab.page.locator("#connection")).to_contain_text("Reconnecting")
    relay.mend()
    connected(tab.page)
    return tab.page.locator("#notice")


def test_a_file_sent_down_a_dead_line_can_be_chosen_again(visit, relay):
    tab = open_data(visit, relay)
    field = tab.shown.locator("input[type=file]")
    field.scroll_into_view_if_needed()
    notice = lose_the_line(tab, relay, lambda: tab.upload(MINE))
    expect(notice).to_contain_text(LOST)
    expect(notice).to_be_in_viewport()
    expect(field).to_have_value("")  # or a browser would ignore the same file
    tab.upload(MINE)
    tab.sees("1 row read")
    expect(notice).to_be_empty()


def test_a_button_pressed_on_a_dead_line(visit, relay):
    tab = open_data(visit, relay)
    leave_out = tab.shown.get_by_role("button", name="Leave out").first
    expect(lose_the_line(tab, relay, leave_out.click)).to_contain_text(LOST)


@pytest.mark.parametrize(("file", "asks"), [(MINE, REPLACE), ("a,b,c,d\n1,2,3,4", "is which?")])
def test_a_file_that_waits_for_a_choice(visit, relay, file, asks):
    tab = open_data(visit, relay)
    tab.upload(file)
    tab.sees(asks)
    expect(lose_the_line(tab, relay)).to_contain_text(LOST)


def test_a_full_table_that_was_uploaded_by_hand(visit, relay, samples):
    tab = open_data(visit, relay)
    tab.upload(FULL_TABLE.read_bytes())
    tab.press(REPLACE)
    tab.sees("You are using White and Algeri's full table")
    expect(lose_the_line(tab, relay)).to_contain_text(LOST)


def test_built_in_data_chosen_over_the_servers_own(visit, tmp_path):
    (tmp_path / "ours.csv").write_bytes(MINE)
    with Server([*FPRISK, "--studies", tmp_path / "ours.csv"]) as server, Relay(server) as relay:
        tab = open_data(visit, relay)
        tab.press("Use built-in data")
        tab.sees("You are using")
        expect(lose_the_line(tab, relay)).to_contain_text(LOST)


def test_a_full_table_that_the_server_keeps_is_not_lost(visit, samples, mirror):
    mirror.content = FULL_TABLE.read_bytes()
    with Server(env={"FPRISK_STUDIES_URL": mirror.url}) as server, Relay(server) as relay:
        tab = open_data(visit, relay)
        tab.press("Load the full table")
        tab.sees("You are using White and Algeri's full table")
        expect(tab.shown.locator("progress")).to_have_count(0)
        expect(lose_the_line(tab, relay)).to_be_empty()
        expect(tab.page.locator("footer")).to_contain_text("full table")


def test_nothing_is_said_of_a_file_that_was_cancelled(visit, relay):
    tab = open_data(visit, relay)
    tab.upload(MINE)
    tab.press("Cancel")
    expect(tab.page.locator("#data-waiting")).to_be_empty()
    expect(lose_the_line(tab, relay)).to_be_empty()
