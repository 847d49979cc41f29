"""Establishes all that can be of a theory's classes, the cheapest evidence first."""

from collections.abc import Set
from enum import IntEnum

from fowl import tuning
from fowl.kernel import claims
from fowl.kernel.ledger import Ledger
from fowl.logic.symbols import Symbol
from fowl.owl.theory import OwlTheory
from fowl.schedule.chase.hierarchy import chase_classes, chase_members
from fowl.schedule.hierarchy.cross_check import TableauCrossCheck
from fowl.schedule.hierarchy.elk import derive_with_elk
from fowl.schedule.hierarchy.emptiness import EmptinessSearch, inherit_emptiness
from fowl.schedule.hierarchy.membership import find_members
from fowl.schedule.hierarchy.subsumption import place_classes
from fowl.schedule.hierarchy.survey import Survey
from fowl.schedule.hierarchy.told import leaves_first, told_parents
from fowl.schedule.scheduler import Scheduler


class Depth(IntEnum):
    """How much is asked. Each includes the one before."""

    EMPTINESS = 0
    SUBSUMPTION = 1
    MEMBERSHIP = 2


def establish(scheduler: Scheduler, theory: OwlTheory, depth: Depth) -> Survey:
    survey = derive(scheduler, theory, depth)
    if not _is_settled(survey.ledger, depth):
        search = _search_beside_tableaux if scheduler.roster.tableaux else _search
        search(scheduler, survey, depth)
    inherit_emptiness(scheduler, theory)
    return survey


def derive(
    scheduler: Scheduler, theory: OwlTheory, depth: Depth, first: Set[Symbol] = frozenset()
) -> Survey:
    """With the engines that take all classes at once: ELK, and then the chase."""
    ledger, translation = scheduler.ledger(theory), theory.translation
    survey = Survey(theory, ledger)
    scheduler.admit_stated(theory, [], claims.Subsumptions(told_parents(theory)))
    if "elk" in scheduler.roster.reasoners:
        derive_with_elk(scheduler, survey, depth is Depth.MEMBERSHIP and bool(ledger.individuals))
    if _is_settled(ledger, depth) or not (scheduler.roster.has_chase and scheduler.can_go_on):
        return survey
    if translation.keep(range(translation.count), scheduler.clock.is_over):
        whole = theory.whole()
        if not _is_settled(ledger, min(depth, Depth.SUBSUMPTION)):
            chase_classes(scheduler, survey, whole, depth >= Depth.SUBSUMPTION, first)
        if depth is Depth.MEMBERSHIP and ledger.open_members():
            chase_members(scheduler, survey, whole)
    return survey


def _search_beside_tableaux(scheduler: Scheduler, survey: Survey, depth: Depth) -> None:
    """The provers get a fixed amount of work, and then whatever time the reasoners still need."""
    cross_check = TableauCrossCheck(scheduler, survey, depth is Depth.MEMBERSHIP)
    reasons = dict(survey.reasons)
    try:
        work = scheduler.options.timeout * tuning.PATIENCE / tuning.UNIT
        _search(scheduler.allowing(work), survey, depth)
        survey.reasons = dict(reasons) if scheduler.can_go_on else survey.reasons
        _search(scheduler.timed(scheduler.clock.until(cross_check.is_ready)), survey, depth)
        if not _is_settled(survey.ledger, depth):
            was_stopped = cross_check.is_ready() and scheduler.can_go_on
            survey.reasons = reasons if was_stopped else survey.reasons
            cross_check.hear()
            if was_stopped:
                _search(scheduler, survey, depth)
    finally:
        cross_check.dismiss()


def _search(scheduler: Scheduler, survey: Survey, depth: Depth) -> None:
    """Puts what is open to the first-order provers."""
    ledger = survey.ledger
    if not scheduler.roster.provers or not scheduler.can_go_on or _is_settled(ledger, depth):
        return
    if not ledger.has_model:
        scheduler.options.report("Checking consistency")
        survey.prover = survey.ask(scheduler, None).outcome.prover
    if ledger.contradiction:
        return
    EmptinessSearch(scheduler, survey).run(leaves_first(ledger.parents, ledger.open_classes()))
    if depth >= Depth.SUBSUMPTION:
        place_classes(scheduler, survey)
    if depth is Depth.MEMBERSHIP:
        find_members(scheduler, survey)


def _is_settled(ledger: Ledger, depth: Depth) -> bool:
    if ledger.contradiction:
        return True
    if not ledger.has_model or ledger.open_classes():
        return False
    if depth >= Depth.SUBSUMPTION and any(map(ledger.open_subsumers, ledger.inhabited)):
        return False
    return depth < Depth.MEMBERSHIP or not ledger.open_members()
