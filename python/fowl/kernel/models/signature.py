"""The symbols of some formulas, and a stranger's tables as an interpretation of just those."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from fowl.kernel.models.model import Model, ModelTables
from fowl.logic import plain
from fowl.logic.plain import Apply, Atom, Plain
from fowl.logic.symbols import THING


@dataclass
class Signature:
    predicates: dict[str, int] = field(default_factory=dict)
    functions: dict[str, int] = field(default_factory=dict)
    """Each with its arity."""
    constants: set[str] = field(default_factory=set)
    individuals: set[str] = field(default_factory=set)
    """The constants that a formula asserts to be in owl:Thing."""

    @classmethod
    def of(cls, formula: Plain) -> "Signature":
        found = cls()
        match formula:
            case Atom(predicate, (str(name),)) if predicate == THING:
                found.individuals.add(name)
        for node in plain.walk(formula):
            if isinstance(node, Atom):
                found.predicates[node.predicate] = len(node.terms)
            found._add_terms(plain.terms_of(node))
        return found

    @classmethod
    def union(cls, signatures: Iterable["Signature"]) -> "Signature":
        found = cls()
        for each in signatures:
            found.predicates |= each.predicates
            found.functions |= each.functions
            found.constants |= each.constants
            found.individuals |= each.individuals
        return found

    def _add_terms(self, terms: Iterable[plain.Term]) -> None:
        for term in terms:
            if isinstance(term, str):
                self.constants.add(term)
            elif isinstance(term, Apply):
                self.functions[term.function] = len(term.terms)
                self._add_terms(term.terms)

    def interpret(self, tables: ModelTables) -> Model | None:
        """None if the tables are no structure. What they say of other symbols is dropped.

        An individual that they leave out becomes their first object, and any other constant
        element 0. Any choice is right if the formulas then turn out to hold.
        """
        try:
            size = tables["size"]
            relations = _tables(tables["relations"], self.predicates, 0, size)
            functions = _tables(tables["functions"], self.functions, 1, size)
            first_object = min((row[0] for row in relations.get(THING, ())), default=0)
            constants = {
                name: tables["constants"].get(name, first_object if name in self.individuals else 0)
                for name in self.constants
            }
            _require_elements([0, *constants.values()], size)
        except (AttributeError, KeyError, TypeError, ValueError):
            return None
        return Model(
            ModelTables(size=size, constants=constants, relations=relations, functions=functions)
        )


def _tables(
    given: Mapping[str, Sequence[Sequence[int]]], arities: dict[str, int], extra: int, size: int
) -> dict[str, Sequence[Sequence[int]]]:
    found = {name: rows for name, rows in given.items() if name in arities}
    for name, rows in found.items():
        if set(map(len, rows)) - {arities[name] + extra}:
            raise ValueError(name)
        _require_elements(set().union(*rows), size)
    return found


def _require_elements(values: Iterable[object], size: object) -> None:
    if type(size) is not int or not all(type(each) is int and 0 <= each < size for each in values):
        raise ValueError
