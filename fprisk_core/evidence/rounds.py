"""The published model of one test: every round has the same rate, and none affects the next."""

from functools import cached_property

import numpy as np

from .draws import Estimate, Sample, summarise, summarise_risk


def either_odds(a: Sample, b: Sample) -> Sample:
    """The odds of at least one of two independent events."""
    return a + b + a * b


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
    def _odds(self) -> Sample:
        return np.expm1(-self._log_clear)

    def odds(self, rounds: int) -> Sample:
        """Those of a false positive in 1 or more rounds, by doubling: powers cost far more."""
        if rounds == 1:
            return self._odds
        half = self.odds(rounds // 2)
        even = half * (half + 2)
        return either_odds(even, self._odds) if rounds % 2 else even

    def log_clear(self, rounds: int) -> Sample:
        """The log of the chance of no false positive in these rounds."""
        return rounds * self._log_clear if rounds else np.zeros_like(self.rate)

    def risk(self, rounds: int) -> Estimate:
        if rounds not in self._risks:
            self._risks[rounds] = summarise_risk(self.log_clear(rounds))
        return self._risks[rounds]
