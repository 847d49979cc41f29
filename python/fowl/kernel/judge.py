"""The one place that decides what a claim rests on, and whether that is enough.

A refutation survives leaving axioms out. A model does not, so it counts only if nothing weakened
the theory, and only once the formulas have been evaluated in it.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from fowl.errors import SoundnessError
from fowl.kernel.models.checking import Check, Checker
from fowl.kernel.models.model import Model
from fowl.kernel.models.signature import Signature
from fowl.kernel.records import Warrant
from fowl.kernel.reports import REFUTED, TABLEAUX, Evidence, Report
from fowl.logic.plain import Not
from fowl.logic.sentences import Selection, Sentence


@dataclass
class Ruling:
    """On one report that claims an answer. With none of these, the claim is a bare opinion."""

    warrant: Warrant | None = None
    model: Model | None = None
    """One in which the selection's formulas have been evaluated."""
    objections: list[str] = field(default_factory=list)
    """Why the formulas, although satisfiable, do not settle the question."""
    fault: str = ""
    """How the report was caught out."""


def check_of(sentence: Sentence) -> Check:
    return sentence.derived(_check)


def _check(sentence: Sentence) -> Check:
    return Check(sentence.plain)


class AllAxioms:
    """An ontology's axioms, for checking that the model of a module satisfies those left out."""

    def __init__(self, fetch: Callable[[], Sequence[Sentence]]) -> None:
        self._fetch = fetch

    @cached_property
    def _checker(self) -> Checker:
        return Checker([check_of(each) for each in self._fetch()])

    def hold_in(self, model: Model, selection: Selection) -> bool:
        """The classes and properties outside the module are empty, so most hold at a glance."""
        sentences, checked = self._fetch(), set(selection.premises)
        due = (sentences[position] for position in self._checker.due(model))
        for check in (check_of(each) for each in due if each not in checked):
            # Such an axiom is true whatever its constants stand for.
            unnamed = check.signature.constants - model.constants.keys()
            if not check.holds(model.with_constants(dict.fromkeys(unnamed, 0))):
                return False
        return True


@dataclass(frozen=True)
class Judge:
    named: frozenset[str] = frozenset()
    """The provers that the user asked for by name."""

    @classmethod
    def of(cls, choices: Iterable[str]) -> "Judge":
        """From the values of --prover."""
        return cls(frozenset(each.partition("=")[0] for each in choices) - {"auto", "fol"})

    def rule(self, report: Report, selection: Selection, goal: Sentence | None) -> Ruling:
        """Raises SoundnessError for a refutation of fowl's own axioms alone."""
        if report.szs in REFUTED:
            return Ruling(_proof(report, selection, goal) if report.shows_work else None)
        if report.is_evaluated:
            model = report.model and Model(report.model)
            return _on_model(model, selection, doubts_about(selection))
        if report.model is None:
            reasons = objections(selection, None, report.knows_owl)
            if reasons or not report.shows_work:
                return Ruling(objections=reasons)
            return Ruling(_warrant("saturation", False, selection))
        checks = [check_of(each) for each in selection.to_satisfy]
        denial = [Check(Not(goal.plain))] if goal else []
        conditions = [Check(each.formula) for each in selection.background.conditions]
        signature = Signature.union(each.signature for each in checks + denial + conditions)
        model = signature.interpret(report.model)
        if model is None or not all(each.holds(model) for each in denial + checks):
            return Ruling(fault="the formulas do not hold in its model")
        return _on_model(model, selection, objections(selection, model))

    def reuse(self, model: Model, selection: Selection, goal: Sentence) -> Ruling:
        """On whether a model that was found for another question disproves this goal too.

        What it says of other symbols is dropped: nothing has held those to the axioms about them.
        """
        checks = [check_of(each) for each in selection.to_satisfy]
        try:
            if model.satisfies(goal.plain) or objections(selection, model):
                return Ruling()
        except KeyError:  # it lacks a constant
            return Ruling()
        conditions = [Signature.of(each.formula) for each in selection.background.conditions]
        signature = Signature.union(
            [*(c.signature for c in [check_of(goal), *checks]), *conditions]
        )
        if model.constants.keys() >= signature.constants and all(c.holds(model) for c in checks):
            return _on_model(signature.interpret(model.tables), selection, [])
        return Ruling()

    def weigh(self, refutes: Mapping[str, bool], selection: Selection) -> Warrant | None:
        """On the bare word of some provers, each for or against."""
        evidence, sides = self.worth(refutes.keys()), set(refutes.values())
        if not evidence or len(sides) > 1:
            return None
        is_refutation = sides.pop()
        if not is_refutation and doubts_about(selection, knows_owl=True):
            return None
        return _warrant(evidence, is_refutation, selection)

    def worth(self, concurring: Collection[str]) -> Evidence | None:
        """What it shows that these provers say the same, with nothing to back it."""
        if all(name in concurring for name in TABLEAUX):
            return "agreement"
        return "unconfirmed" if self.named.intersection(concurring) else None

    def stated(self, selection: Selection) -> Warrant:
        """For what the premises say in so many words, which is its own proof."""
        return _warrant("proof", True, selection, selection.premises)

    def inherited(self, emptiness: Warrant, module: Selection) -> Warrant:
        """For a class below an empty one. Its module has the axioms of every proof about it."""
        return _warrant(emptiness.evidence, True, module)


def _warrant(
    evidence: Evidence,
    is_refutation: bool,
    selection: Selection,
    used: Sequence[Sentence] | None = None,
) -> Warrant:
    if used is None:
        results = [each for each in selection.background.sentences if each.grounds]
        used = selection.premises + results if results else selection.premises
    return Warrant(evidence, is_refutation, used, selection.theory, selection.is_whole)


def _proof(report: Report, selection: Selection, goal: Sentence | None) -> Warrant:
    if report.used is None:
        return _warrant("proof", True, selection)
    names = set(report.used)
    uses_goal = goal is not None and goal.name in names
    used = [each for each in selection.sentences if each.name in names]
    if len({each.name for each in used}) + uses_goal < len(names):
        report.used = None  # some provers call every axiom `unknown`
        return _warrant("proof", True, selection)
    is_ours = all(each.is_background or each.origin.kind == "condition" for each in used)
    if is_ours and not uses_goal and not report.knows_owl:
        told = "; ".join(f"{each.name} ({each.origin.axiom})" for each in used)
        raise SoundnessError(f"fowl's own background axioms were refuted: {told}")
    return _warrant("proof", True, selection, [each for each in used if not each.is_background])


def _on_model(model: Model | None, selection: Selection, reasons: list[str]) -> Ruling:
    """It satisfies the selection. It is None if it was too large to leave the Java process."""
    if model and selection.all_axioms and not selection.all_axioms.hold_in(model, selection):
        return Ruling(fault="an axiom outside the module does not hold in its model")
    return Ruling(None if reasons else _warrant("model", False, selection), model, reasons)


def objections(selection: Selection, model: Model | None, knows_owl: bool = False) -> list[str]:
    """Why satisfiability, shown by this model or otherwise, is not an answer.

    A reasoner that `knows_owl` did not use the background, so its shortfalls do not touch it.
    """
    reasons = doubts_about(selection, knows_owl)
    conditions = [c for c in selection.background.conditions if c.is_about_input or not knows_owl]
    reasons += [c.reason for c in conditions if not model or not model.satisfies(c.formula)]
    return list(dict.fromkeys(reasons))


def doubts_about(selection: Selection, knows_owl: bool = False) -> list[str]:
    """The objections to any model of it, even one that meets its conditions."""
    reasons = list(selection.caveats)
    if not knows_owl:
        reasons += selection.background.caveats
    if not selection.keeps_models:
        reasons.append("only a selection of the axioms was shown to be satisfiable")
    return reasons
