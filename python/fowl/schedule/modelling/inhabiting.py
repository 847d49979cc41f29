"""Seeks an instance of every class: many to a model, and singly where that fails."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import takewhile

from fowl import tuning
from fowl.engines.finding.builder.clauses import Assumption
from fowl.engines.finding.builder.records import Limits
from fowl.logic.symbols import Symbol
from fowl.schedule.modelling.pool import ModelPool


class Inhabiting:
    def __init__(self, pool: ModelPool, on_defeat: Callable[[Symbol], None], work: float) -> None:
        """The work is for one class. A batch gets twice as much."""
        self._work = work
        self._pool, self._on_defeat = pool, on_defeat
        self._ledger, self._scheduler = pool.ledger, pool.scheduler
        self.defeated: list[Symbol] = []
        """The topmost classes for which a search of their own found nothing, in that order."""

    def run(self, classes: Sequence[Symbol], doing: str = "Building models") -> None:
        """Leaves should come first: a model of a class is one of its superclasses too."""
        size = max(tuning.LEAST_IN_A_RUN, min(len(classes) // tuning.RUNS, tuning.MOST_IN_A_RUN))
        runs = [deque(classes[start : start + size]) for start in range(0, len(classes), size)]
        self._scheduler.each(partial(self._work_through, doing), runs, width=tuning.FINDER_STRANDS)

    def retry(self, each: Symbol, limits: Limits) -> None:
        if self._ledger.is_open(each) and each not in self._pool.modelled:
            limits = limits._replace(barred=self.defeated_before(each))
            self._pool.search([Assumption((each.name,))], limits)

    def defeated_before(self, each: Symbol | None) -> frozenset[str]:
        return self._barred(takewhile(lambda one: one is not each, self.defeated))

    def obstacles(self, each: Symbol) -> set[Symbol]:
        """The classes at or above it that are empty, or have defeated the search."""
        above = self._ledger.above(each) - self._pool.modelled
        return {one for one in above if one in self.defeated or one in self._ledger.empty}

    def is_due(self, each: Symbol) -> bool:
        is_open = self._ledger.is_open(each) and each not in self._pool.modelled
        return is_open and not self.obstacles(each)

    def _barred(self, more: Iterable[Symbol]) -> frozenset[str]:
        barred = {*more, *self._ledger.empty} - self._pool.modelled
        return frozenset(each.name for each in barred)

    def _work_through(self, doing: str, waiting: deque[Symbol]) -> None:
        while self._scheduler.can_go_on and (batch := self._next_batch(waiting)):
            if len(batch) > 1:
                work = min(2 * self._work, tuning.MOST_WORK_TO_A_BATCH)
                self._search(batch, Limits(tuning.UNSAT_CORES_IN_A_BATCH, work))
            for each in batch:
                self._alone(each)
            done, total = len(self._pool.modelled), len(self._ledger.classes)
            self._scheduler.options.report(doing, done, total)

    def _next_batch(self, waiting: deque[Symbol]) -> list[Symbol]:
        batch: list[Symbol] = []
        while waiting and len(batch) < self._pool.batch:
            if self.is_due(each := waiting.popleft()):
                batch.append(each)
        return batch

    def _search(self, classes: list[Symbol], limits: Limits) -> None:
        assumptions = [Assumption((each.name,)) for each in classes]
        self._pool.search(assumptions, limits._replace(barred=self._barred(self.defeated)))

    def _fails(self, each: Symbol) -> bool:
        if self.is_due(each) and self._scheduler.can_go_on:
            self._search([each], Limits(tuning.UNSAT_CORES_ALONE, self._work))
        return self.is_due(each) and self._scheduler.can_go_on

    def _alone(self, each: Symbol) -> None:
        """On failure it finds the topmost class to blame, whose subclasses then need no search."""
        if not self._fails(each):
            return
        above = self._ledger.above(each) - {each}
        from_the_top = sorted(above, key=self._ledger.rank)
        culprit = next((one for one in from_the_top if self._fails(one)), each)
        if self.is_due(culprit):
            self.defeated.append(culprit)
            self._on_defeat(culprit)
