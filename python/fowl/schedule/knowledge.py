"""The one record of what is established about a theory's classes, and the verdict it allows."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field

from fowl.logic.sentences import Sentence
from fowl.logic.symbols import Symbol
from fowl.results import Verdict

Pair = tuple[Symbol, Symbol]


def ancestors(parents: Mapping[Symbol, Iterable[Symbol]], start: Symbol) -> set[Symbol]:
    """With the class itself. Cycles of equivalent classes are allowed."""
    found, waiting = {start}, [start]
    while waiting:
        for parent in parents.get(waiting.pop(), ()):
            if parent not in found:
                found.add(parent)
                waiting.append(parent)
    return found


@dataclass
class Knowledge:
    """A command fills in the parts that it asks about. What is not here is open."""

    classes: list[Symbol] = field(default_factory=list)
    individuals: list[Symbol] = field(default_factory=list)
    """Those whose classes are asked for."""
    is_contradictory: bool = False
    has_model: bool = False
    inhabited: set[Symbol] = field(default_factory=set)
    empty: dict[Symbol, list[Sentence] | None] = field(default_factory=dict)
    """Each with axioms that make it so, where those are known."""
    parents: dict[Symbol, set[Symbol]] = field(default_factory=lambda: defaultdict(set))
    """The subsumptions that hold, less any that follow from these by transitivity."""
    possible: dict[Symbol, set[Symbol]] = field(default_factory=dict)
    """For an inhabited class, the classes that have not been shown not to subsume it."""
    members: dict[Symbol, set[Symbol]] = field(default_factory=lambda: defaultdict(set))
    possible_members: dict[Symbol, set[Symbol]] = field(default_factory=dict)
    """For a class, the individuals that have not been shown to be possibly outside it."""
    reasons: dict[str, None] = field(default_factory=dict)
    """Why something stayed open, in the order in which that came up."""

    def note(self, reasons: Iterable[str]) -> None:
        self.reasons |= dict.fromkeys(reasons)

    def inhabit(self, classes: Iterable[Symbol]) -> None:
        self.has_model = True
        self.inhabited.update(classes)

    def narrow(self, child: Symbol, subsumers: set[Symbol]) -> None:
        """No class outside these subsumes the child."""
        self.possible[child] = self.possible.get(child, subsumers) & subsumers

    def admit(self, individuals: Collection[Symbol], kind: Symbol) -> None:
        if individuals:
            for each in self.above(kind):
                self.members[each].update(individuals)

    def narrow_members(self, kind: Symbol, individuals: set[Symbol]) -> None:
        """No individual outside these must be in the class."""
        self.possible_members[kind] = self.possible_members.get(kind, individuals) & individuals

    def above(self, child: Symbol) -> set[Symbol]:
        """The classes known to subsume it, with itself."""
        return ancestors(self.parents, child)

    def topmost(self, classes: set[Symbol]) -> set[Symbol]:
        """Those of the classes that have none of the others above them, except equivalent ones."""
        return {
            each
            for each in classes
            if all(each in self.above(other) for other in self.above(each) & classes)
        }

    def is_open(self, each: Symbol) -> bool:
        return not (self.is_contradictory or each in self.inhabited or each in self.empty)

    def open_classes(self) -> list[Symbol]:
        return [each for each in self.classes if self.is_open(each)]

    def open_subsumers(self, child: Symbol) -> set[Symbol]:
        """Of a class that is inhabited."""
        possible = self.possible[child] if child in self.possible else set(self.classes)
        if not possible:
            return possible
        return {each for each in possible - self.above(child) if each not in self.empty}

    def open_members_of(self, kind: Symbol) -> set[Symbol]:
        possible = self.possible_members.get(kind)
        return (set(self.individuals) if possible is None else possible) - self.members[kind]

    def open_members(self) -> list[Pair]:
        """An individual and a class, where it is not known whether the one must be in the other."""
        if self.is_contradictory or not self.individuals:
            return []
        return [(one, kind) for kind in self.classes for one in self.open_members_of(kind)]


def verdict_of(known: Knowledge, has_open_pairs: bool = False) -> Verdict:
    """A conflict stands whatever else is open. `consistent` needs everything to be settled."""
    if known.is_contradictory:
        return "inconsistent"
    if known.empty:
        return "incoherent"
    is_settled = not (has_open_pairs or known.open_members() or known.open_classes())
    return "consistent" if known.has_model and is_settled else "unknown"
