"""The clock, which only ever stops work."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from fowl.options import Options


@dataclass(frozen=True)
class Clock:
    started: float
    deadline: float
    stops: tuple[Callable[[], bool], ...]
    """Whatever else ends the work, such as a signal."""

    @classmethod
    def of(cls, options: Options, is_abandoned: Callable[[], bool]) -> "Clock":
        now = time.monotonic()
        return cls(now, now + (options.budget or math.inf), (options.cancel.is_set, is_abandoned))

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def remaining(self) -> float:
        return 0 if self.is_over() else self.deadline - time.monotonic()

    def is_over(self) -> bool:
        return time.monotonic() >= self.deadline or any(stop() for stop in self.stops)

    def within(self, seconds: float) -> "Clock":
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))

    def at_least(self, seconds: float) -> "Clock":
        """For a last short step, which may overrun the budget."""
        return replace(self, deadline=max(self.deadline, time.monotonic() + seconds))

    def sparing(self, share: float) -> "Clock":
        """One that leaves this share of the budget for what comes after."""
        return replace(self, deadline=self.started + (self.deadline - self.started) * (1 - share))

    def until(self, stop: Callable[[], bool]) -> "Clock":
        return replace(self, stops=(*self.stops, stop))
