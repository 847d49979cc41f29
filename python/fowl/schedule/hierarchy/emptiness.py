"""Which classes can have an instance."""

from collections.abc import Sequence
from functools import partial

from fowl import tuning
from fowl.kernel import claims
from fowl.kernel.goals import one_is_empty
from fowl.logic.sentences import vocabulary_of
from fowl.logic.symbols import Symbol
from fowl.owl.theory import OwlTheory
from fowl.schedule.hierarchy.survey import Survey
from fowl.schedule.scheduler import MODEL, PROVE, Scheduler

_DOING = "Looking for instances"


class EmptinessSearch:
    def __init__(self, scheduler: Scheduler, survey: Survey) -> None:
        self._scheduler, self._survey = scheduler, survey
        self._patience = tuning.UNDECIDED_BATCHES

    def run(self, classes: Sequence[Symbol]) -> None:
        """Many at a time first, since most classes are satisfiable and one model can show it."""
        scheduler, size = self._scheduler, tuning.BATCH
        waiting = [each for each in classes if self._is_worth_asking(each)]
        batches = [waiting[start : start + size] for start in range(0, len(waiting), size)]
        scheduler.each(self._together, batches, _DOING)
        # What a class depends on has a smaller module, so causes are found before their effects.
        waiting = sorted(filter(self._is_worth_asking, waiting), key=self._size_of_module)
        for effort in (tuning.FIRST_LOOK, tuning.FULL_EFFORT):
            scheduler.each(partial(self._alone, effort), waiting, _DOING)

    def _size_of_module(self, each: Symbol) -> int:
        return len(self._survey.theory.module([each.name])) if self._scheduler.can_go_on else 0

    def _is_worth_asking(self, each: Symbol) -> bool:
        is_open = self._survey.ledger.is_open(each) and each not in self._survey.provable
        return is_open and self._scheduler.can_go_on

    def _together(self, classes: list[Symbol]) -> None:
        classes = [each for each in classes if self._is_worth_asking(each)]
        if not classes or self._patience <= 0:
            return
        goal = one_is_empty(classes)
        outcome = self._survey.ask(self._scheduler, goal, tuning.FIRST_LOOK, MODEL).outcome
        if outcome.is_satisfied:
            self._patience += tuning.BATCH_CREDIT
        elif not outcome.is_refuted:
            self._patience -= 1

    def _alone(self, effort: tuning.Effort, each: Symbol) -> None:
        if self._is_worth_asking(each):
            expect = PROVE if self._survey.ledger.empty else MODEL
            self._survey.ask(self._scheduler, one_is_empty([each]), effort, expect)


def inherit_emptiness(scheduler: Scheduler, theory: OwlTheory) -> None:
    """For a search that ended before it came to the subclasses of an empty class."""
    ledger, clock = scheduler.ledger(theory), scheduler.clock.at_least(tuning.LAST_STEP_SECONDS)
    for each in ledger.open_classes() if ledger.empty else ():
        if not clock.is_over() and (causes := ledger.above(each) & ledger.empty.keys()):
            cause = ledger.empty[min(causes, key=lambda one: one.name)]
            module = theory.module({each.name} | vocabulary_of(theory.added)) + theory.added
            warrant = scheduler.judge.inherited(cause, theory.bare(module))
            scheduler.admit(theory, warrant, claims.Empty(each))
