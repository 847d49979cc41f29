"""The order in which `validate` tries classes, and which of them can share a probe."""

from collections import Counter
from dataclasses import dataclass

from fowl.logic.symbols import Symbol
from fowl.schedule.hierarchy.stand_ins import sole_parents, stand_ins
from fowl.schedule.hierarchy.told import leaves_first
from fowl.schedule.knowledge import Knowledge
from fowl.upper.joining import Joined

_MANY = 2
"""A class that stands in for so many comes early, in case the budget runs out."""


@dataclass
class Plan:
    probes: list[Symbol]
    """For the provers: the user's own classes first, and each class before its subclasses."""
    own: list[Symbol]
    """The probes for the classes that the main file says something about."""
    wishes: list[Symbol]
    """The same classes for the finder: the user's own first, and leaves before the rest."""
    sole_parents: dict[Symbol, Symbol]
    stand_ins: dict[Symbol, Symbol]
    """For a class that is empty only if another is, the probe that covers it."""


def plan(joined: Joined, known: Knowledge) -> Plan:
    theory, linked = joined.ontology, joined.linked
    parents = sole_parents(theory, joined.bridge + joined.upper)
    covered = stand_ins(parents)
    own: set[str] = set()
    for sentence in theory.translation.sentences:
        if sentence.owl and sentence.origin.source == theory.source:
            subject = sentence.owl.subject if sentence.owl.kind == "SubClassOf" else None
            own.update([subject.name] if subject else sentence.vocabulary)
    own |= {probe.name for each, probe in covered.items() if each.name in own}
    own -= linked
    probes = [each for each in known.classes if each not in covered]
    followers = Counter(covered.values())
    wishes = leaves_first(known.parents, probes)
    wishes.sort(key=lambda each: (each.name not in own, followers[each] < _MANY))
    probes.sort(key=lambda c: (c.name in linked, c.name not in own, len(known.above(c))))
    return Plan(probes, [each for each in probes if each.name in own], wishes, parents, covered)
