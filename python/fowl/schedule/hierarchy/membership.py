"""Which individuals must be in which classes."""

from fowl.logic.formulas import X, all_of, atom, forall
from fowl.owl.theory import OwlTheory
from fowl.schedule.asking import Asker
from fowl.schedule.knowledge import Knowledge
from fowl.schedule.rows import InconsistentError, Solver, witness_model


def find_members(asker: Asker, theory: OwlTheory, known: Knowledge) -> None:
    """From the bottom up, since a member of a class is one of its superclasses too."""
    waiting = [each for each in known.classes if known.open_members_of(each)]
    if not waiting:
        return
    atoms = all_of(atom(each.name, X) for each in waiting)
    try:
        witness = witness_model(asker, theory, forall([X], atoms), known.individuals)
    except InconsistentError:
        known.is_contradictory = True
        return
    waiting.sort(key=lambda each: -len(known.above(each)))
    for done, each in enumerate(waiting):
        asker.options.report("Finding instances", done, len(waiting))
        unknown = sorted(known.open_members_of(each), key=lambda one: one.name)
        found = Solver(asker, theory, atom(each.name, X), ["X"]).solve(unknown, witness)
        known.admit([one for (one,) in found.proved], each)
        known.note(found.reasons)
        if witness.counts or not found.reasons:
            known.narrow_members(each, {one for (one,) in found.open})
