"""The input on which the tableau reasoners are not even asked for their opinion.

Their word is never taken unconfirmed unless the user insists. But here both may read the input
otherwise than fowl does, so that even their agreement would show nothing.
"""

import re

from fowl.datatypes.values import FAMILIES, INTEGER_BOUNDS, Literal, value_of
from fowl.logic.namespaces import reserved_name
from fowl.logic.symbols import LITERAL
from fowl.owl.java.session import Session

_TRUSTED_FORMS = {
    **dict.fromkeys(INTEGER_BOUNDS, r"[+-]?[0-9]{1,18}"),
    "xsd:decimal": r"-?[0-9]+(\.[0-9]+)?",
    "xsd:boolean": "true|false",
    "xsd:string": r"[ -?A-~]*",
    "xsd:anyURI": r"[A-Za-z0-9:/#._-]*",
}
_TRUSTED_DATATYPES = {*_TRUSTED_FORMS, LITERAL, "xsd:double", "xsd:float", "xsd:dateTime"}
_TRUSTED_FACETS = {"minInclusive", "minExclusive", "maxInclusive", "maxExclusive"}
_DOUBTS = {
    "large-cardinality": "a cardinality is too large for it",
    "top-or-bottom-property": "it is unreliable on the top and bottom properties",
    "keys": "it is unreliable on keys",
}


def doubt_about(session: Session, insist: bool) -> str | None:
    found = session.expressivity
    for feature, reason in _DOUBTS.items():
        if feature in found["features"] and (feature == "large-cardinality" or not insist):
            return reason
    literals = [Literal(*parts) for parts in sorted(found["literals"])]
    for literal in literals:
        form = _TRUSTED_FORMS.get(reserved_name(literal.datatype) or "", "(?!)")
        form = r"[ -~]*" if insist and form == _TRUSTED_FORMS["xsd:string"] else form
        if literal.language or not re.fullmatch(form, literal.lexical) or not value_of(literal):
            return f"it is unreliable on literals such as {literal}"
    if not insist and len(set(map(value_of, literals))) < len(literals):
        return "it is unreliable where one value has two spellings"
    for iri in found["datatypes"]:
        name = reserved_name(iri) or iri
        if name not in _TRUSTED_DATATYPES and not (insist and name in FAMILIES):
            return f"it is unreliable on the datatype {name}"
    if untrusted := set(found["facets"]) - _TRUSTED_FACETS:
        return f"it is unreliable on the facet {min(untrusted)}"
    return None


def blind_spot(session: Session) -> str:
    """Why both reasoners may miss the same consequence, if they may.

    Each compiles the property axioms into automata, and each can lose a path in mirroring one.
    """
    if {"inverse", "composite-subproperty"} <= set(session.expressivity["features"]):
        return "it can miss what follows from a chain or a transitive property below an inverse one"
    return ""
