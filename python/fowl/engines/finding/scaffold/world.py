"""The elements of one search: the seed's, and those of as many copies of kits as it asks for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from fowl.engines.finding.scaffold.closing import Closure
from fowl.engines.finding.scaffold.template import Row

SEED = 0
"""The home of the seed's elements. Any other home is the first element of a copy."""
Fact = tuple[str, Row]


class World:
    """Its first elements are the template's own, so a row of the template is one of the world."""

    def __init__(self, closure: Closure) -> None:
        template = closure.template
        self._closure, self._seed_size, self._block = closure, template.seed_size, template.block
        self.role = list(range(template.seed_size))
        """For each element, the one of the seed or of a first copy that it is like."""
        self.home = [SEED] * template.seed_size
        self.kit = [range(template.seed_size)] * template.seed_size
        """For each element, the roles of its kit."""
        self.copies: dict[range, list[int]] = defaultdict(list)
        """The homes of each kit's copies."""
        for kit in [*template.kits.values()] * 2:
            self.add_copy(kit)
        self.second_copies = range(len(template.names), template.size)
        self._facts: dict[frozenset[int], list[Fact]] = defaultdict(list)
        """The template's, by the copies that they are about."""
        for predicate, rows in closure.model.relations.items():
            for row in sorted(rows):  # the preferred times first
                self._facts[frozenset([SEED, *map(self.home.__getitem__, row)])].append(
                    (predicate, row)
                )

    def kinds(self) -> list[int]:
        """For each element of the template, the first of which the same holds beside the seed."""
        traits = defaultdict(set)
        for home in (kit.start for kit in self._closure.template.kits.values()):
            for predicate, row in self._facts[frozenset([SEED, home])]:
                if len(own := {e for e in row if e >= self._seed_size}) == 1:
                    traits[own.pop()].add((predicate, *[min(e, self._seed_size) for e in row]))
        first: dict[frozenset[object], int] = {}
        kinds = list(range(self._seed_size))
        for element in range(self._seed_size, self.second_copies.start):
            kinds.append(first.setdefault(frozenset(traits[element]), element))
        return kinds + kinds[self._seed_size :]

    def add_copy(self, kit: range) -> int:
        home = len(self.role)
        self.role += kit
        self.home += [home] * len(kit)
        self.kit += [kit] * len(kit)
        self.copies[kit].append(home)
        return home

    def members(self, home: int) -> range:
        return range(home, home + len(self.kit[home]))

    def image(self, elements: Sequence[int]) -> Row:
        """Elements of the template that stand to each other as these do."""
        if len(elements) == 1:
            return (self.role[elements[0]],)
        first: dict[range, int] = {}
        return tuple(
            [
                self.role[e]
                if first.setdefault(self.kit[e], self.home[e]) == self.home[e]
                else self.role[e] + self._block
                for e in elements
            ]
        )

    def facts_of(self, home: int, others: Iterable[int]) -> Iterator[Fact]:
        """The closed facts that hold because a copy is there, beside the seed and some others."""
        if home == SEED:
            yield from self._facts[frozenset([SEED])]
            return
        own = self.role[home]
        yield from self._moved({own: home})
        for other in others:
            theirs = self.role[other] + (self._block if self.role[other] == own else 0)
            if other != SEED:
                yield from self._moved({own: home, theirs: other})

    def _moved(self, homes: dict[int, int]) -> Iterator[Fact]:
        shifts = {SEED: 0} | {old: new - old for old, new in homes.items()}
        for predicate, row in self._facts.get(frozenset(shifts), ()):
            yield predicate, tuple([e + shifts[self.home[e]] for e in row])
