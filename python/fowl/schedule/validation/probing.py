"""The order in which `validate` tries classes, and which of them can share a probe."""

from collections import Counter
from dataclasses import dataclass

from fowl import tuning
from fowl.kernel.ledger import Ledger
from fowl.logic.symbols import Kind, Symbol
from fowl.schedule.hierarchy.stand_ins import sole_parents, stand_ins
from fowl.schedule.hierarchy.told import leaves_first
from fowl.upper.joining import Joined


@dataclass
class Plan:
    own: set[Symbol]
    """The main file's classes, with those that stand in for them."""
    probes: list[Symbol]
    """For the provers: the user's own classes first, and each class before its subclasses."""
    assumptions: list[Symbol]
    """The same classes for the finder: leaves before the rest."""
    sole_parents: dict[Symbol, Symbol]
    stand_ins: dict[Symbol, Symbol]
    """For a class that is empty only if another is, the probe that covers it."""


def own_classes(joined: Joined) -> set[Symbol]:
    """Those that the main file says something about, other than the upper ontology's."""
    theory, names = joined.ontology, set[str]()
    for sentence in theory.translation.sentences:
        if sentence.owl and sentence.origin.source == theory.source:
            subject = sentence.owl.subject if sentence.owl.kind == "SubClassOf" else None
            names.update([subject.name] if subject else sentence.vocabulary)
    names -= joined.linked
    return {each for each in theory.symbols.entities(Kind.CLASS) if each.name in names}


def plan(joined: Joined, ledger: Ledger, own: set[Symbol]) -> Plan:
    linked = joined.linked
    parents = sole_parents(joined.ontology, joined.bridge + joined.upper)
    covered = stand_ins(parents)
    own = own | {
        probe for each, probe in covered.items() if each in own and probe.name not in linked
    }
    probes = [each for each in ledger.classes if each not in covered]
    followers = Counter(covered.values())
    assumptions = leaves_first(ledger.parents, probes)
    assumptions.sort(key=lambda each: followers[each] < tuning.MANY_STAND_INS)
    probes.sort(key=lambda each: (each.name in linked, each not in own, ledger.rank(each)))
    return Plan(own, probes, assumptions, parents, covered)
