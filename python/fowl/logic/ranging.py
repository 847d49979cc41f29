"""Confines a formula in the notation to OWL's objects, except where it speaks of data."""

from collections.abc import Sequence
from typing import cast

from gavel.logic.logic import (
    BinaryFormula,
    Constant,
    FunctorExpression,
    PredicateExpression,
    QuantifiedFormula,
    Variable,
)

from fowl.logic import formulas as f
from fowl.logic.symbols import LITERAL, THING, Kind, Symbols


def data_functions(
    formulas: Sequence[f.Formula], symbols: Symbols, known: frozenset[str]
) -> frozenset[str]:
    """The constants and functions that yield data: those known, and those that these show to."""
    while True:
        terms = (term for each in formulas for term in _data_terms(each, symbols, known))
        names = {name for sort, name in terms if sort == "symbol"}
        if not (more := {name for name in names - known if symbols[name].kind is Kind.FUNCTION}):
            return known
        known |= more


def confined(formula: f.Formula, symbols: Symbols, yielding_data: frozenset[str]) -> f.Formula:
    """Guards each quantifier. The reader has given each variable a symbol of its own."""
    data = _data_terms(formula, symbols, yielding_data)

    def guard(node: f.Node) -> f.Node:
        node = f.map_parts(node, guard)
        if type(node) is not QuantifiedFormula:
            return node
        guards = [f.atom(LITERAL if _key(v) in data else THING, v) for v in node.variables]
        if node.quantifier is f.FORALL:
            return f.forall(node.variables, f.implies(f.all_of(guards), node.formula))
        return f.exists(node.variables, f.all_of([*guards, node.formula]))

    return cast("f.Formula", guard(formula))


def typings(formula: f.Formula, symbols: Symbols, yielding_data: frozenset[str]) -> list[f.Formula]:
    """That new constants and functions yield objects or data, so that quantifiers reach them."""
    found = {}
    for node in f.walk(formula):
        name = f.symbol_of(node)
        if name and symbols[name].kind is Kind.FUNCTION:
            kind = LITERAL if name in yielding_data else THING
            variables = f.numbered("X", symbols[name].arity)
            term = FunctorExpression(name, list(variables)) if variables else Constant(name)
            objects = [f.atom(THING, each) for each in variables]
            typed = (
                f.implies(f.all_of(objects), f.atom(kind, term)) if objects else f.atom(kind, term)
            )
            found[name] = f.forall(variables, typed)
    return list(found.values())


def _key(term: f.Term) -> tuple[str, str]:
    return (
        ("variable", term.symbol) if type(term) is Variable else ("symbol", f.symbol_of(term) or "")
    )


def _data_terms(
    formula: f.Formula, symbols: Symbols, known: frozenset[str]
) -> set[tuple[str, str]]:
    """Those in a data position, and those that are compared with such a term."""
    data = {("symbol", name) for name in known}
    equations = []
    for node in f.walk(formula):
        if type(node) is PredicateExpression:
            if symbols[node.predicate].kind in (Kind.DATA_PROPERTY, Kind.DATATYPE):
                data.add(_key(node.arguments[-1]))
        elif type(node) is Constant and symbols[node.symbol].kind is Kind.LITERAL:
            data.add(_key(node))
        elif type(node) is BinaryFormula and f.is_equation(node):
            equations.append(set(map(_key, f.equated(node))))
    while more := [sides for sides in equations if len(sides & data) == 1 < len(sides)]:
        data.update(*more)
    return data
