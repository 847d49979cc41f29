"""What the ontology states of its class hierarchy in so many words."""

from collections import defaultdict
from collections.abc import Mapping, Set

from fowl.logic.symbols import Kind, Symbol
from fowl.owl.theory import OwlTheory


def told_parents(theory: OwlTheory) -> dict[Symbol, set[Symbol]]:
    parents = defaultdict(set)
    for pair in theory.translation.loaded.session.asserted():
        child, parent = (theory.symbols.entity(Kind.CLASS, iri) for iri in pair)
        if not child.is_reserved and not parent.is_reserved:
            parents[child].add(parent)
    return parents


def leaves_first(parents: Mapping[Symbol, Set[Symbol]], classes: list[Symbol]) -> list[Symbol]:
    """A model of a class is one of its superclasses too. Relatives stay together."""
    inner = {parent for above in parents.values() for parent in above}

    def lineage(each: Symbol) -> list[str]:
        line = [each]
        while above := [one for one in parents.get(line[-1], ()) if one not in line]:
            line.append(min(above, key=lambda parent: parent.name))
        return [one.name for one in reversed(line)]

    return sorted(classes, key=lambda each: (each in inner, lineage(each)))
