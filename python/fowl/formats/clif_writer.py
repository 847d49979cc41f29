"""Writes the Common Logic Interchange Format."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from gavel.logic.logic import (
    Constant,
    PredefinedConstant,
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
    parts,
    symbol_of,
)
from fowl.logic.sentences import Sentence

_OPERATORS = {AND: "and", OR: "or", IMPLIES: "if", IFF: "iff", EQUAL: "="}
_BARE = re.compile(r"(?!cl[:-]|(and|or|not|if|iff|forall|exists|roleset:)\Z)[A-Za-z][\w:-]*")


def quote(name: str) -> str:
    """Names hold no quotation mark or backslash."""
    return name if _BARE.fullmatch(name) else f'"{name}"'


def formula_text(node: Any) -> str:
    kind = type(node)
    if kind is Variable:
        return "?" + str(node.symbol)
    if kind is Constant:
        return quote(node.symbol)
    if kind is PredefinedConstant:
        return "(and)" if node is TRUE else "(or)"
    inside = "".join([" " + formula_text(part) for part in parts(node)])
    if (name := symbol_of(node)) is not None:
        return f"({quote(name)}{inside})"
    if kind is QuantifiedFormula:
        bound = " ".join(map(formula_text, node.variables))
        return f"({'forall' if node.quantifier is FORALL else 'exists'} ({bound}){inside})"
    if kind is UnaryFormula:
        return f"(not{inside})"
    if node.operator is NOT_EQUAL:
        return f"(not (={inside}))"
    return f"({_OPERATORS[node.operator]}{inside})"


def _string(text: str) -> str:
    return "'" + one_line(text).replace("\\", "\\\\").replace("'", "\\'") + "'"


def write(sentences: Iterable[Sentence]) -> Iterator[str]:
    for sentence in sentences:
        yield f"(cl:comment {_string(sentence.origin.axiom)}\n  {formula_text(sentence.formula)})\n"


def comment(text: str) -> str:
    return f"// {one_line(text)}\n"
