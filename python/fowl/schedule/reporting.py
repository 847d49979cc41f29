"""From what the provers decided to what the user is told."""

import time

from fowl.results import Answer
from fowl.schedule.asking import Asker, Decision
from fowl.schedule.counterexample import counterexample
from fowl.schedule.evidence import in_order
from fowl.schedule.explaining import minimise
from fowl.schedule.unguarded import data_behind_conflict, data_behind_counterexample
from fowl.theory import Theory

VACUOUS = "the premises are inconsistent, so everything follows from them; run check to see why"
_LOOK_FOR_CONTRADICTION = 1.5
"""Seconds. A contradiction that a proof can use is rarely harder to find than that proof."""
_LOOK_WITHOUT_MODELS = 0.3
"""Where no model can end the look, every question pays for all of it."""


def answer(asker: Asker, theory: Theory, decision: Decision, explain_for: float = 10) -> Answer:
    outcome, goal, selection = decision.outcome, decision.goal, decision.selection
    found = Answer(verdict="unknown", szs=outcome.report.szs, prover=outcome.prover)
    found.seconds = round(outcome.seconds, 3)
    found.caveats = [*theory.gaps, *selection.background.caveats, *(goal.caveats if goal else ())]
    if goal and goal.caveats:
        found.szs = "GaveUp"
    elif outcome.is_satisfied:
        found.verdict = "not-entailed" if goal else "consistent"
        found.counterexample = counterexample(theory, decision)
        if asker.options.explain:
            found.counterexample += data_behind_counterexample(asker, theory, decision)
    elif outcome.is_refuted:
        found.verdict = "entailed" if goal else "inconsistent"
        found.steps = outcome.report.proof if asker.options.steps else []
        if asker.options.explain:
            left = max(asker.options.timeout - outcome.seconds, asker.options.timeout / 4)
            core = minimise(asker, theory, decision, min(explain_for, left))
            found.explanation, found.minimal = core.explanation(theory), core.is_minimal
            found.steps = core.proof
            if not goal:
                found.explanation += data_behind_conflict(asker, theory, core.premises, None)
    elif theory.lack_of_models:
        found.caveats.append(theory.lack_of_models)
    if found.verdict != "unknown":
        found.evidence = in_order([outcome.evidence])
    found.caveats = list(dict.fromkeys(outcome.reasons + found.caveats))
    return found


def warn_if_vacuous(asker: Asker, theory: Theory, answers: list[Answer]) -> list[str]:
    """A proof may use the conjecture although the premises contradict each other without it."""
    verdicts = {each.verdict for each in answers}
    if "entailed" not in verdicts or "not-entailed" in verdicts:
        return []
    if not any(each.szs == "ContradictoryAxioms" for each in answers):
        asker.deadline = max(asker.deadline, time.monotonic() + _LOOK_FOR_CONTRADICTION)
        seconds = _LOOK_WITHOUT_MODELS if theory.lack_of_models else _LOOK_FOR_CONTRADICTION
        if not asker.ask(theory, None, seconds).outcome.is_refuted:
            return []
    for each in answers:
        if each.verdict == "entailed":
            each.szs = "ContradictoryAxioms"
            each.warnings.append(VACUOUS)
    return [VACUOUS]
