"""Writes TPTP's first-order form."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from gavel.logic.logic import (
    BinaryFormula,
    Constant,
    FunctorExpression,
    NaryFormula,
    PredicateExpression,
    QuantifiedFormula,
    UnaryFormula,
    Variable,
)

from fowl.formats.text import one_line
from fowl.logic.formulas import AND, EQUAL, FORALL, IFF, IMPLIES, TRUE, Formula
from fowl.logic.sentences import Sentence

_PLAIN_WORD = re.compile(r"[a-z][A-Za-z0-9_]*")


@lru_cache(maxsize=1 << 16)
def quote(name: str) -> str:
    if _PLAIN_WORD.fullmatch(name):
        return name
    return "'" + name.replace("\\", "\\\\").replace("'", "\\'") + "'"


def formula_text(node: Formula) -> str:
    """Everything with a binary connective is in brackets, so precedence never matters."""
    kind = type(node)
    if kind is PredicateExpression:
        return _applied(node.predicate, node.arguments)
    if kind is BinaryFormula:
        operator = node.operator
        if operator is IMPLIES or operator is IFF:
            sign = "=>" if operator is IMPLIES else "<=>"
            return f"({formula_text(node.left)} {sign} {formula_text(node.right)})"
        return f"({_term(node.left)} {'=' if operator is EQUAL else '!='} {_term(node.right)})"
    if kind is QuantifiedFormula:
        names = ",".join([variable.symbol for variable in node.variables])
        return f"{'!' if node.quantifier is FORALL else '?'}[{names}]: {formula_text(node.formula)}"
    if kind is NaryFormula:
        sign = " & " if node.operator is AND else " | "
        return f"({sign.join([formula_text(operand) for operand in node.formulae])})"
    if kind is UnaryFormula:
        return "~ " + formula_text(node.formula)
    return "$true" if node is TRUE else "$false"


def _term(node: Any) -> str:
    kind = type(node)
    if kind is Variable:
        return str(node.symbol)
    if kind is Constant:
        return quote(node.symbol)
    assert kind is FunctorExpression, node
    return _applied(node.functor, node.arguments)


def _applied(name: str, arguments: list[Any]) -> str:
    if not arguments:
        return quote(name)
    return f"{quote(name)}({','.join([_term(argument) for argument in arguments])})"


def sentence_text(sentence: Sentence, role: str = "axiom") -> str:
    return f"fof({quote(sentence.name)}, {role}, {formula_text(sentence.formula)}).\n"


def write(sentences: Iterable[Sentence]) -> Iterator[str]:
    previous = None
    for sentence in sentences:
        if sentence.origin.axiom != previous:
            previous = sentence.origin.axiom
            yield f"% {one_line(previous)}\n"
        yield sentence_text(sentence)


def comment(text: str) -> str:
    return f"% {one_line(text)}\n"
