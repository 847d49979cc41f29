"""`prove --closed-world`: yes or no, for questions that may quantify over classes."""

from dataclasses import replace

from fowl import tuning
from fowl.kernel.goals import Goal
from fowl.logic.formulas import negate
from fowl.logic.statements import Statement
from fowl.results import Answer
from fowl.schedule.closed_world.filling import close
from fowl.schedule.closed_world.theory import ClosedTheory
from fowl.schedule.explaining import Core, contradiction_in
from fowl.schedule.reporting import VACUOUS
from fowl.schedule.rows import InconsistentError
from fowl.schedule.scheduler import PROVE, Decision, Scheduler
from fowl.sources import require_classes
from fowl.theory import Theory


def answer_closed(scheduler: Scheduler, theory: Theory, wanted: list[Statement]) -> list[Answer]:
    closed = ClosedTheory(require_classes(theory, "--closed-world"))
    bound = [closed.adopt(each, may_introduce=False) for each in wanted]
    goals = [Goal(replace(each, name="goal", formula=closed.typed(each.formula))) for each in bound]
    try:
        close(scheduler, closed, [goal.sentence.formula for goal in goals])
    except InconsistentError:
        theory.warnings.append(VACUOUS)
        return [
            Answer(
                verdict="entailed",
                szs="ContradictoryAxioms",
                warnings=[VACUOUS],
                evidence=scheduler.ledger(theory).evidence(),
                explanation=contradiction_in(scheduler, theory),
                minimal=False,
            )
            for _ in goals
        ]
    evidence = scheduler.ledger(theory).evidence()  # the answers rest on whatever the closure does
    answers = [_answer(scheduler, closed, goal) for goal in goals]
    for each in answers:
        each.evidence = list(evidence) if each.verdict != "unknown" else []
    return answers


def _answer(scheduler: Scheduler, closed: ClosedTheory, goal: Goal) -> Answer:
    """The question and its negation run side by side.

    A settled closure has just one model, in which the question can also be evaluated. That answers
    where the provers are slow, and tells which of the two cannot be proved and need not run on.
    """
    began = scheduler.clock.elapsed
    sides = {True: goal, False: Goal.of(negate(goal.sentence.formula))}
    truth = closed.structure().satisfies(goal.sentence.plain) if closed.is_settled else None
    # A proof of what evaluation has answered only adds an explanation.
    effort = tuning.FULL_EFFORT if truth is None else tuning.TRIAL_EFFORT_WITHOUT_MODELS

    def attempt(side: bool) -> Decision:
        return scheduler.settle(closed, sides[side], effort, expect=PROVE, proofs_only=True)

    hopeful = [side for side in sides if truth in (None, side)] if not closed.gaps else []
    proofs = {
        side: d
        for side, d in zip(hopeful, scheduler.each(attempt, hopeful), strict=True)
        if d.outcome.is_refuted
    }
    truth = next(iter(proofs), truth)
    answer = Answer(
        verdict="unknown", szs="GaveUp", seconds=round(scheduler.clock.elapsed - began, 3)
    )
    if truth is None:
        answer.caveats = closed.selections(None)[-1].caveats
        return answer
    answer.verdict, answer.szs = (
        ("entailed", "Theorem") if truth else ("not-entailed", "CounterTheorem")
    )
    answer.prover = "evaluation"
    if proof := proofs.get(truth):
        answer.prover = proof.outcome.prover
        answer.steps = proof.outcome.report.proof if scheduler.options.steps else []
        if proof.outcome.report.used is not None:
            answer.explanation, answer.minimal = Core(proof.used, False).explanation(closed), False
    return answer
