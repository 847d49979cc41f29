"""The search for conflicts with an upper ontology, one probe at a time."""

import math
from functools import partial

from gavel.logic.logic import QuantifiedFormula

from fowl import tuning
from fowl.kernel.goals import one_is_empty
from fowl.logic.sentences import Selection, Sentence
from fowl.logic.symbols import Symbol
from fowl.schedule.explaining import Core
from fowl.schedule.hierarchy.stand_ins import is_named_subclass_axiom
from fowl.schedule.hierarchy.survey import add_lemmas
from fowl.schedule.scheduler import FORWARD, Scheduler
from fowl.schedule.validation.findings import Findings, Target, goal_of
from fowl.upper.joining import Joined, Reach

_USERS = ("owl", "rule", "fol")
_ASSERTIONS = (
    "ClassAssertion",
    "ObjectPropertyAssertion",
    "NegativeObjectPropertyAssertion",
    "DataPropertyAssertion",
    "NegativeDataPropertyAssertion",
    "SameIndividual",
    "DifferentIndividuals",
)


class ConflictSearch:
    def __init__(self, scheduler: Scheduler, joined: Joined, findings: Findings) -> None:
        self._scheduler, self._joined, self._findings = scheduler, joined, findings
        self._ledger = scheduler.ledger(joined.theory)
        self.obstacles: dict[Target, list[Sentence]] = {}
        """The sentences that defeated the search for a model."""
        self.searched: dict[Target, int] = {}
        """The number of the last pass that ran to its end without a finding, from 1."""
        self.reasons: dict[str, None] = {}
        """Why some probes came to nothing."""
        self._examined: set[Target] = set()

    def is_open(self, target: Target) -> bool:
        if target:
            return self._ledger.is_open(target)
        return not (self._ledger.contradiction or self._ledger.has_model)

    def probe(self, target: Target, number: int) -> None:
        """With the effort and the reach of the pass of that number."""
        is_new = self.is_open(target) and self.searched.get(target, 0) < number
        if not is_new or not self._scheduler.can_go_on:
            return
        effort, reach = tuning.PASSES[number - 1], Reach(min(number - 1, Reach.WHOLE))
        if not target:
            effort = max(effort, tuning.LEAST_FOR_THE_WHOLE)
        selections = self._selections(target, reach)
        add_lemmas(selections if target else (), self._findings.lemmas)
        theory, goal = self._joined.theory, goal_of(target)
        decision = self._scheduler.settle(theory, goal, effort, selections, FORWARD)
        outcome = decision.outcome
        # The timeout is where an open-ended pass is meant to end, but that makes no first round.
        may_time_out = effort[-1] == math.inf and target in self.searched
        has_ended = not outcome.is_cut_short or (may_time_out and self._scheduler.can_go_on)
        if outcome.is_satisfied:
            return
        if outcome.is_refuted:
            self._findings.proofs.setdefault(target, decision)
            self.follow_up(reach)
        elif not self._scheduler.roster.can_refute:
            self.reasons["none of the chosen provers can prove a conflict"] = None
        elif has_ended and not outcome.has_failed:
            self.searched[target] = number
        elif self._scheduler.can_go_on:
            self.reasons |= dict.fromkeys(outcome.reasons)

    def follow_up(self, reach: Reach) -> None:
        """Explains the ledger's new conflicts, and seeks others that mending them would leave."""
        self._findings.explain_new()
        new = [each for each in self._findings.cores if each not in self._examined]
        self._examined.update(new)
        if None in new:
            with self._scheduler.exclusively():
                self._further_contradictions(max(reach, Reach.WIDE))
        elif not self._ledger.contradiction:
            further = partial(self._further_conflicts, min(reach, Reach.WIDE))
            self._scheduler.each(further, filter(None, new))

    def _selections(self, target: Target, reach: Reach) -> list[Selection]:
        goal = one_is_empty([target]).sentence if target else None
        selections = self._joined.selections(goal, reach)
        if blamed := self.obstacles.get(target):
            selections.insert(0, self._joined.guided(blamed, goal))
        return selections

    def _another_core(
        self, target: Target, effort: tuning.Effort, reach: Reach, without: set[Sentence]
    ) -> Core | None:
        if not self._scheduler.can_go_on:
            return None
        theory, goal = self._joined.theory, goal_of(target)
        selections = [
            theory.partial(
                (s for s in each.premises if s not in without),
                goal.sentence if goal else None,
                each.delay,
            )
            for each in self._selections(target, reach)
        ]
        decision = self._scheduler.suppose(theory, goal, effort, selections, FORWARD)
        return self._findings.core_of(decision) if decision.outcome.is_refuted else None

    def _further_conflicts(self, reach: Reach, target: Symbol) -> None:
        core: Core | None = self._findings.cores[target]
        further, without = self._findings.conflicts[target].further, set[Sentence]()
        while core and len(further) < tuning.MOST_INDEPENDENT:
            own = [s for s in core.premises if s.origin.kind in _USERS]
            if not (blamed := _most_specific([s for s in own if target.name in s.vocabulary])):
                return
            without.update(blamed)
            if core := self._another_core(target, tuning.ANOTHER_CONFLICT, reach, without):
                further.append(self._findings.told(core))

    def _further_contradictions(self, reach: Reach) -> None:
        core: Core | None = self._findings.cores[None]
        without = set[Sentence]()
        while core and len(self._findings.contradictions) < tuning.MOST_INDEPENDENT:
            own = [each for each in core.premises if each.origin.kind in _USERS]
            if not (blamed := list(filter(_is_assertion, own)) or _most_specific(own)):
                return
            without.update(blamed)
            if core := self._another_core(None, tuning.ANOTHER_CONTRADICTION, reach, without):
                self._findings.add_contradiction(core, without)


def _is_assertion(sentence: Sentence) -> bool:
    if sentence.owl:
        return sentence.owl.kind in _ASSERTIONS
    return type(sentence.formula) is not QuantifiedFormula


def _most_specific(axioms: list[Sentence]) -> list[Sentence]:
    """Those to blame. That a class lies beneath another is rarely the mistake."""
    return [each for each in axioms if not is_named_subclass_axiom(each)] or axioms
