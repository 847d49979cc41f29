"""Tells when a formula fails only because its variables range over data values too."""

from dataclasses import replace

from fowl import tuning
from fowl.engines.adapters import MODEL, PROVE
from fowl.kernel.goals import Goal
from fowl.logic.sentences import Sentence
from fowl.owl.theory import OwlTheory
from fowl.results import Premise
from fowl.schedule.scheduler import Decision, Scheduler
from fowl.theory import Theory

_MEND = "Guard them with owl:Thing."


def data_behind_conflict(
    scheduler: Scheduler, theory: Theory, premises: list[Sentence], goal: Goal | None
) -> list[Premise]:
    """A last line for an explanation, if the conflict goes once variables range over objects."""
    written = [each for each in premises if each.origin.kind == "fol"]
    has_upper = any(each.origin.kind in ("upper", "bridge") for each in premises)
    if not written or has_upper or not isinstance(theory, OwlTheory):
        return []
    guarded = [_guarded(each, theory) if each in written else each for each in premises]
    selection = theory.select(guarded, goal.sentence if goal else None)
    if not scheduler.suppose(
        theory, goal, tuning.TRIAL_EFFORT, [selection], MODEL
    ).outcome.is_satisfied:
        return []
    text = f"This arises only because variables range over data values too. {_MEND}"
    return [Premise("condition", text, "")]


def data_behind_counterexample(
    scheduler: Scheduler, theory: Theory, decision: Decision
) -> list[str]:
    """A last line for a counterexample, if the conjecture follows for objects."""
    goal, model = decision.goal, decision.outcome.model
    if not goal or goal.sentence.origin.kind != "fol" or not isinstance(theory, OwlTheory):
        return []
    guarded = _guarded(goal.sentence, theory)
    if not (model and model.satisfies(guarded.plain)):
        return []
    selections = theory.selections(guarded)
    decision = scheduler.suppose(theory, Goal(guarded), tuning.TRIAL_EFFORT, selections, PROVE)
    if not decision.outcome.is_refuted:
        return []
    return [f"It fails only because its variables range over data values too. {_MEND}"]


def _guarded(sentence: Sentence, theory: OwlTheory) -> Sentence:
    return replace(sentence, formula=theory.ranges.copy().confined(sentence.formula))
