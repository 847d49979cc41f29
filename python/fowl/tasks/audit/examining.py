"""What a sound formula adds: it is classified with the ontology, and the hierarchies compared."""

from collections import defaultdict
from dataclasses import replace

from fowl import tuning
from fowl.kernel.claims import Pair
from fowl.kernel.goals import Goal, one_is_empty, subsumed
from fowl.kernel.ledger import Ledger, ancestors
from fowl.logic.namespaces import OWL
from fowl.logic.sentences import Sentence
from fowl.logic.symbols import Symbol
from fowl.owl.theory import OwlTheory
from fowl.results import Check, Consequence
from fowl.schedule.explaining import Core, explain, minimise
from fowl.schedule.hierarchy.classifying import Depth, establish
from fowl.schedule.hierarchy.subsumption import open_pairs
from fowl.schedule.scheduler import Scheduler
from fowl.tasks.audit.reading import Candidate
from fowl.tasks.check import check_classes

_UNSETTLED = "not every consequence for the classes could be decided in time"


class Examiner:
    def __init__(self, scheduler: Scheduler, theory: OwlTheory) -> None:
        self._theory, self.base = theory, establish(scheduler, theory, Depth.SUBSUMPTION).ledger
        # No OWL reasoner can read the formulas.
        self._for_all = scheduler.first_order().quiet()
        self._for_one = self._for_all.timed(scheduler.clock.sparing(tuning.SHARE_FOR_TOGETHER))

    def examine(self, candidate: Candidate, work: float) -> None:
        result, sentence = candidate.result, candidate.sentence
        assert sentence
        result.problems = [each for each in result.problems if each != _UNSETTLED]
        if result.status == "unknown":
            scheduler = self._for_one.allowing(work)
            decision = scheduler.settle(self._theory, Goal(replace(sentence, name="goal")))
            if decision.outcome.is_refuted:
                core = minimise(self._for_all, self._theory, decision, tuning.BRIEF_EXPLAINING_WORK)
                result.status, result.explanation = "follows", core.explanation(self._theory)
                candidate.is_settled = True
                return
            result.status = "adds" if decision.outcome.is_satisfied else "unknown"
        extended = self._with([sentence])
        ledger = establish(self._for_one.allowing(work), extended, Depth.SUBSUMPTION).ledger
        if ledger.contradiction:
            result.contradiction = self._core(
                extended, None, ledger.contradiction.axioms
            ).explanation(extended)
        else:
            found = [self._emptiness(extended, each) for each in self._emptied(ledger)]
            found += [self._subsumption(extended, *pair) for pair in self._added(ledger)]
            result.explained = found
            result.consequences = [(each.sub, each.super) for each in found]
        if (result.consequences or ledger.contradiction) and self.base.has_model:
            result.status = "adds"
        is_whole = ledger.contradiction or (ledger.has_model and not open_pairs(ledger))
        candidate.is_settled = is_whole and result.status == "adds"
        result.problems += [] if is_whole else [_UNSETTLED]

    def together(self, sentences: list[Sentence]) -> Check:
        scheduler = self._for_all.allowing(tuning.AUDIT_WORK_TOGETHER)
        return check_classes(scheduler, self._with(sentences))

    def _with(self, sentences: list[Sentence]) -> OwlTheory:
        extended = self._theory.copy()
        extended.add(sentences)
        return extended

    def _emptied(self, ledger: Ledger) -> list[Symbol]:
        """The topmost of the classes that were shown to have an instance without the formula."""
        new = {each for each in ledger.empty if each in self.base.inhabited}
        return sorted(self.base.topmost(new), key=self.base.rank)

    def _added(self, ledger: Ledger) -> list[Pair]:
        """The most general subsumptions, from which the other new ones follow."""
        alive = [
            each
            for each in self.base.classes
            if each in self.base.inhabited and each not in ledger.empty
        ]
        parents = defaultdict(set, {each: self.base.above(each) for each in alive})
        pairs = []
        for sub in alive:
            new = ledger.above(sub) - parents[sub] - self.base.open_subsumers(sub)
            pairs += [(sub, sup) for sup in new]
        for sub, sup in pairs:
            parents[sub].add(sup)
        pairs.sort(key=lambda pair: self.base.rank(pair[1]))
        pairs.sort(key=lambda pair: self.base.rank(pair[0]), reverse=True)
        kept = []
        for sub, sup in pairs:
            parents[sub].remove(sup)
            if sup not in ancestors(parents, sub):
                parents[sub].add(sup)
                kept.append((sub, sup))
        return kept[::-1]

    def _emptiness(self, theory: OwlTheory, each: Symbol) -> Consequence:
        axioms = self._for_all.ledger(theory).empty[each].axioms
        core = self._core(theory, one_is_empty([each]), axioms)
        return _consequence(each, OWL + "Nothing", "Nothing", core, theory)

    def _subsumption(self, theory: OwlTheory, sub: Symbol, sup: Symbol) -> Consequence:
        goal = subsumed(sub, [sup])
        core = self._core(theory, goal, theory.selections(goal.sentence)[-1].premises)
        return _consequence(sub, sup.iri or "", sup.display, core, theory)

    def _core(self, theory: OwlTheory, goal: Goal | None, axioms: list[Sentence]) -> Core:
        return explain(self._for_all, theory, goal, axioms, tuning.BRIEF_EXPLAINING_WORK)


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
