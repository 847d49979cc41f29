"""Shares the cores among the turns of a race, as an operating system would among processes."""

import math
import time
from dataclasses import dataclass
from typing import Self

from fowl import tuning
from fowl.engines import processes
from fowl.engines.attempts import Attempt
from fowl.kernel.reports import Report

_racing: list["CoreSharing"] = []


@dataclass(eq=False)
class Turn:
    """One attempt, up to one limit of work."""

    attempt: Attempt
    work: float
    has_begun: bool = False
    report: Report | None = None

    @property
    def is_ordered(self) -> bool:
        """Whether it ends at the same point on every run, so that later turns can wait for it."""
        return self.attempt.is_metered and self.work < math.inf


class CoreSharing:
    """The attempt that has had least, by its delay and weight, runs next. The others are paused."""

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self._spent: dict[Attempt, float] = {}
        """In units of work, as the clock suggests them."""
        self._started: set[Attempt] = set()

    def __enter__(self) -> Self:
        _racing.append(self)
        return self

    def __exit__(self, *error: object) -> None:
        _racing.remove(self)
        for attempt in self._started:
            attempt.stop()

    def run(self, turns: list[Turn]) -> list[Turn]:
        """For one slice of time. Returns the turns that ended in it."""
        running = self._chosen(turns)
        for attempt in self._started.difference(each.attempt for each in running):
            attempt.pause(True)
        for turn in running:
            self._started.add(turn.attempt)
            if turn.has_begun:
                turn.attempt.pause(False)
            else:
                turn.has_begun = True
                turn.attempt.begin(turn.work)
        began, nap = time.monotonic(), tuning.SHORTEST_NAP
        while time.monotonic() < began + tuning.SLICE and not any(t.report for t in running):
            time.sleep(nap)
            nap = min(nap * 1.5, tuning.LONGEST_NAP)
            for turn in running:
                turn.report = turn.attempt.poll()
        for turn in running:
            self._spent[turn.attempt] += (
                (time.monotonic() - began) / tuning.UNIT / turn.attempt.weight
            )
        return [each for each in running if each.report]

    def _chosen(self, turns: list[Turn]) -> list[Turn]:
        def spent(turn: Turn) -> float:
            so_far = self._spent.setdefault(turn.attempt, turn.attempt.delay)
            return so_far if turn.is_ordered else so_far + tuning.OPEN_ENDED_DELAY

        # An attempt that is not yet due waits even for a free core, to spare its start-up.
        now = min(map(spent, turns)) + tuning.SLICE / tuning.UNIT
        due = [each for each in turns if each.attempt in self._started or spent(each) <= now]
        fixed = [
            t for t in due if t.has_begun and not (t.attempt.can_pause and processes.CAN_PAUSE)
        ]
        waiting = sorted((each for each in due if each not in fixed), key=spent)
        free = max(1, self._cores // len(_racing)) - len(fixed)
        # One that cannot pause shuts out the rest only if it has a limit and the only core.
        least = 0 if self._cores == 1 and any(each.is_ordered for each in fixed) else 1
        return fixed + waiting[: max(least, free)]
