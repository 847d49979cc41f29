"""An OWL reasoner's classification of the OWL axioms, without the rules."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from fowl.kernel.ledger import ancestors
from fowl.logic.namespaces import OWL
from fowl.logic.symbols import Kind, Symbol
from fowl.owl.java.replies import ClassNode, Finished
from fowl.owl.theory import OwlTheory


@dataclass
class Taxonomy:
    is_contradictory: bool
    is_complete: bool
    """Whether ELK reported that it missed nothing."""
    proofs: dict[Symbol | None, list[int]]
    """From ELK: the positions of the axioms behind an empty class or, for None, a contradiction."""
    empty: dict[Symbol, None] = field(default_factory=dict)
    parents: dict[Symbol, set[Symbol]] = field(default_factory=dict)
    instances: dict[Symbol, set[Symbol]] = field(default_factory=dict)
    """At least the direct ones."""

    def above(self, child: Symbol) -> set[Symbol]:
        return ancestors(self.parents, child)

    @cached_property
    def members(self) -> dict[Symbol, set[Symbol]]:
        found: dict[Symbol, set[Symbol]] = defaultdict(set)
        for kind, individuals in self.instances.items():
            for each in self.above(kind):
                found[each] |= individuals
        return found


def classify(
    reasoner: str,
    theory: OwlTheory,
    with_instances: bool,
    cores: int,
    is_stopped: Callable[[], bool],
) -> Finished | None:
    session = theory.translation.loaded.session
    reply = session.classify(reasoner, with_instances, cores).wait(is_stopped)
    return reply if reply and "nodes" in reply else None


def taxonomy_of(reply: Finished, theory: OwlTheory) -> Taxonomy:
    def symbols(iris: list[str], kind: Kind = Kind.CLASS) -> set[Symbol]:
        every = (theory.symbols.entity(kind, iri) for iri in iris)
        return {symbol for symbol in every if not symbol.is_reserved}

    proofs: dict[Symbol | None, list[int]] = {None: reply.get("used", [])}
    proofs |= {theory.symbols.entity(Kind.CLASS, iri): used for iri, used in reply.get("empty", ())}
    found = Taxonomy(not reply["nodes"], reply.get("is_complete", False), proofs)
    for node in (ClassNode(*each) for each in reply["nodes"]):
        equivalents = symbols(node.classes)
        if OWL + "Nothing" in node.classes:
            found.empty = dict.fromkeys(sorted(equivalents, key=lambda each: each.name))
            continue
        for each in equivalents:
            found.parents[each] = (equivalents | symbols(node.parents)) - {each}
            if node.instances:
                found.instances[each] = symbols(node.instances, Kind.INDIVIDUAL)
    return found
