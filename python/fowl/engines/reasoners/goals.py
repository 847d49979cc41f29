"""The conjectures that an OWL reasoner can be asked: a subclass or an instance statement."""

from gavel.logic.logic import (
    BinaryFormula,
    Constant,
    PredicateExpression,
    QuantifiedFormula,
    UnaryFormula,
    Variable,
)

from fowl.logic import formulas as f
from fowl.logic.namespaces import OWL
from fowl.logic.symbols import Kind, Symbols


def in_owl(formula: f.Formula, symbols: Symbols) -> list[str] | None:
    """The words that `fowl.bridge.Reasoning.entails` takes, if it is such a statement."""

    def iri_of(name: str, kind: Kind) -> str:
        return (symbols[name].kind is kind and symbols[name].iri) or ""

    def class_of(node: f.Node) -> str:
        match node:
            case PredicateExpression(predicate=name, arguments=[Variable()]):
                return iri_of(name, Kind.CLASS)
        return ""

    words = [""]
    match formula:
        case PredicateExpression(predicate=name, arguments=[Constant(symbol=individual)]):
            words = ["instance", iri_of(individual, Kind.INDIVIDUAL), iri_of(name, Kind.CLASS)]
        case UnaryFormula(formula=QuantifiedFormula(quantifier=f.EXISTS, variables=[_]) as some):
            words = ["subclass", class_of(some.formula), OWL + "Nothing"]
        case QuantifiedFormula(quantifier=f.FORALL, variables=[_], formula=body):
            match body:
                case UnaryFormula(formula=member):
                    words = ["subclass", class_of(member), OWL + "Nothing"]
                case BinaryFormula(left=child, operator=f.IMPLIES, right=parent):
                    words = ["subclass", class_of(child), class_of(parent)]
    return words if all(words) else None
