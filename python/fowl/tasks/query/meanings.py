"""What a triple says under the Direct Semantics, by OWL 2's mapping to RDF graphs."""

from collections.abc import Callable
from typing import NamedTuple

from fowl.logic import formulas as f
from fowl.logic.formulas import X, Y, Z, all_of, atom, forall, iff, implies, negate
from fowl.logic.namespaces import OWL, RDF, RDFS
from fowl.logic.symbols import NOTHING, THING, Kind, Symbol
from fowl.owl.background.domains import literal, thing
from fowl.schedule.closed_world.sieve import disjoint

TYPE, SAME, DIFFERENT = RDF + "type", OWL + "sameAs", OWL + "differentFrom"
SUBCLASS, EQUIVALENT, DISJOINT = RDFS + "subClassOf", OWL + "equivalentClass", OWL + "disjointWith"
ANNOTATIONS = [
    *(RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")),
    *(OWL + name for name in ("deprecated", "versionInfo", "priorVersion")),
    *(OWL + name for name in ("backwardCompatibleWith", "incompatibleWith")),
]
"""The annotation properties that every ontology has."""

_CLASS, _OBJECT, _DATA = Kind.CLASS, Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY


def holds(symbol: Symbol, *terms: f.Term) -> f.Formula:
    """The top properties are spelt out, since a model need not interpret them."""
    if symbol.name == "owl:topObjectProperty":
        return all_of(map(thing, terms))
    if symbol.name == "owl:topDataProperty":
        return all_of([thing(terms[0]), literal(terms[1])])
    return atom(symbol.name, *terms)


def compared(predicate: str, one: f.Term, other: f.Term) -> f.Formula:
    """For SAME and DIFFERENT, which relate no data values."""
    relation = f.equal if predicate == SAME else f.unequal
    return all_of([thing(one), thing(other), relation(one, other)])


def _below(one: Symbol, other: Symbol) -> f.Formula:
    if one is other or one.name == NOTHING or other.name == THING:
        return f.TRUE
    places = [X, Y][: one.arity]
    return forall(places, implies(holds(one, *places), holds(other, *places)))


def _equivalent(one: Symbol, other: Symbol) -> f.Formula:
    places = [X, Y][: one.arity]
    if one is other:
        return f.TRUE
    return forall(places, iff(holds(one, *places), holds(other, *places)))


def _inverse(one: Symbol, other: Symbol) -> f.Formula:
    return forall([X, Y], iff(holds(one, X, Y), holds(other, Y, X)))


def _domain(relation: Symbol, kind: Symbol) -> f.Formula:
    return forall([X, Y], implies(holds(relation, X, Y), holds(kind, X)))


def _range(relation: Symbol, kind: Symbol) -> f.Formula:
    return forall([X, Y], implies(holds(relation, X, Y), holds(kind, Y)))


class Relation(NamedTuple):
    kinds: list[tuple[Kind, Kind]]
    """Of its subject and its object."""
    meaning: Callable[[Symbol, Symbol], f.Formula]


_ALIKE = [(_OBJECT, _OBJECT), (_DATA, _DATA)]
RELATIONS = {
    SUBCLASS: Relation([(_CLASS, _CLASS)], _below),
    EQUIVALENT: Relation([(_CLASS, _CLASS), (Kind.DATATYPE, Kind.DATATYPE)], _equivalent),
    DISJOINT: Relation([(_CLASS, _CLASS)], disjoint),
    RDFS + "subPropertyOf": Relation(_ALIKE, _below),
    OWL + "equivalentProperty": Relation(_ALIKE, _equivalent),
    OWL + "propertyDisjointWith": Relation(_ALIKE, disjoint),
    OWL + "inverseOf": Relation([(_OBJECT, _OBJECT)], _inverse),
    RDFS + "domain": Relation([(_OBJECT, _CLASS), (_DATA, _CLASS)], _domain),
    RDFS + "range": Relation([(_OBJECT, _CLASS), (_DATA, Kind.DATATYPE)], _range),
}
OF_PROPERTIES = RELATIONS.keys() - {SUBCLASS, EQUIVALENT, DISJOINT}
DECLARATIONS = {
    OWL + "Class": _CLASS,
    OWL + "ObjectProperty": _OBJECT,
    OWL + "DatatypeProperty": _DATA,
    OWL + "NamedIndividual": Kind.INDIVIDUAL,
}

_Atom = Callable[[f.Term, f.Term], f.Formula]
FUNCTIONAL = OWL + "FunctionalProperty"
"""The one characteristic that a data property can have."""
CHARACTERISTICS: dict[str, Callable[[_Atom], f.Formula]] = {
    FUNCTIONAL: lambda p: forall([X, Y, Z], implies(all_of([p(X, Y), p(X, Z)]), f.equal(Y, Z))),
    OWL + "InverseFunctionalProperty": lambda p: forall(
        [X, Y, Z], implies(all_of([p(Y, X), p(Z, X)]), f.equal(Y, Z))
    ),
    OWL + "ReflexiveProperty": lambda p: forall([X], implies(thing(X), p(X, X))),
    OWL + "IrreflexiveProperty": lambda p: forall([X], negate(p(X, X))),
    OWL + "SymmetricProperty": lambda p: forall([X, Y], implies(p(X, Y), p(Y, X))),
    OWL + "AsymmetricProperty": lambda p: forall([X, Y], implies(p(X, Y), negate(p(Y, X)))),
    OWL + "TransitiveProperty": lambda p: forall(
        [X, Y, Z], implies(all_of([p(X, Y), p(Y, Z)]), p(X, Z))
    ),
}
