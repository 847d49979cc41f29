"""Finds the instances of rules whose conditions a new atom completes."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from fowl.engines.finding.builder.clauses import EQUAL, Atom

Instance = tuple[list[Atom], list[Atom]]
Index = dict[Hashable, list[Atom]]
_Slots = list[str | int]


class _KeptIndex(NamedTuple):
    key_of: Callable[[Atom], Hashable]
    rows: Index


class Facts:
    """Atoms, indexed on demand by the places that a join knows."""

    def __init__(self) -> None:
        self.atoms: set[Atom] = set()
        self.by_predicate: dict[str, list[Atom]] = defaultdict(list)
        self._indexes: dict[str, dict[tuple[int, ...], _KeptIndex]] = defaultdict(dict)

    def add(self, atom: Atom) -> None:
        self.atoms.add(atom)
        self.by_predicate[atom[0]].append(atom)
        for key_of, index in self._indexes[atom[0]].values():
            index.setdefault(key_of(atom), []).append(atom)

    def clear(self) -> None:
        """The indexes stay, since compiled joins hold them."""
        self.atoms.clear()
        for predicate in self.by_predicate:
            for _, index in self._indexes[predicate].values():
                index.clear()
        self.by_predicate.clear()

    def index(self, predicate: str, places: tuple[int, ...]) -> Index:
        """From the predicate and the terms at some places to the atoms, kept up to date."""
        if places not in self._indexes[predicate]:
            key_of, index = itemgetter(0, *places), Index()
            for atom in self.by_predicate[predicate]:
                index.setdefault(key_of(atom), []).append(atom)
            self._indexes[predicate][places] = _KeptIndex(key_of, index)
        return self._indexes[predicate][places].rows


class _Step(NamedTuple):
    """The matching of one condition."""

    rows: Index
    key_of: Callable[[_Slots], Hashable]
    fresh: list[tuple[int, int]]
    """The place in the row, and the slot, of each variable that it binds."""
    verify: Callable[[_Slots], Atom] | None
    trivial: list[tuple[int, int]]
    """The slots of each equation of the head that it settles."""


class _Join:
    """One rule, entered at one of its conditions.

    Predicates, constants and variables all live in one list of slots, so that an atom is made
    by a single `itemgetter`.
    """

    def __init__(self, body: list[Atom], head: list[Atom], entry: int, facts: Facts) -> None:
        self._slots: _Slots = list(dict.fromkeys(t for atom in body + head for t in atom))
        slot = {term: number for number, term in enumerate(self._slots)}
        bound = {term for term in self._slots if isinstance(term, str) or term >= 0}
        self._body = [_maker([slot[term] for term in atom]) for atom in body]
        self._head = [_maker([slot[term] for term in atom]) for atom in head]
        equations = [atom for atom in head if atom[0] == EQUAL]
        self._steps: list[_Step] = []
        waiting = [*body[:entry], *body[entry + 1 :]]
        atom: Atom | None = body[entry]
        while atom:
            known = tuple(i for i in range(1, len(atom)) if atom[i] in bound)
            key_of = itemgetter(*[slot[atom[i]] for i in (0, *known)])
            index = facts.index(atom[0], known) if self._steps else {}
            fresh = [(i, slot[atom[i]]) for i in range(1, len(atom)) if i not in known]
            must_verify = not self._steps or len({s for _, s in fresh}) < len(fresh)
            verify = _maker([slot[term] for term in atom]) if must_verify else None
            bound.update(atom)
            settled = [each for each in equations if bound.issuperset(each)]
            equations = [each for each in equations if each not in settled]
            trivial = [(slot[each[1]], slot[each[2]]) for each in settled]
            self._steps.append(_Step(index, key_of, fresh, verify, trivial))
            atom = max(waiting, key=lambda a: _tightness(a, bound), default=None)
            waiting = [other for other in waiting if other is not atom]

    def extend(self, depth: int, rows: Sequence[Atom], found: list[Instance]) -> None:
        slots, (_, _, fresh, verify, trivial) = self._slots, self._steps[depth]
        following = self._steps[depth + 1] if depth + 1 < len(self._steps) else None
        for row in rows:
            for place, slot in fresh:
                slots[slot] = row[place]
            if verify and verify(slots) != row:
                continue
            if trivial and any(slots[one] == slots[other] for one, other in trivial):
                continue
            if following is None:
                body = [make(slots) for make in self._body]
                found.append((body, [make(slots) for make in self._head]))
            elif matches := following.rows.get(following.key_of(slots)):
                self.extend(depth + 1, matches, found)


def _maker(slots: list[int]) -> Callable[[_Slots], Atom]:
    if len(slots) == 1:
        return lambda values: (values[slots[0]],)
    return itemgetter(*slots)


def _tightness(atom: Atom, bound: set[str | int]) -> tuple[bool, int, int]:
    known = [term for term in atom[1:] if term in bound]
    return len(known) == len(atom) - 1, sum(term < 0 for term in known), len(known)


class _Entry(NamedTuple):
    body: list[Atom]
    head: list[Atom]
    entry: int


class Grounder:
    def __init__(self) -> None:
        self.facts = Facts()
        self._watched: set[str] = set()
        self._entries: dict[Hashable, list[_Join | _Entry]] = defaultdict(list)

    def add_rule(self, body: list[Atom], head: list[Atom]) -> None:
        for entry, atom in enumerate(body):
            self._watched.add(atom[0])
            # In RDF all is one predicate, whose first term tells the rules apart.
            key = atom[:2] if len(atom) > 1 and atom[1] >= 0 else atom[0]
            self._entries[key].append(_Entry(body, head, entry))

    def is_watched(self, predicate: str) -> bool:
        """Whether some rule has it as a condition."""
        return predicate in self._watched

    def add(self, atom: Atom) -> Iterator[Instance]:
        self.facts.add(atom)
        for key in (atom[0], atom[:2]):
            entries = self._entries.get(key, [])
            for number, join in enumerate(entries):
                if isinstance(join, _Entry):  # most are never entered, so they compile late
                    join = entries[number] = _Join(*join, self.facts)
                found: list[Instance] = []
                join.extend(0, (atom,), found)
                yield from found
