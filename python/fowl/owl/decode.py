"""Turns what `fowl.bridge.Encoder` sends into Gavel's classes, node for node."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from gavel.logic.logic import (
    BinaryFormula,
    Constant,
    NaryFormula,
    PredicateExpression,
    QuantifiedFormula,
    Variable,
)

from fowl.datatypes.axioms import literal_symbol
from fowl.datatypes.values import Literal, is_recognised, value_of
from fowl.logic import formulas as f
from fowl.logic.namespaces import local_name, reserved_name
from fowl.logic.symbols import Kind, Symbol, Symbols

NAMED = "fowl:named"
ENTITY_KINDS = (
    Kind.CLASS,
    Kind.OBJECT_PROPERTY,
    Kind.DATA_PROPERTY,
    Kind.INDIVIDUAL,
    Kind.DATATYPE,
)

_TRUE, _FALSE, _EQUAL, _NOT_EQUAL, _DISTINCT, _NOT, _AND, _OR = range(-1, -9, -1)
_IMPLIES, _IFF, _FOR_ALL, _EXISTS = range(-9, -13, -1)
_OPERATORS = {
    **{_EQUAL: f.EQUAL, _NOT_EQUAL: f.NOT_EQUAL, _AND: f.AND, _OR: f.OR},
    **{_IMPLIES: f.IMPLIES, _IFF: f.IFF, _FOR_ALL: f.FORALL, _EXISTS: f.EXISTS},
}


@dataclass(frozen=True)
class Counter:
    """Holds of X when at least `count` values of Y satisfy the body."""

    count: int
    body: f.Formula


@dataclass(frozen=True)
class Restriction:
    datatype: str
    facets: tuple[tuple[str, Literal], ...]


@dataclass(frozen=True)
class BuiltIn:
    iri: str
    bound: Literal | None


def direct_literal(symbols: Symbols, literal: Literal) -> Symbol:
    known = literal.language or is_recognised(literal.datatype)
    return literal_symbol(symbols, literal, value_of(literal, trim=True) if known else None)


class _Terms(dict[int, Any]):
    """Terms are immutable, so one object serves each constant and each variable."""

    def __init__(self, numbered: list[Symbol]) -> None:
        self._numbered = numbered

    def __missing__(self, code: int) -> Any:
        if code >= 0:
            return Constant(self._numbered[code].name)
        return self.setdefault(code, Variable("XYZUVW"[~code] if ~code < 6 else f"X{~code}"))


class Decoder:
    def __init__(self, symbols: Symbols, entities: list[Any]) -> None:
        self._symbols = symbols
        listed = [(ENTITY_KINDS[kind], iri, label) for kind, iri, label in entities]
        symbols.add_entities(listed)
        self._numbered = [symbols.entity(kind, iri) for kind, iri, _ in listed]
        self._terms = _Terms(self._numbered)
        self._functions: dict[tuple[str, ...], str] = {}

    def learn(self, descriptions: list[Any]) -> None:
        for word, *details in descriptions:
            self._numbered.append(self._symbol(word, details))

    def formula(self, code: list[int]) -> f.Formula:
        return self._next(iter(code).__next__)

    def _next(self, take: Callable[[], int]) -> f.Formula:
        code, terms = take(), self._terms
        if code >= 0:
            symbol = self._numbered[code]
            if symbol.arity == 1:
                return PredicateExpression(symbol.name, [terms[take()]])
            return PredicateExpression(symbol.name, [terms[take()] for _ in range(symbol.arity)])
        if code in (_IMPLIES, _IFF):
            return BinaryFormula(self._next(take), _OPERATORS[code], self._next(take))
        if code in (_FOR_ALL, _EXISTS):
            variables = [terms[take()] for _ in range(take())]
            return QuantifiedFormula(_OPERATORS[code], variables, self._next(take))
        if code in (_AND, _OR):
            return NaryFormula(_OPERATORS[code], [self._next(take) for _ in range(take())])
        if code == _NOT:
            return f.negate(self._next(take))
        if code in (_EQUAL, _NOT_EQUAL):
            return BinaryFormula(terms[take()], _OPERATORS[code], terms[take()])
        if code == _DISTINCT:
            members = [terms[take()] for _ in range(take())]
            return f.distinct(members, partial(self._function, members))
        return f.TRUE if code == _TRUE else f.FALSE

    def _function(self, members: list[Any], stem: str) -> str:
        key = stem, *(member.symbol for member in members)
        if key not in self._functions:
            self._functions[key] = self._fresh(stem, Kind.FUNCTION, 1).name
        return self._functions[key]

    def _symbol(self, word: str, details: list[Any]) -> Symbol:
        symbols = self._symbols
        if word == "literal":
            return direct_literal(symbols, Literal(*details[0]))
        if word == "entity":
            return symbols.entity(ENTITY_KINDS[details[0]], details[1])
        if word == "restriction":
            facets = tuple((iri, Literal(*value)) for iri, value in details[1])
            shown = ", ".join(f"{local_name(iri)} {value.lexical}" for iri, value in facets)
            key = Restriction(details[0], facets)
            name = f"{reserved_name(key.datatype) or local_name(key.datatype)}[{shown}]"
            return symbols.add(key, name, Kind.RANGE, 1, key)
        if word == "builtin":
            iri, arity, bound = details
            test = BuiltIn(iri, Literal(*bound) if bound else None)
            name = (reserved_name(iri) or local_name(iri)) + (f" {bound[0]}" if bound else "")
            return symbols.add((test, arity), name, Kind.BUILT_IN, arity, test)
        if word == "counter":
            counter = Counter(details[0], self.formula(details[1]))
            return self._fresh(f"atLeast{counter.count}_", Kind.COUNTER, 1, counter)
        if word == "defined":
            return self._fresh("expression", Kind.DEFINED, 1, self.formula(details[0]))
        if word == "named":
            return symbols.add(NAMED, NAMED, Kind.HELPER, 1)
        if word == "anonymous":
            return self._fresh("anonymous", Kind.ANONYMOUS, 0)
        return self._fresh("helper", Kind.HELPER, 1)

    def _fresh(self, stem: str, kind: Kind, arity: int, detail: Any = None) -> Symbol:
        return self._symbols.fresh(stem, kind, arity, detail)
