"""Formulas as numbers, which is how the chase in the Java process reads them."""

from collections.abc import Iterable, Sequence

from fowl.kernel.models.model import ModelTables
from fowl.logic import plain
from fowl.logic.plain import All, And, AtLeast, Atom, Iff, Not, Or, Plain, Some, Term

_KINDS = {
    kind: number
    for number, kind in enumerate(
        [Atom, plain.Equal, plain.Distinct, Not, And, Or, Iff, All, Some, AtLeast]
    )
}
_LARGEST_COUNT = 2**31 - 1
"""Java's. No model has so many elements, and no proof counts so far."""


class Numbering:
    """See `fowl.plain.Problem` for the format."""

    def __init__(self, first_predicates: Iterable[str] = ()) -> None:
        self.predicates = {name: number for number, name in enumerate(first_predicates)}
        """With the functions, whose names are never those of predicates."""
        self.constants: dict[str, int] = {}
        self._functions: set[str] = set()
        self._code: list[int] = []

    def code_of(self, certain: Sequence[Plain], conditions: Sequence[Plain]) -> str:
        """No proof may use the conditions, but a model has to meet them."""
        for formula in (*certain, *conditions):
            self._write(formula)
        total = len(certain) + len(conditions)
        counts = [len(certain), len(self.predicates), len(self.constants), total]
        numbers, self._code = counts + self._code, []
        return " ".join(map(str, numbers)) + " "

    def named(self, size: int, constants: list[int], tables: list[list[list[int]]]) -> ModelTables:
        rows = {name: table for name, table in zip(self.predicates, tables, strict=True) if table}
        return ModelTables(
            size=size,
            constants=dict(zip(self.constants, constants, strict=True)),
            relations={name: rows[name] for name in rows if name not in self._functions},
            functions={name: rows[name] for name in rows if name in self._functions},
        )

    def _write(self, formula: Plain) -> None:
        code = self._code
        code.append(_KINDS[type(formula)])
        # By exact type, the commonest first: every formula of a large ontology comes through here.
        if type(formula) is Atom:
            code.append(self.predicates.setdefault(formula.predicate, len(self.predicates)))
            self._write_terms(formula.terms)
        elif type(formula) is Not:
            self._write(formula.body)
        elif type(formula) is Or or type(formula) is And:
            code.append(len(formula.parts))
            for part in formula.parts:
                self._write(part)
        elif type(formula) is All or type(formula) is Some:
            code += (len(formula.variables), *formula.variables)
            self._write(formula.body)
        elif type(formula) is Iff:
            self._write(formula.left)
            self._write(formula.right)
        elif type(formula) is AtLeast:
            code += (min(formula.count, _LARGEST_COUNT), formula.variable)
            self._write(formula.body)
        else:
            self._write_terms(plain.terms_of(formula))

    def _write_terms(self, terms: Sequence[Term]) -> None:
        code = self._code
        code.append(len(terms))
        for term in terms:
            if isinstance(term, int):
                code.append(3 * term)
            elif isinstance(term, str):
                code.append(3 * self.constants.setdefault(term, len(self.constants)) + 1)
            else:
                self._functions.add(term.function)
                code.append(3 * self.predicates.setdefault(term.function, len(self.predicates)) + 2)
                self._write_terms(term.terms)
