"""A small world in which a class has an instance, told in the user's labels."""

import difflib
from collections import Counter, defaultdict

from fowl import tuning
from fowl.engines.finding.builder.clauses import Assumption
from fowl.engines.finding.builder.records import Limits
from fowl.errors import InputError
from fowl.kernel.models.model import Model, unpack
from fowl.logic.namespaces import local_name
from fowl.logic.symbols import Kind, Symbol, Symbols
from fowl.schedule.modelling.pool import ModelPool
from fowl.upper.joining import Joined

_MOST_THINGS, _MOST_NEIGHBOURS, _MOST_NAMES = 10, 5, 2
_PROPERTIES = (Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)


def class_called(name: str, symbols: Symbols) -> Symbol:
    """By its IRI, its label, or the last part of its IRI."""
    called = defaultdict(set)
    for each in symbols.entities(Kind.CLASS):
        for text in (each.iri, each.label, local_name(each.iri or "")):
            called[text or ""].add(each)
    if len(found := called.get(name, set())) == 1:
        return found.pop()
    if found:
        iris = ", ".join(sorted(each.iri or "" for each in found))
        raise InputError(
            "--example", f"several classes are called {name!r}", f"Give one of {iris}."
        )
    close = difflib.get_close_matches(name, called, 1)
    mend = f"Did you mean {close[0]!r}?" if close else "Give a class's label or IRI."
    raise InputError("--example", f"no class is called {name!r}", mend)


def example_world(pool: ModelPool, joined: Joined, shown: Symbol) -> list[str]:
    """Nothing, if the class gets no model."""
    limits = Limits(tuning.UNSAT_CORES_ALONE, tuning.EXAMPLE_WORK)
    reply = pool.search([Assumption((shown.name,))], limits)
    model = Model(unpack(reply.model)) if reply.model else None
    if model is None or not model.relations.get(shown.name) or pool.doubts:
        return []
    return _Telling(model, pool, joined).around(shown)


class _Telling:
    def __init__(self, model: Model, pool: ModelPool, joined: Joined) -> None:
        self._model, self._ledger, self._linked = model, pool.ledger, joined.linked
        symbols = joined.theory.symbols
        self._names = {
            element: symbols[name].display
            for name, element in sorted(model.constants.items(), reverse=True)
            if symbols[name].kind in (Kind.INDIVIDUAL, Kind.LITERAL)
        }
        self._classes: dict[int, set[Symbol]] = defaultdict(set)
        self._links: dict[int, dict[int, list[Symbol]]] = defaultdict(lambda: defaultdict(list))
        for name, rows in model.relations.items():
            if name not in symbols or symbols[name].is_reserved:
                continue
            for row in rows:
                if symbols[name].kind is Kind.CLASS:
                    self._classes[row[0]].add(symbols[name])
                elif symbols[name].kind in _PROPERTIES and row[0] != row[1]:
                    self._links[row[0]][row[1]].append(symbols[name])
        self._counts: Counter[str] = Counter()

    def around(self, shown: Symbol) -> list[str]:
        """The instance, and outwards from it the things that the user's classes say most about."""
        start = min((row[0] for row in self._model.relations[shown.name]), key=self._weight)
        things = [start]
        links: list[tuple[int, int]] = []
        for thing in things:
            others = sorted(self._links[thing].keys() - things, key=self._weight, reverse=True)
            for other in others[:_MOST_NEIGHBOURS]:
                is_wanted = self._weight(other)[0] or other in self._names or not links
                if is_wanted and len(things) < _MOST_THINGS:
                    things.append(other)
                    links.append((thing, other))
        lines = [f"{self._name(start, shown)} is an instance of {self._kinds(start, shown)}"]
        for thing, other in links:
            # The property that holds of the fewest pairs says most.
            ways = sorted(
                self._links[thing][other],
                key=lambda p: (len(self._model.relations[p.name]), p.name),
            )
            arrow = f"\N{EM DASH}{ways[0].display}\N{RIGHTWARDS ARROW}"
            lines.append(f"{self._name(thing)} {arrow} {self._name(other)}")
        return lines

    def _weight(self, element: int) -> tuple[int, int]:
        return sum(each.name not in self._linked for each in self._classes[element]), -element

    def _lowest(self, element: int) -> list[Symbol]:
        """The most specific of its classes, the user's own first."""
        classes = sorted(
            self._classes[element], key=lambda c: (-len(self._ledger.above(c)), c.name)
        )
        lowest: list[Symbol] = []
        for each in classes:
            if not any(each in self._ledger.above(other) for other in lowest):
                lowest.append(each)
        return sorted(lowest, key=lambda each: each.name in self._linked)

    def _kinds(self, element: int, first: Symbol) -> str:
        others = [each for each in self._lowest(element) if each not in self._ledger.above(first)]
        return " and ".join(each.display for each in [first, *others][:_MOST_NAMES])

    def _name(self, element: int, kind: Symbol | None = None) -> str:
        if element not in self._names:
            kind = kind or next(iter(self._lowest(element)), None)
            stem = kind.display if kind else "something"
            self._counts[stem] += 1
            self._names[element] = f"{stem} #{self._counts[stem]}"
        return self._names[element]
