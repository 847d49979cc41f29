"""Establishes all that can be of a theory's classes, the cheapest evidence first."""

from enum import IntEnum

from fowl.engines.adapters import CHASE
from fowl.logic.symbols import Kind
from fowl.owl.theory import OwlTheory
from fowl.schedule.asking import Asker
from fowl.schedule.chase.hierarchy import chase_classes, chase_members
from fowl.schedule.hierarchy.emptiness import Survey
from fowl.schedule.hierarchy.membership import find_members
from fowl.schedule.hierarchy.opinions import derive_with_elk
from fowl.schedule.hierarchy.panel import Panel
from fowl.schedule.hierarchy.subsumption import inherit_emptiness, place_classes
from fowl.schedule.hierarchy.told import leaves_first, told_parents
from fowl.schedule.knowledge import Knowledge


class Depth(IntEnum):
    """How much is asked. Each includes the one before."""

    EMPTINESS = 0
    SUBSUMPTION = 1
    MEMBERSHIP = 2


def establish(asker: Asker, theory: OwlTheory, depth: Depth) -> Survey:
    known = Knowledge(theory.symbols.entities(Kind.CLASS), parents=told_parents(theory))
    if depth is Depth.MEMBERSHIP:
        known.individuals = theory.symbols.entities(Kind.INDIVIDUAL)
    if any(known.parents.values()) and depth > Depth.EMPTINESS:
        asker.evidence.add("proof")
    survey = Survey(asker, theory, known)
    if "elk" in asker.reasoners:
        derive_with_elk(asker, theory, known)
    if CHASE in asker.provers and not _is_settled(known, depth):
        _chase(survey, depth)
    if not _is_settled(known, depth):
        panel = Panel(asker, theory, known)
        try:
            with asker.until(panel.is_due):
                _search(survey, depth)
            if not _is_settled(known, depth):
                was_cut_short = panel.is_due()
                if was_cut_short:
                    known.reasons.clear()
                panel.hear()
                if was_cut_short:
                    _search(survey, depth)
        finally:
            panel.dismiss()
    inherit_emptiness(known)
    return survey


def _chase(survey: Survey, depth: Depth) -> None:
    asker, known, translation = survey.asker, survey.known, survey.theory.translation
    if asker.is_stopped() or not translation.keep(range(translation.count), asker.is_stopped):
        return
    whole = survey.theory.whole()
    if not _is_settled(known, depth, with_members=False):
        left = chase_classes(asker, whole, known, depth >= Depth.SUBSUMPTION)
        if not whole.background.caveats:  # or a module, which may be free of them, is worth a try
            survey.provable |= left
    if known.open_members():
        chase_members(asker, whole, known)


def _search(survey: Survey, depth: Depth) -> None:
    """Puts what is open to the first-order provers."""
    asker, theory, known = survey.asker, survey.theory, survey.known
    if not asker.provers or asker.is_over or _is_settled(known, depth):
        return
    if not known.has_model:
        survey.ask_whole()
    if known.is_contradictory:
        return
    survey.examine(leaves_first(known.parents, known.open_classes()))
    if depth >= Depth.SUBSUMPTION:
        place_classes(survey)
    if depth is Depth.MEMBERSHIP:
        find_members(asker, theory, known)


def _is_settled(known: Knowledge, depth: Depth, with_members: bool = True) -> bool:
    if known.is_contradictory:
        return True
    if not known.has_model or known.open_classes() or (with_members and known.open_members()):
        return False
    return depth is Depth.EMPTINESS or not any(map(known.open_subsumers, known.inhabited))
