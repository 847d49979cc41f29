"""Why classes are empty, and which of them only inherit the trouble."""

from collections.abc import Iterable
from functools import partial

from fowl import tuning
from fowl.kernel.goals import one_is_empty
from fowl.logic.sentences import vocabulary_of
from fowl.logic.symbols import Symbol
from fowl.results import Conflict
from fowl.schedule.explaining import Core, explain
from fowl.schedule.scheduler import Scheduler
from fowl.schedule.unguarded import data_behind_conflict
from fowl.theory import Theory


def explain_empty(scheduler: Scheduler, theory: Theory) -> list[Conflict]:
    """Each empty class of the ledger."""
    empty = scheduler.ledger(theory).empty
    share = tuning.EXPLAINING_WORK_FOR_ALL / max(1, len(empty))
    work = max(tuning.LEAST_EXPLAINING_WORK, min(tuning.EXPLAINING_WORK, share))

    def core_of(each: Symbol) -> Core:
        return explain(scheduler, theory, one_is_empty([each]), empty[each].axioms, work)

    cores = dict(zip(empty, scheduler.each(core_of, empty, "Explaining"), strict=True))
    found = scheduler.each(partial(causes_of, scheduler, theory, cores=cores), cores)
    causes = dict(zip(cores, found, strict=True))
    return roots_first(
        Conflict(
            iri=each.iri,
            label=each.display,
            explanation=core.explanation(theory)
            + data_behind_conflict(scheduler, theory, core.premises, one_is_empty([each])),
            steps=core.proof,
            minimal=core.is_minimal,
            inherited_from=[c.iri or "" for c in causes[each] if each not in causes[c]],
        )
        for each, core in cores.items()
    )


def causes_of(
    scheduler: Scheduler, theory: Theory, empty: Symbol, cores: dict[Symbol, Core]
) -> list[Symbol]:
    """The other classes that this one's explanation already makes empty."""
    premises = cores[empty].premises

    def is_cause(other: Symbol) -> bool:
        if set(cores[other].premises) <= set(premises):
            return True
        if not (scheduler.options.explain and scheduler.can_go_on):
            return False
        goal = one_is_empty([other])
        selection = theory.select(premises, goal.sentence)
        return scheduler.suppose(theory, goal, tuning.TRIAL_EFFORT, [selection]).outcome.is_refuted

    mentioned = (theory.symbols[name] for name in sorted(vocabulary_of(premises)))
    return [
        other for other in mentioned if other in cores and other is not empty and is_cause(other)
    ]


def roots_first(conflicts: Iterable[Conflict]) -> list[Conflict]:
    return sorted(
        conflicts, key=lambda each: (len(each.inherited_from), each.label, each.iri or "")
    )
