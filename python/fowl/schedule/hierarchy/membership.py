"""Which individuals must be in which classes."""

from contextlib import suppress

from fowl.kernel import claims
from fowl.logic.formulas import X, all_of, atom, forall
from fowl.schedule.hierarchy.survey import Survey
from fowl.schedule.rows import InconsistentError, Solver, witness_model
from fowl.schedule.scheduler import Scheduler


def find_members(scheduler: Scheduler, survey: Survey) -> None:
    """From the bottom up, since a member of a class is one of its superclasses too."""
    with suppress(InconsistentError):  # which is in the ledger by then
        _find_members(scheduler, survey)


def _find_members(scheduler: Scheduler, survey: Survey) -> None:
    theory, ledger = survey.theory, survey.ledger
    waiting = [each for each in ledger.classes if ledger.open_members_of(each)]
    if not waiting or not scheduler.can_go_on:
        return
    atoms = all_of(atom(each.name, X) for each in waiting)
    witness = witness_model(scheduler, theory, forall([X], atoms), ledger.individuals)
    waiting.sort(key=ledger.rank, reverse=True)
    for done, each in enumerate(waiting):
        scheduler.options.report("Finding instances", done, len(waiting))
        unknown = sorted(ledger.open_members_of(each), key=lambda one: one.name)
        found = Solver(scheduler, theory, atom(each.name, X), ["X"]).solve(unknown, witness)
        for rows, proof in found.proofs:
            scheduler.admit(theory, proof, claims.Memberships({each: {one for (one,) in rows}}))
        survey.note(found.reasons)
        if witness.counts or not found.reasons:
            bound = claims.MembersAtMost({each: {one for (one,) in found.open}})
            scheduler.admit(theory, witness.warrant or found.denial, bound)
