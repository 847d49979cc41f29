"""What a sound formula adds: it is classified with the ontology, and the hierarchies compared."""

import copy
import time
from collections import defaultdict
from dataclasses import replace

from fowl.engines.adapters import PROVE
from fowl.logic.namespaces import OWL
from fowl.logic.sentences import Sentence
from fowl.logic.symbols import Symbol
from fowl.owl.theory import OwlTheory
from fowl.results import Check, Consequence
from fowl.schedule.asking import Asker
from fowl.schedule.explaining import Core, minimise
from fowl.schedule.hierarchy.classifying import Depth, establish
from fowl.schedule.hierarchy.emptiness import one_is_empty
from fowl.schedule.hierarchy.subsumption import open_pairs, subsumed
from fowl.schedule.knowledge import Knowledge, Pair, ancestors
from fowl.tasks.audit.reading import Candidate
from fowl.tasks.check import check_classes
from fowl.theory import Goal

_SECONDS_TO_EXPLAIN = 2
_UNSETTLED = "not every consequence for the classes could be decided in time"


class Examiner:
    def __init__(self, asker: Asker, theory: OwlTheory) -> None:
        self._asker, self._theory = asker, theory
        self.base = establish(asker, theory, Depth.SUBSUMPTION).known

    def examine(self, candidate: Candidate, seconds: float) -> None:
        result, sentence = candidate.result, candidate.sentence
        assert sentence
        result.problems = [each for each in result.problems if each != _UNSETTLED]
        if result.status == "unknown":
            asker = self._within(seconds)
            decision = asker.ask(self._theory, Goal(replace(sentence, name="goal")))
            if decision.outcome.is_refuted:
                core = minimise(asker, self._theory, decision, _SECONDS_TO_EXPLAIN)
                result.status, result.explanation = "follows", core.explanation(self._theory)
                candidate.is_settled = True
                return
            result.status = "adds" if decision.outcome.is_satisfied else "unknown"
        extended = self._with([sentence])
        known = establish(self._within(seconds), extended, Depth.SUBSUMPTION).known
        if known.is_contradictory:
            result.contradiction = self._core(extended, None).explanation(extended)
        else:
            found = [self._emptiness(extended, each) for each in self._emptied(known)]
            found += [self._subsumption(extended, *pair) for pair in self._added(known)]
            result.explained = found
            result.consequences = [(each.sub, each.super) for each in found]
        if (result.consequences or known.is_contradictory) and self.base.has_model:
            result.status = "adds"
        is_whole = known.is_contradictory or (known.has_model and not open_pairs(known))
        candidate.is_settled = is_whole and result.status == "adds"
        result.problems += [] if is_whole else [_UNSETTLED]

    def together(self, sentences: list[Sentence]) -> Check:
        asker = self._within(self._asker.options.timeout)
        asker.workers = self._asker.workers
        return check_classes(asker, self._with(sentences))

    def _with(self, sentences: list[Sentence]) -> OwlTheory:
        extended = self._theory.copy()
        extended.add(sentences)
        return extended

    def _within(self, seconds: float) -> Asker:
        """One of its own for a piece of work. No OWL reasoner can read the formulas."""
        asker = copy.copy(self._asker)
        asker.options = replace(asker.options, progress=None)
        asker.deadline = min(asker.deadline, time.monotonic() + seconds)
        asker.reasoners, asker.workers = [], 1
        return asker

    def _emptied(self, known: Knowledge) -> list[Symbol]:
        """The topmost of the classes that were shown to have an instance without the formula."""
        new = {each for each in known.empty if each in self.base.inhabited}
        return sorted(self.base.topmost(new), key=self._rank)

    def _added(self, known: Knowledge) -> list[Pair]:
        """The most general subsumptions, from which the other new ones follow."""
        alive = [each for each in self.base.inhabited if each not in known.empty]
        parents = defaultdict(set, {each: self.base.above(each) for each in alive})
        pairs = []
        for sub in alive:
            new = known.above(sub) - parents[sub] - self.base.open_subsumers(sub)
            pairs += [(sub, sup) for sup in new]
        for sub, sup in pairs:
            parents[sub].add(sup)
        pairs.sort(key=lambda pair: self._rank(pair[1]))
        pairs.sort(key=lambda pair: self._rank(pair[0]), reverse=True)
        kept = []
        for sub, sup in pairs:
            parents[sub].remove(sup)
            if sup not in ancestors(parents, sub):
                parents[sub].add(sup)
                kept.append((sub, sup))
        return kept[::-1]

    def _rank(self, each: Symbol) -> tuple[int, str]:
        return len(self.base.above(each)), each.name

    def _emptiness(self, theory: OwlTheory, each: Symbol) -> Consequence:
        core = self._core(theory, one_is_empty([each]))
        return _consequence(each, OWL + "Nothing", "Nothing", core, theory)

    def _subsumption(self, theory: OwlTheory, sub: Symbol, sup: Symbol) -> Consequence:
        core = self._core(theory, subsumed(sub, [sup]))
        return _consequence(sub, sup.iri or "", sup.display, core, theory)

    def _core(self, theory: OwlTheory, goal: Goal | None) -> Core:
        asker = self._within(_SECONDS_TO_EXPLAIN)
        if asker.options.explain:
            decision = asker.ask(theory, goal, expect=PROVE)
            if decision.outcome.is_refuted:
                return minimise(asker, theory, decision, _SECONDS_TO_EXPLAIN)
        return Core([], False)


def _consequence(sub: Symbol, iri: str, label: str, core: Core, theory: OwlTheory) -> Consequence:
    return Consequence(
        sub=sub.iri or "",
        super=iri,
        sub_label=sub.display,
        super_label=label,
        explanation=core.explanation(theory),
        minimal=core.is_minimal,
        owl_alone=False,
    )
