"""A finite stand-in for OWL's data values, and the meaning of data ranges in it.

Each token below is a different real value, so a model over them is a real model. The converse
holds as long as ontologies have one data property, no keys, no cardinality above 2, facets only on
xsd:integer, and no literals but `LITERALS`. Their data ranges then cannot tell apart two values of
one of the six large regions, and their restrictions cannot tell three such values of an object from
more. So three values from each region do for all.
"""

from functools import cache
from operator import ge, gt, le, lt

from conformance.differential.syntax import Tree


def literals(datatype: str, *forms: object) -> tuple[str, ...]:
    return tuple(f'"{form}"^^xsd:{datatype}' for form in forms)


SMALL_INTEGERS = literals("integer", 0, 1, 2, 3)
LITERALS = SMALL_INTEGERS + literals("string", "u", "1") + literals("boolean", "true", "false")
VALUES = (
    LITERALS
    + literals("integer", -1, -2, -3)
    + literals("integer", 4, 5, 6)
    + literals("decimal", 0.5, 1.5, 2.5)
    + literals("double", 0.5, 1.5, 2.5)
    + literals("string", "x", "y", "z")
    + literals("anyURI", "urn:x", "urn:y", "urn:z")
)
FACETS = {
    "xsd:minInclusive": ge,
    "xsd:minExclusive": gt,
    "xsd:maxInclusive": le,
    "xsd:maxExclusive": lt,
}


def number(literal: str) -> int:
    return int(literal.split('"')[1])


@cache
def values_in(data_range: Tree) -> frozenset[str]:
    match data_range:
        case "rdfs:Literal":
            return frozenset(VALUES)
        case "xsd:decimal":
            return frozenset(v for v in VALUES if v.endswith(("xsd:decimal", "xsd:integer")))
        case "xsd:nonNegativeInteger":
            return frozenset(v for v in values_in("xsd:integer") if number(v) >= 0)
        case "xsd:integer" | "xsd:double" | "xsd:string" | "xsd:boolean":
            return frozenset(v for v in VALUES if v.endswith(data_range))
        case ("DataOneOf", *members):
            return frozenset(members)
        case ("DataUnionOf", left, right):
            return values_in(left) | values_in(right)
        case ("DataIntersectionOf", left, right):
            return values_in(left) & values_in(right)
        case ("DataComplementOf", operand):
            return frozenset(VALUES) - values_in(operand)
        case ("DatatypeRestriction", "xsd:integer", *facets):
            limits = list(zip(facets[::2], facets[1::2], strict=True))
            return frozenset(
                value
                for value in values_in("xsd:integer")
                if all(FACETS[facet](number(value), number(limit)) for facet, limit in limits)
            )
    raise ValueError(f"not a data range: {data_range}")
