"""Seeks an instance of every class: many to a model, and singly where that fails."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import takewhile

from fowl.engines.finding.builder.clauses import Wish
from fowl.engines.finding.builder.records import Effort
from fowl.logic.symbols import Symbol
from fowl.schedule.modelling.population import Population

_CORES_IN_A_BATCH, _CORES_ALONE = 8, 40
_RUNS, _LEAST_IN_A_RUN, _MOST_IN_A_RUN = 12, 8, 80
"""Neighbours go to one finder in a run, since their instances need much the same around them."""


class Inhabiting:
    def __init__(
        self, population: Population, on_defeat: Callable[[Symbol], None], seconds: float
    ) -> None:
        """The seconds are for one class. A batch gets twice as long."""
        self._seconds = seconds
        self._population, self._on_defeat = population, on_defeat
        self._known, self._asker = population.known, population.asker
        self.defeated: list[Symbol] = []
        """The topmost classes for which a search of their own found nothing, in that order."""

    def run(self, classes: Sequence[Symbol], doing: str = "Building models") -> None:
        """Leaves should come first: a model of a class is one of its superclasses too."""
        size = max(_LEAST_IN_A_RUN, min(len(classes) // _RUNS, _MOST_IN_A_RUN))
        runs = [deque(classes[start : start + size]) for start in range(0, len(classes), size)]
        self._asker.each(partial(self._work_through, doing), runs)

    def retry(self, each: Symbol, effort: Effort) -> None:
        if self._known.is_open(each) and each not in self._population.modelled:
            effort = effort._replace(barred=self.defeated_before(each))
            self._population.search([Wish((each.name,))], effort)

    def defeated_before(self, each: Symbol | None) -> frozenset[str]:
        return self._barred(takewhile(lambda one: one is not each, self.defeated))

    def obstacles(self, each: Symbol) -> set[Symbol]:
        """The classes at or above it that are empty, or have defeated the search."""
        above = self._known.above(each) - self._population.modelled
        return {one for one in above if one in self.defeated or one in self._known.empty}

    def is_due(self, each: Symbol) -> bool:
        is_open = self._known.is_open(each) and each not in self._population.modelled
        return is_open and not self.obstacles(each)

    def _barred(self, more: Iterable[Symbol]) -> frozenset[str]:
        barred = {*more, *list(self._known.empty)} - self._population.modelled
        return frozenset(each.name for each in barred)

    def _work_through(self, doing: str, waiting: deque[Symbol]) -> None:
        while self._asker.remaining and (batch := self._next_batch(waiting)):
            if len(batch) > 1:
                self._search(batch, Effort(_CORES_IN_A_BATCH, 2 * self._seconds))
            for each in batch:
                self._alone(each)
            done, total = len(self._population.modelled), len(self._known.classes)
            self._asker.options.report(doing, done, total)

    def _next_batch(self, waiting: deque[Symbol]) -> list[Symbol]:
        batch: list[Symbol] = []
        while waiting and len(batch) < self._population.batch:
            if self.is_due(each := waiting.popleft()):
                batch.append(each)
        return batch

    def _search(self, classes: list[Symbol], effort: Effort) -> None:
        wishes = [Wish((each.name,)) for each in classes]
        self._population.search(wishes, effort._replace(barred=self._barred(self.defeated)))

    def _fails(self, each: Symbol) -> bool:
        if self.is_due(each):
            self._search([each], Effort(_CORES_ALONE, self._seconds))
        return self.is_due(each) and self._asker.remaining > 0

    def _alone(self, each: Symbol) -> None:
        """On failure it finds the topmost class to blame, whose subclasses then need no search."""
        if not self._fails(each):
            return
        above = self._known.above(each) - {each}
        from_the_top = sorted(above, key=lambda one: (len(self._known.above(one)), one.name))
        culprit = next((one for one in from_the_top if self._fails(one)), each)
        if self.is_due(culprit):
            self.defeated.append(culprit)
            self._on_defeat(culprit)
