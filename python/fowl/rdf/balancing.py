"""Balancing (RDF-Based Semantics, section 7.1): states what OWL 2 DL takes for granted."""

from fowl.logic.namespaces import OWL, RDF, RDFS, XSD, expand
from fowl.rdf.graph import TYPE, Graph, Node, Triple, is_blank

_ANNOTATIONS = {
    *(RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")),
    *(OWL + name for name in ("deprecated", "versionInfo", "priorVersion")),
    *(OWL + name for name in ("backwardCompatibleWith", "incompatibleWith")),
}
_DECLARATIONS = {
    RDFS + "Datatype",
    *(OWL + name for name in ("Class", "NamedIndividual", "ObjectProperty")),
    *(OWL + name for name in ("DatatypeProperty", "AnnotationProperty")),
}
_EXPRESSION_TYPES = {OWL + "Class", OWL + "Restriction", RDFS + "Datatype", RDF + "List"}
_EXPRESSION_PROPERTIES = set(
    map(
        expand,
        """rdf:first rdf:rest rdf:langRange owl:intersectionOf owl:unionOf owl:complementOf
        owl:oneOf owl:inverseOf owl:onProperty owl:someValuesFrom owl:allValuesFrom owl:hasValue
        owl:hasSelf owl:cardinality owl:minCardinality owl:maxCardinality owl:qualifiedCardinality
        owl:minQualifiedCardinality owl:maxQualifiedCardinality owl:onClass owl:onDataRange
        owl:datatypeComplementOf owl:onDatatype owl:withRestrictions""".split(),
    )
)


def balance(premise: Graph, conclusion: Graph) -> tuple[list[Triple], list[Triple]]:
    """What the premise gains, and what is left of the conclusion.

    The conclusion loses its annotations and its header. The premise gains the conclusion's
    declarations, and a copy of each of its expressions and lists.
    """

    def typed(graph: Graph, *kinds: str) -> set[Node]:
        return {s for s, _, kind in graph.with_predicate(TYPE) if kind in kinds}

    annotations = _ANNOTATIONS | typed(premise, OWL + "AnnotationProperty")
    annotations |= typed(conclusion, OWL + "AnnotationProperty")
    dropped = typed(conclusion, OWL + "Ontology", OWL + "Axiom", OWL + "Annotation")
    deprecations = (OWL + "DeprecatedClass", OWL + "DeprecatedProperty")
    kept = [
        (subject, predicate, value)
        for subject, predicate, value in conclusion.triples
        if subject not in dropped and predicate not in annotations and value not in deprecations
    ]
    gained = [(_copy(s), p, _copy(o)) for s, p, o in kept if _is_taken_for_granted(s, p, o)]
    return gained, kept


def _is_taken_for_granted(subject: Node, predicate: Node, value: Node) -> bool:
    if predicate == TYPE:
        return value in (_EXPRESSION_TYPES if is_blank(subject) else _DECLARATIONS)
    is_structure = predicate in _EXPRESSION_PROPERTIES or str(predicate).startswith(XSD)
    return is_blank(subject) and is_structure


def _copy(node: Node) -> Node:
    return f"{node}_copy" if is_blank(node) else node
