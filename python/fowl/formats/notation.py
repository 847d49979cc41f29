"""Writes a formula for people: logical signs, and labels for symbols."""

from collections.abc import Callable
from typing import Any

from gavel.logic.logic import (
    BinaryFormula,
    NaryFormula,
    PredefinedConstant,
    QuantifiedFormula,
    UnaryFormula,
    Variable,
)

from fowl.logic.formulas import (
    AND,
    EQUAL,
    FORALL,
    IFF,
    IMPLIES,
    NOT_EQUAL,
    OR,
    TRUE,
    Formula,
    parts,
    symbol_of,
)

_SIGNS = {AND: " ∧ ", OR: " ∨ ", IMPLIES: " → ", IFF: " ↔ ", EQUAL: " = ", NOT_EQUAL: " ≠ "}
_LOOSENESS = {EQUAL: 1, NOT_EQUAL: 1, AND: 2, OR: 2, IMPLIES: 3, IFF: 3}


def notation(formula: Formula, display: Callable[[str], str] = str) -> str:
    def text(node: Any, room: int) -> str:
        kind = type(node)
        if kind is Variable:
            return str(node.symbol).lower()
        if kind is PredefinedConstant:
            return "⊤" if node is TRUE else "⊥"
        if kind is UnaryFormula:
            return "¬" + text(node.formula, 1)
        if kind is QuantifiedFormula:
            names = ",".join(text(variable, 0) for variable in node.variables)
            return f"{'∀' if node.quantifier is FORALL else '∃'}{names} {text(node.formula, 1)}"
        if kind is BinaryFormula or kind is NaryFormula:
            looseness = _LOOSENESS[node.operator]
            joined = _SIGNS[node.operator].join([text(part, looseness) for part in parts(node)])
            return joined if looseness < room else f"({joined})"
        name = display(symbol_of(node) or "")
        name = f"‘{name}’" if " " in name and not name.startswith('"') else name
        arguments = ", ".join([text(part, 0) for part in parts(node)])
        return f"{name}({arguments})" if arguments else name

    return text(formula, 4)
