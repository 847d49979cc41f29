"""An OWL reasoner's classification, and what ELK's establishes."""

from collections.abc import Callable
from typing import NamedTuple

from fowl.engines import processes
from fowl.engines.reasoners.elk import INCOMPLETE
from fowl.logic.namespaces import OWL
from fowl.logic.symbols import Kind, Symbol
from fowl.owl.java.replies import ClassNode
from fowl.owl.theory import OwlTheory
from fowl.schedule.asking import Asker
from fowl.schedule.knowledge import Knowledge

_NOTHING_MORE: set[Symbol] = set()
"""Shared, since a bound is only ever replaced."""


class Opinion(NamedTuple):
    """A reasoner's classification of the OWL axioms, without the rules."""

    says: Knowledge
    is_complete: bool
    """Whether ELK reported that it missed nothing."""


def ask_reasoner(
    name: str, theory: OwlTheory, about: Knowledge, is_stopped: Callable[[], bool]
) -> Opinion | None:
    session = theory.translation.loaded.session
    reply = session.classify(name, bool(about.individuals), processes.cores()).wait(is_stopped)
    if not reply or "nodes" not in reply:
        return None

    def symbols(iris: list[str], kind: Kind = Kind.CLASS) -> set[Symbol]:
        every = (theory.symbols.entity(kind, iri) for iri in iris)
        return {symbol for symbol in every if not symbol.is_reserved}

    nodes = [ClassNode(*node) for node in reply["nodes"]]
    says = Knowledge(about.classes, about.individuals, is_contradictory=not nodes)
    for node in nodes:
        equivalents = symbols(node.classes)
        if OWL + "Nothing" in node.classes:
            says.empty = dict.fromkeys(sorted(equivalents, key=lambda each: each.name))
        else:
            for each in equivalents:
                says.parents[each] = (equivalents | symbols(node.parents)) - {each}
    for node in (each for each in nodes if each.instances):
        for each in symbols(node.classes):
            says.admit(symbols(node.instances, Kind.INDIVIDUAL), each)
    return Opinion(says, reply.get("is_complete", False))


def is_all_owl(theory: OwlTheory) -> bool:
    """Whether an OWL reasoner sees the whole theory, so that what it denies may count."""
    return not (theory.added or theory.gaps or theory.has_rules)


def derive_with_elk(asker: Asker, theory: OwlTheory, known: Knowledge) -> None:
    """What ELK derives is proved. What it does not is settled only if it missed nothing."""
    asker.options.report("Classifying with ELK")
    opinion = ask_reasoner("elk", theory, known, asker.is_stopped)
    if opinion is None:
        return
    says = opinion.says
    known.is_contradictory |= says.is_contradictory
    known.empty = says.empty | known.empty
    for each in known.classes:
        known.parents[each] |= says.parents[each]
        if each in says.members:
            known.members[each] |= says.members[each]
    if says.is_contradictory or says.empty or says.members or any(says.parents.values()):
        asker.evidence.add("proof")
    if opinion.is_complete and is_all_owl(theory):
        asker.evidence.add("saturation")
        known.inhabit(known.open_classes())
        known.possible = dict.fromkeys(known.inhabited, _NOTHING_MORE)
        known.possible_members = dict.fromkeys(known.classes, _NOTHING_MORE)
    elif not asker.provers and not asker.tableaux:
        known.note([f"elk gave no answer: {INCOMPLETE}"])
