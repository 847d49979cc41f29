"""Whether a theory as a whole is consistent."""

from functools import partial

from fowl import tuning
from fowl.engines.jobs import Outcome
from fowl.kernel.goals import claims_of
from fowl.kernel.reports import Report
from fowl.owl.theory import OwlTheory
from fowl.schedule.scheduler import Decision, Scheduler
from fowl.theory import Theory


def settle_consistency(scheduler: Scheduler, theory: Theory) -> Decision:
    scheduler.options.report("Checking consistency")
    return _by_elk(scheduler, theory) or scheduler.settle(theory, None)


def _by_elk(scheduler: Scheduler, theory: Theory) -> Decision | None:
    """Where ELK settles a large ontology, only the axioms of its proof become formulas."""
    if not isinstance(theory, OwlTheory) or "elk" not in scheduler.roster.reasoners:
        return None
    options, translation = scheduler.options, theory.translation
    if translation.count < tuning.ELK_BEFORE_TRANSLATING or theory.has_rules or options.cross_check:
        return None
    clock, began = scheduler.clock.within(options.timeout), scheduler.clock.elapsed
    session, everything = translation.loaded.session, range(translation.count)
    start = partial(session.entails, "elk", everything, ["false"], options.cores)
    reply = scheduler.perform(lambda: start().wait(clock.is_over)) or {}
    if "used" in reply:
        selection = theory.as_owl(reply["used"])
        names = [each.name for each in selection.premises]
        report = Report("Unsatisfiable", names, shows_work=True, knows_owl=True)
    elif reply.get("is_complete"):
        selection, report = theory.as_owl(), Report("Satisfiable", shows_work=True, knows_owl=True)
    else:
        return None
    if not (warrant := scheduler.judge.rule(report, selection, None).warrant):
        return None
    scheduler.admit(theory, warrant, *claims_of(None, warrant.is_refutation))
    outcome = Outcome(report, "elk", warrant=warrant, seconds=clock.elapsed - began)
    return Decision(outcome, selection, None)
