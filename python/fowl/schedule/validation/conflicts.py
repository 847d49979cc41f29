"""The search for conflicts with an upper ontology, one probe at a time."""

import threading
from dataclasses import replace

from gavel.logic.logic import QuantifiedFormula

from fowl.engines.adapters import FORWARD, PROVE
from fowl.kernel.reports import Evidence
from fowl.logic.sentences import Origin, Selection, Sentence, vocabulary_of
from fowl.logic.symbols import Kind, Symbol
from fowl.results import Conflict, Premise
from fowl.schedule.asking import Asker, Decision
from fowl.schedule.explaining import Core, minimise
from fowl.schedule.hierarchy.emptiness import one_is_empty
from fowl.schedule.hierarchy.stand_ins import is_named_subclass_axiom
from fowl.schedule.knowledge import Knowledge
from fowl.schedule.unguarded import data_behind_conflict
from fowl.upper.joining import Joined, Reach

Target = Symbol | None
"""A class, or None for the ontology as a whole."""

_USERS = ("owl", "rule", "fol")
_MOST_INDEPENDENT = 20
_SECONDS_TO_EXPLAIN = 3
_LEAST_FOR_THE_WHOLE = 1
"""The ontology as a whole may be large, so it gets more time than a class."""
_SECONDS_WITHIN, _SECONDS_TO_POPULATE = 0.25, 1
"""For a proof from one explanation's few axioms; and from those with the whole bridge."""
_SECONDS_FOR_ANOTHER_CONFLICT, _SECONDS_FOR_ANOTHER_CONTRADICTION = 0.3, 1.5
"""Mostly there is none, and then the search takes all the time that it is given."""
_SECONDS_FOR_OWL_ALONE = 5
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
    def __init__(self, asker: Asker, joined: Joined, known: Knowledge, show_bridge: bool) -> None:
        self.known, self.asker = known, asker
        self._joined, self._show_bridge = joined, show_bridge
        self.obstacles: dict[Target, list[Sentence]] = {}
        """The sentences that defeated the search for a model."""
        self.contradictions: list[Conflict] = []
        self.conflicts: dict[Symbol, Conflict] = {}
        self.searched: dict[Target, float] = {}
        """The seconds of the longest search that found nothing."""
        self.evidence: set[Evidence | None] = set()
        self.first: Decision | None = None
        self._cores: dict[Symbol, Core] = {}
        self._known_empty: dict[Sentence, Symbol] = {}
        self._recording = threading.RLock()

    def is_open(self, target: Target) -> bool:
        if target:
            return self.known.is_open(target)
        return not (self.known.is_contradictory or self.known.has_model)

    def probe(self, target: Target, seconds: float, reach: Reach) -> None:
        is_new = self.is_open(target) and self.searched.get(target, 0) < seconds
        if not is_new or self.asker.remaining < seconds / 2:
            return
        decision = self._ask(
            target, seconds if target else max(seconds, _LEAST_FOR_THE_WHOLE), reach
        )
        outcome = decision.outcome
        self.evidence.add(outcome.evidence)
        if outcome.is_refuted:
            self._record(target, decision, reach)
        elif outcome.is_satisfied:
            self.known.inhabit([target] if target else [])
        elif outcome.has_failed:
            self.known.note(outcome.reasons)
        elif not self.asker.options.cancel.is_set():
            self.searched[target] = seconds

    def probe_owl(self, target: Target, seconds: float = _SECONDS_FOR_OWL_ALONE) -> None:
        """Without the upper ontology."""
        if self.is_open(target):
            ontology, goal = self._joined.ontology, one_is_empty([target]) if target else None
            selections = ontology.selections(goal.sentence if goal else None)
            self._add_known_empty(selections)
            decision = self.asker.ask(ontology, goal, seconds, selections, PROVE)
            if decision.outcome.is_refuted:
                self.evidence.add(decision.outcome.evidence)
                self._record(target, decision, Reach.NEAR)

    def accept(self, target: Target) -> None:
        """Records, with no explanation, what ELK has derived and no prover has."""
        if not self.is_open(target):
            return
        self.evidence.add("proof")
        label = target.display if target else "Contradiction 1"
        conflict = Conflict(iri=target.iri if target else None, label=label, owl_alone=True)
        if target:
            causes = self.known.parents[target] & self.conflicts.keys()
            conflict.inherited_from = sorted(each.iri or "" for each in causes)
            self.conflicts[target], self.known.empty[target] = conflict, None
        else:
            self.contradictions.append(conflict)
            self.known.is_contradictory = True
        self.asker.options.report("", finding=conflict)

    def _ask(
        self,
        target: Target,
        seconds: float,
        reach: Reach,
        without: frozenset[Sentence] = frozenset(),
    ) -> Decision:
        goal = one_is_empty([target]) if target else None
        selections = self._joined.selections(goal.sentence if goal else None, reach)
        if blamed := self.obstacles.get(target):
            selections.insert(0, self._joined.guided(blamed, goal.sentence if goal else None))
        for selection in selections:
            selection.premises = [each for each in selection.premises if each not in without]
        if target and not without:
            self._add_known_empty(selections)
        return self.asker.ask(self._joined.theory, goal, seconds, selections, FORWARD)

    def _add_known_empty(self, selections: list[Selection]) -> None:
        known = list(self._known_empty.items())
        for selection in selections:
            names = vocabulary_of(selection.premises)
            facts = [fact for fact, each in known if each.name in names]
            selection.premises = selection.premises + facts

    def core_of(self, decision: Decision) -> Core:
        core = minimise(self.asker, self._joined.theory, decision, _SECONDS_TO_EXPLAIN)
        grounds = self._joined.grounds(core.premises)
        return Core(grounds, core.is_minimal and grounds == core.premises, core.proof)

    def _record(self, target: Target, decision: Decision, reach: Reach) -> None:
        core = self.core_of(decision)
        with self._recording:  # one at a time, so that a cause is told before what inherits from it
            self.first = self.first or decision
            if not self.is_open(target):
                return
            whole = self._within(None, core, target.name in self._joined.linked) if target else None
            if target and not whole:
                self._record_class(target, core)
            else:
                self.first = whole or decision
                self._record_contradictions(self.core_of(whole) if whole else core, reach)
        if target in self._cores:
            self._look_further(target, reach)

    def _within(self, target: Target, core: Core, populate: bool = False) -> Decision | None:
        """A proof from an explanation's axioms alone that another class is empty, or all."""
        goal = one_is_empty([target]) if target else None
        premises = [each for each in core.premises if each not in self._known_empty]
        if populate:
            premises += [s for s in self._joined.instantiation() if s not in premises]
            premises += [s for s in self._joined.bridge if s not in premises]
        selection = self._joined.partial(premises, goal.sentence if goal else None)
        seconds = _SECONDS_TO_POPULATE if populate else _SECONDS_WITHIN
        decision = self.asker.ask(self._joined.theory, goal, seconds, [selection], FORWARD)
        return decision if decision.outcome.is_refuted else None

    def _record_class(
        self, target: Symbol, core: Core, descendants: frozenset[Symbol] = frozenset()
    ) -> None:
        causes = [self._known_empty[each] for each in core.premises if each in self._known_empty]
        premises = [each for each in core.premises if each not in self._known_empty]
        symbols = self._joined.theory.symbols
        suspects = [] if causes else sorted(vocabulary_of(premises) - self._joined.linked)
        for name in suspects:
            other = symbols[name]
            if other.kind is not Kind.CLASS or other.is_reserved or other in (target, *descendants):
                continue
            if proof := self._within(other, core):
                if other not in self.conflicts and len(proof.used) < len(premises):
                    self._record_class(other, self.core_of(proof), descendants | {target})
                if other in self._cores:
                    causes.append(other)
        premises += [
            s for cause in causes for s in self._cores[cause].premises if s not in premises
        ]
        self._cores[target] = Core(
            premises, core.is_minimal and premises == core.premises, core.proof
        )
        conflict = self._conflict(target, self._cores[target], target.display)
        conflict.inherited_from = [cause.iri or "" for cause in causes]
        self.conflicts[target], self.known.empty[target] = conflict, premises
        fact = one_is_empty([target]).sentence
        origin = Origin("fol", f"{target.display} is empty")
        self._known_empty[replace(fact, name=f"empty_{target.number}", origin=origin)] = target
        self.asker.options.report("", finding=conflict)

    def _look_further(self, target: Symbol, reach: Reach) -> None:
        """Whether the class would still be empty once the conflict that was found is mended."""
        core, without = self._cores[target], frozenset[Sentence]()
        for _ in range(_MOST_INDEPENDENT):
            own = [
                s for s in core.premises if s.origin.kind in _USERS and target.name in s.vocabulary
            ]
            if not (blamed := _most_specific(own)):
                return
            without |= blamed
            decision = self._ask(
                target, _SECONDS_FOR_ANOTHER_CONFLICT, min(reach, Reach.WIDE), without
            )
            if not decision.outcome.is_refuted:
                return
            core = self.core_of(decision)
            self.conflicts[target].further.append(self.told(core))

    def _record_contradictions(self, core: Core, reach: Reach) -> None:
        without = frozenset[Sentence]()
        for number in range(1, _MOST_INDEPENDENT + 1):
            conflict = self._conflict(None, core, f"Contradiction {number}", without)
            self.contradictions.append(conflict)
            self.known.is_contradictory = True
            self.asker.options.report("", finding=conflict)
            own = [each for each in core.premises if each.origin.kind in _USERS]
            assertions = [each for each in own if _is_assertion(each)]
            if not (blamed := frozenset(assertions) or _most_specific(own)):
                return
            without |= blamed
            decision = self._ask(
                None, _SECONDS_FOR_ANOTHER_CONTRADICTION, max(reach, Reach.WIDE), without
            )
            if not decision.outcome.is_refuted:
                return
            core = self.core_of(decision)

    def _conflict(
        self, target: Target, core: Core, label: str, without: frozenset[Sentence] = frozenset()
    ) -> Conflict:
        goal = one_is_empty([target]) if target else None
        about_data = data_behind_conflict(self.asker, self._joined.ontology, core.premises, goal)
        return Conflict(
            iri=target.iri if target else None,
            label=label,
            explanation=self.told(core) + about_data,
            minimal=core.is_minimal,
            steps=core.proof,
            owl_alone=self._owl_alone(target, core, without),
            seconds=round(self.asker.elapsed, 2),
        )

    def told(self, core: Core) -> list[Premise]:
        # Where the bridge is all that the upper ontology adds, nothing else explains the conflict.
        is_needed = all(each.origin.kind != "upper" for each in core.premises)
        shown = [
            each
            for each in core.premises
            if self._show_bridge
            or is_needed
            or each.origin.kind != "bridge"
            or each in self._joined.assumed
        ]
        return Core(shown, core.is_minimal).explanation(self._joined.theory)

    def _owl_alone(self, target: Target, core: Core, without: frozenset[Sentence]) -> bool | None:
        if all(each.origin.kind in ("owl", "rule") for each in core.premises):
            return True
        ontology, goal = self._joined.ontology, one_is_empty([target]) if target else None
        module = ontology.module([target.name] if target else [])
        module = [each for each in module if each not in without]
        selection = ontology.select(module, goal.sentence if goal else None)
        outcome = self.asker.ask(ontology, goal, _SECONDS_FOR_OWL_ALONE, [selection]).outcome
        return outcome.is_refuted if outcome.is_decided else None


def _is_assertion(sentence: Sentence) -> bool:
    if sentence.owl:
        return sentence.owl.kind in _ASSERTIONS
    return type(sentence.formula) is not QuantifiedFormula


def _most_specific(axioms: list[Sentence]) -> frozenset[Sentence]:
    """Those to blame. That a class lies beneath another is rarely the mistake."""
    says_more = [each for each in axioms if not is_named_subclass_axiom(each)]
    return frozenset(says_more or axioms)
