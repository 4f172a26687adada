"""The published model of one test: every round has the same rate, and none affects the next."""

from functools import cached_property

import numpy as np

from .draws import Estimate, Sample, summarise, summarise_risk


class Rounds:
    def __init__(self, rate: Sample) -> None:
        self.rate = rate
        self._risks: dict[int, Estimate] = {}

    @cached_property
    def first_rate(self) -> Estimate:
        return summarise(float(self.rate[0]), self.rate[1:])

    @cached_property
    def _log_clear(self) -> Sample:
        with np.errstate(divide="ignore"):
            return np.log(1 - self.rate)

    @cached_property
    def odds(self) -> Sample:
        """Those of a false positive in one round."""
        return np.expm1(-self._log_clear)

    def log_clear(self, rounds: int) -> Sample:
        """The log of the chance of no false positive in these rounds."""
        return rounds * self._log_clear if rounds else np.zeros_like(self.rate)

    def risk(self, rounds: int) -> Estimate:
        if rounds not in self._risks:
            self._risks[rounds] = summarise_risk(self.log_clear(rounds))
        return self._risks[rounds]
