"""Many goals that share one timeout, as the axioms of a conclusion do."""

import math
from functools import partial

from fowl import tuning
from fowl.kernel.goals import Goal
from fowl.schedule.scheduler import Decision, Scheduler
from fowl.theory import Theory


def settle_all(scheduler: Scheduler, theory: Theory, goals: list[Goal]) -> dict[int, Decision]:
    """By the goals' ids. A first look at all keeps one hard goal from starving the others."""
    decisions: dict[int, Decision] = {}

    def settle(scheduler: Scheduler, effort: tuning.Effort, goal: Goal) -> None:
        if scheduler.can_go_on or id(goal) not in decisions:
            decisions[id(goal)] = scheduler.settle(theory, goal, effort)

    def undecided() -> list[Goal]:
        outcomes = ((goal, decisions[id(goal)].outcome) for goal in goals)
        return [goal for goal, found in outcomes if not (found.is_decided or found.is_final)]

    effort = tuning.FULL_EFFORT if len(goals) == 1 else tuning.FIRST_LOOK
    scheduler.each(partial(settle, scheduler, effort), goals, "Proving")
    waiting, shares = undecided() if len(goals) > 1 else [], math.inf
    # What some goals leave of their shares of the time goes to the others, in a further pass.
    while waiting and scheduler.can_go_on and math.ceil(len(waiting) / scheduler.cores) < shares:
        shares = math.ceil(len(waiting) / scheduler.cores)
        sharing = scheduler.with_timeout(max(1, scheduler.clock.remaining / shares))
        scheduler.each(partial(settle, sharing, tuning.FULL_EFFORT[-1:]), waiting, "Proving")
        waiting = undecided()
    return decisions
