"""A finite model, and the truth of formulas in it."""

import copy
import json
import zlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TypedDict

from fowl.kernel.models.compiling import Compiled, Inputs, Pattern, Relation, Row
from fowl.logic.plain import And, Apply, Atom, Distinct, Equal, Iff, Not, Or, Plain, Term


class ModelTables(TypedDict):
    """A model as JSON. The last place in a function's row is its value."""

    size: int
    constants: dict[str, int]
    relations: Mapping[str, Sequence[Sequence[int]]]
    functions: Mapping[str, Sequence[Sequence[int]]]


Packed = bytes
"""Tables, compressed. A large ontology has hundreds of models, of thousands of rows each."""


def pack(tables: ModelTables) -> Packed:
    return zlib.compress(json.dumps(tables, separators=(",", ":")).encode(), 1)


def unpack(packed: Packed) -> ModelTables:
    tables: ModelTables = json.loads(zlib.decompress(packed))
    return tables


class Model:
    """The elements are 0 to size - 1.

    A predicate that is not listed is empty, and a function is 0 where it is not listed. To evaluate
    a constant that is not listed raises KeyError.
    """

    def __init__(self, tables: ModelTables) -> None:
        self.tables = tables
        self.size = tables["size"]
        self.constants = tables["constants"]
        self.relations: dict[str, frozenset[Row]] = {
            name: frozenset(map(tuple, rows)) for name, rows in tables["relations"].items()
        }
        self._functions: dict[str, dict[Row, int]] = {
            name: {tuple(row[:-1]): row[-1] for row in rows}
            for name, rows in tables["functions"].items()
        }
        self._parts: dict[tuple[str, tuple[bool, ...]], dict[Row, Relation]] = {}

    def satisfies(self, formula: Plain) -> bool:
        """The formula has no free variable. Only what is quantified is worth compiling."""
        match formula:
            case Atom(predicate, terms):
                return tuple(map(self._value, terms)) in self.relations.get(predicate, ())
            case Equal(left, right):
                return self._value(left) == self._value(right)
            case Distinct(constants):
                return len(set(map(self._value, constants))) == len(constants)
            case Not(body):
                return not self.satisfies(body)
            case And(parts):
                return all(self.satisfies(part) for part in parts)
            case Or(parts):
                return any(self.satisfies(part) for part in parts)
            case Iff(one, other):
                return self.satisfies(one) == self.satisfies(other)
            case _:
                return bool(self.solutions(formula, 0))

    def solutions(self, formula: Plain, count: int) -> set[Row]:
        """The values of variables 0 to count - 1 that make the formula true."""
        compiled = Compiled(formula, count)
        return compiled.run(self.inputs_of(compiled))

    def with_constants(self, more: dict[str, int]) -> "Model":
        """The same structure, which shares its indexes."""
        twin = copy.copy(self)
        twin.constants = self.constants | more
        return twin

    def with_members(self, members: dict[str, int]) -> "Model":
        """The same, except that each of some unary predicates holds of just one element."""
        twin = copy.copy(self)
        twin.relations = self.relations | {n: frozenset([(e,)]) for n, e in members.items()}
        twin._parts = {key: each for key, each in self._parts.items() if key[0] not in members}
        return twin

    def inputs_of(self, compiled: Compiled) -> Inputs:
        """All of this model that a formula's truth depends on."""
        return Inputs(
            self.size if compiled.program.uses_size else 0,
            [self._matching(pattern) for pattern in compiled.patterns],
            [self.constants[name] for name in compiled.constants],
            [self._functions.get(name, {}) for name in compiled.functions],
        )

    def _matching(self, pattern: Pattern) -> Relation:
        """The rows with the pattern's constants, without those places."""
        predicate, constants = pattern
        is_fixed = tuple([name is not None for name in constants])
        parts = self._parts.get((predicate, is_fixed))
        if parts is None:
            parts = self._parts[predicate, is_fixed] = self._split(predicate, is_fixed)
        key = tuple([self.constants[name] for name in constants if name is not None])
        return parts.get(key, _EMPTY)

    def _split(self, predicate: str, is_fixed: tuple[bool, ...]) -> dict[Row, Relation]:
        rows = self.relations.get(predicate, frozenset())
        if not any(is_fixed):
            return {(): Relation(rows)}
        fixed = [place for place, answer in enumerate(is_fixed) if answer]
        free = [place for place, answer in enumerate(is_fixed) if not answer]
        groups = defaultdict(list)
        for row in rows:
            groups[tuple([row[p] for p in fixed])].append(tuple([row[p] for p in free]))
        return {key: Relation(frozenset(group)) for key, group in groups.items()}

    def _value(self, term: Term) -> int:
        if isinstance(term, Apply):
            arguments = tuple(map(self._value, term.terms))
            return self._functions.get(term.function, {}).get(arguments, 0)
        assert isinstance(term, str), "a free variable"
        return self.constants[term]


_EMPTY = Relation(frozenset())
