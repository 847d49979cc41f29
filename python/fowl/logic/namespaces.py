"""The reserved namespaces."""

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SWRLB = "http://www.w3.org/2003/11/swrlb#"

PREFIXES = {"owl:": OWL, "rdf:": RDF, "rdfs:": RDFS, "xsd:": XSD, "swrlb:": SWRLB}
_PREFIX_OF = {namespace: prefix for prefix, namespace in PREFIXES.items()}


def reserved_name(iri: str) -> str | None:
    """The prefixed name of an IRI in a reserved namespace."""
    namespace, mark, rest = iri.partition("#")
    prefix = _PREFIX_OF.get(namespace + mark)
    return prefix + rest if prefix else None


def expand(name: str) -> str:
    prefix, colon, rest = name.partition(":")
    return PREFIXES[prefix + colon] + rest


def local_name(iri: str) -> str:
    trimmed = iri.rstrip("#/")
    cut = max(trimmed.rfind("#"), trimmed.rfind("/"))
    return trimmed[(cut if cut >= 0 else trimmed.rfind(":")) + 1 :] or iri
