"""The one place that decides what a claim rests on, and whether that is enough.

A refutation survives leaving axioms out. A model does not, so it counts only if nothing weakened
the theory, and only once the formulas have been evaluated in it.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import get_args

from fowl.engines.adapters import TABLEAUX
from fowl.engines.jobs import Ruling
from fowl.kernel.models.checking import Check
from fowl.kernel.models.model import Model
from fowl.kernel.models.signature import Signature
from fowl.kernel.reports import REFUTED, Evidence, Report
from fowl.logic.plain import Not
from fowl.logic.sentences import Selection, Sentence

CONCLUSIVE: tuple[Evidence, ...] = ("proof", "model", "saturation")
"""The kinds that no further search could better."""


def in_order(kinds: Iterable[Evidence | None]) -> list[Evidence]:
    present = set(kinds)
    return [kind for kind in get_args(Evidence) if kind in present]


def check_of(sentence: Sentence) -> Check:
    return sentence.derived(_check)


def _check(sentence: Sentence) -> Check:
    return Check(sentence.plain)


@dataclass(frozen=True)
class Judge:
    named: frozenset[str] = frozenset()
    """The provers that the user asked for by name."""

    @classmethod
    def of(cls, choices: Iterable[str]) -> "Judge":
        """From the values of --prover."""
        return cls(frozenset(each.partition("=")[0] for each in choices) - {"auto", "fol"})

    def rule(self, report: Report, selection: Selection, goal: Sentence | None) -> Ruling:
        if report.szs in REFUTED:
            _discard_unknown_names(report, selection, goal)
            return Ruling("proof" if report.shows_work else None)
        if report.is_evaluated:
            return Ruling("model", report.model and Model(report.model), doubts_about(selection))
        if report.model is None:
            reasons = objections(selection, None, report.knows_owl)
            return Ruling("saturation" if report.shows_work else None, objections=reasons)
        checks = [check_of(each) for each in selection.to_satisfy]
        denial = [Check(Not(goal.plain))] if goal else []
        conditions = [Check(each.formula) for each in selection.background.conditions]
        signature = Signature.union(each.signature for each in checks + denial + conditions)
        model = signature.interpret(report.model)
        if model is None or not all(each.holds(model) for each in denial + checks):
            return Ruling(fault="the formulas do not hold in its model")
        return Ruling("model", model, objections(selection, model))

    def weigh(self, opinions: dict[str, bool]) -> Evidence | None:
        return self.worth(opinions.keys()) if len(set(opinions.values())) == 1 else None

    def worth(self, concurring: Collection[str]) -> Evidence | None:
        """What it shows that these provers say the same, with nothing to back it."""
        if all(name in concurring for name in TABLEAUX):
            return "agreement"
        return "unconfirmed" if self.named.intersection(concurring) else None


def as_countermodel(model: Model, selection: Selection, goal: Sentence) -> Model | None:
    """A model that was found for another question, if it shows that this goal does not follow.

    What it says of other symbols is dropped: nothing has held those to the axioms about them.
    """
    checks = [check_of(each) for each in selection.to_satisfy]
    try:
        if model.satisfies(goal.plain) or objections(selection, model):
            return None
    except KeyError:  # it lacks a constant
        return None
    conditions = [Signature.of(each.formula) for each in selection.background.conditions]
    signature = Signature.union([*(c.signature for c in [check_of(goal), *checks]), *conditions])
    if model.constants.keys() >= signature.constants and all(each.holds(model) for each in checks):
        return signature.interpret(model.tables)
    return None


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


def _discard_unknown_names(report: Report, selection: Selection, goal: Sentence | None) -> None:
    """Some provers call every axiom `unknown`. Such a proof does not say which ones it used."""
    names = {each.name for each in selection.sentences} | {goal.name if goal else ""}
    if report.used is not None and not names.issuperset(report.used):
        report.used = None
