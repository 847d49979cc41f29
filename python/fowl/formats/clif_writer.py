"""Writes the Common Logic Interchange Format."""

import re
from collections.abc import Iterable, Iterator

from gavel.logic.logic import (
    BinaryFormula,
    Constant,
    DistinctObject,
    FunctorExpression,
    NaryFormula,
    PredefinedConstant,
    PredicateExpression,
    QuantifiedFormula,
    UnaryFormula,
    Variable,
)

from fowl.formats.text import one_line
from fowl.logic.formulas import (
    AND,
    EQUAL,
    FORALL,
    IFF,
    IMPLIES,
    NOT_EQUAL,
    OR,
    TRUE,
    Node,
    parts,
)
from fowl.logic.sentences import Sentence

_OPERATORS = {AND: "and", OR: "or", IMPLIES: "if", IFF: "iff", EQUAL: "="}
_BARE = re.compile(
    r"(?!cl[:-]|(and|or|not|if|iff|forall|exists|implies|that|roleset:)\Z)[A-Za-z][\w:-]*"
)


def quote(name: str) -> str:
    """Names hold no quotation mark or backslash."""
    return name if _BARE.fullmatch(name) else f'"{name}"'


def formula_text(node: Node) -> str:
    match node:
        case Variable(symbol=name):
            return "?" + name
        case PredicateExpression(predicate=name) | FunctorExpression(functor=name):
            return _group(quote(name), node)
        case BinaryFormula(operator=operator) if operator is NOT_EQUAL:
            return f"(not {_group('=', node)})"
        case BinaryFormula(operator=operator) | NaryFormula(operator=operator):
            return _group(_OPERATORS[operator], node)
        case QuantifiedFormula(quantifier=quantifier, variables=variables):
            word = "forall" if quantifier is FORALL else "exists"
            return _group(f"{word} ({' '.join(map(formula_text, variables))})", node)
        case Constant(symbol=name) | DistinctObject(symbol=name):
            return quote(name)
        case UnaryFormula():
            return _group("not", node)
        case PredefinedConstant():
            return "(and)" if node is TRUE else "(or)"


def _group(head: str, node: Node) -> str:
    return f"({' '.join([head, *[formula_text(part) for part in parts(node)]])})"


def _string(text: str) -> str:
    return "'" + one_line(text).replace("\\", "\\\\").replace("'", "\\'") + "'"


def write(sentences: Iterable[Sentence]) -> Iterator[str]:
    for sentence in sentences:
        yield f"(cl:comment {_string(sentence.origin.axiom)}\n  {formula_text(sentence.formula)})\n"


def comment(text: str) -> str:
    return f"// {one_line(text)}\n"
