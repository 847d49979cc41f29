"""What can be established about a theory. Each claim needs either a refutation or a model."""

from collections.abc import Collection, Mapping, Set
from dataclasses import dataclass

from fowl.logic.sentences import Sentence
from fowl.logic.symbols import Symbol

Pair = tuple[Symbol, Symbol]


@dataclass(frozen=True)
class Inconsistent:
    """The theory has no model."""


@dataclass(frozen=True)
class Empty:
    """The class can have no instance."""

    kind: Symbol


@dataclass(frozen=True)
class Subsumptions:
    parents: Mapping[Symbol, Set[Symbol]]


@dataclass(frozen=True)
class Memberships:
    members: Mapping[Symbol, Set[Symbol]]
    """For a class, individuals that must be in it."""


@dataclass(frozen=True)
class Entailed:
    """The sentence follows. If it has free variables, it does for each of the rows of constants."""

    sentence: Sentence
    rows: Collection[tuple[Symbol, ...]] = ()


@dataclass(frozen=True)
class Consistent:
    """The theory has a model."""


@dataclass(frozen=True)
class Inhabited:
    """Each of the classes can have an instance."""

    classes: Collection[Symbol]


@dataclass(frozen=True)
class NotSubsumed:
    child: Symbol
    parent: Symbol


@dataclass(frozen=True)
class SubsumersAtMost:
    """Each class can have an instance, and has no subsumer but these and those already proved."""

    possible: Mapping[Symbol, Set[Symbol]]


@dataclass(frozen=True)
class MembersAtMost:
    """No individual must be in the class but these, and those already proved to be."""

    possible: Mapping[Symbol, Set[Symbol]]


@dataclass(frozen=True)
class NotEntailed:
    """The sentence does not follow. If it has free variables, it may for these rows only."""

    sentence: Sentence
    rows: Collection[tuple[Symbol, ...]] = ()


Proved = Inconsistent | Empty | Subsumptions | Memberships | Entailed
"""The claims that a refutation establishes. They survive adding axioms."""
Modelled = Consistent | Inhabited | NotSubsumed | SubsumersAtMost | MembersAtMost | NotEntailed
"""The claims that need the whole theory to be satisfiable."""
Claim = Proved | Modelled
