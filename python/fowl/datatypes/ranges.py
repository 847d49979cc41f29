"""Datatypes and their restrictions, as sets of values."""

import operator
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from fowl.datatypes import regex
from fowl.datatypes.regex import Regex, either, repeat, then
from fowl.datatypes.values import (
    FAMILIES,
    INTEGER_BOUNDS,
    STRING_PATTERNS,
    Literal,
    Value,
    value_of,
)
from fowl.logic.namespaces import reserved_name

INTEGER, DECIMAL, RATIONAL, REAL = range(4)
ORDERED = ("number", "float", "double", "time")
WIDEST_ZONE = 14 * 3600
COMPARISONS = {
    "xsd:minInclusive": operator.ge,
    "xsd:minExclusive": operator.gt,
    "xsd:maxInclusive": operator.le,
    "xsd:maxExclusive": operator.lt,
}

# Strings, URIs and octets are all words. A string's word ends with a mark and its language tag.
_MARK = ("chars", (regex.END, regex.END + 1))
_TAG = regex.parse("[a-z]{1,8}(-[a-z0-9]{1,8})*")
_LETTERS = {
    **dict.fromkeys(["text", "uri"], ("chars", regex.XML_CHARS)),
    **dict.fromkeys(["hex", "base64"], ("chars", (0, 256))),
}
WORDS = tuple(_LETTERS)
_ANY_TEXT = repeat(_LETTERS["text"])
_ANY_TAG = then(_MARK, repeat(_TAG, 0, 1))


@dataclass(frozen=True)
class Range:
    """The values of one family that meet every condition."""

    family: str
    bounds: tuple[tuple[str, Any], ...] = ()
    """Facets of COMPARISONS, each with the data of its value."""
    level: int = REAL
    zoned: bool = False
    shapes: tuple[Regex, ...] = ()
    """At least one, in a family of words."""

    def __contains__(self, value: Value) -> bool:
        if value.family != self.family:
            return False
        if self.family in WORDS:
            return all(regex.matches(shape, _letters(value)) for shape in self.shapes)
        if self.family == "number" and level_of(value.data) > self.level:
            return False
        if self.zoned and value.data[1] is None:
            return False
        return self.within_bounds(value.data)

    def within_bounds(self, data: Any) -> bool:
        return all(_meets(self.family, data, facet, bound) for facet, bound in self.bounds)


def level_of(number: Fraction) -> int:
    if number.denominator == 1:
        return INTEGER
    return RATIONAL if pow(10, number.denominator.bit_length(), number.denominator) else DECIMAL


def _meets(family: str, data: Any, facet: str, bound: Any) -> bool:
    compare = COMPARISONS[facet]
    if family == "time":
        if (data[1] is None) == (bound[1] is None):
            return bool(compare(data[0], bound[0]))
        # A time without a zone is before or after one with a zone only if it is so in every zone.
        margin = bound[0] + (WIDEST_ZONE if "min" in facet else -WIDEST_ZONE)
        return bool(data[0] != margin and compare(data[0], margin))
    if family == "number":
        return bool(compare(data, bound))
    if data is None or bound is None:
        return False
    return bool(compare(data + (data < 0), bound + (bound < 0)))  # the two zeros compare equal


def _letters(value: Value) -> Iterator[int]:
    if value.family == "text":
        yield from map(ord, value.data[0])
        yield regex.END
        yield from map(ord, value.data[1])
    else:
        yield from map(ord, value.data) if value.family == "uri" else value.data


def range_of(datatype: str, facets: Sequence[tuple[str, Literal]] = ()) -> Range:
    """Raises ValueError, with the reason, for what the datatype map does not define."""
    name = reserved_name(datatype) or datatype
    if name not in FAMILIES:
        raise ValueError(f"{name} is not in the OWL 2 datatype map")
    found = _whole(name)
    for facet, literal in facets:
        known = reserved_name(literal.datatype) in FAMILIES
        value = value_of(literal, trim=True) if known else None
        narrower = value and _restricted(found, reserved_name(facet) or facet, value)
        if not narrower:
            raise ValueError(f"{name} has no facet {reserved_name(facet) or facet} {literal}")
        found = narrower
    return found


def _whole(name: str) -> Range:
    family = FAMILIES[name]
    if name in INTEGER_BOUNDS:
        ends = zip(("xsd:minInclusive", "xsd:maxInclusive"), INTEGER_BOUNDS[name], strict=True)
        return Range(family, tuple((f, Fraction(n)) for f, n in ends if n is not None), INTEGER)
    if family == "text":
        text = regex.parse(STRING_PATTERNS[name]) if name in STRING_PATTERNS else _ANY_TEXT
        tag = {"rdf:PlainLiteral": _ANY_TAG, "rdf:langString": then(_MARK, _TAG)}.get(name, _MARK)
        return Range(family, shapes=(then(text, tag),))
    if family in WORDS:
        return Range(family, shapes=(repeat(_LETTERS[family]),))
    level = {"xsd:decimal": DECIMAL, "owl:rational": RATIONAL}.get(name, REAL)
    return Range(family, level=level, zoned=name == "xsd:dateTimeStamp")


def _restricted(base: Range, facet: str, value: Value) -> Range | None:
    family = base.family
    if facet in COMPARISONS and family in ORDERED and value.family == family:
        return replace(base, bounds=(*base.bounds, (facet, value.data)))
    if family not in WORDS:
        return None
    is_count = value.family == "number" and value.data.denominator == 1 and value.data >= 0
    is_string = value.family == "text" and not value.data[1]
    ending = _ANY_TAG if family == "text" else regex.EMPTY
    if is_count and facet in ("xsd:length", "xsd:minLength", "xsd:maxLength"):
        least = 0 if facet == "xsd:maxLength" else int(value.data)
        most = None if facet == "xsd:minLength" else int(value.data)
        shape = then(repeat(_LETTERS[family], least, most), ending)
    elif is_string and facet == "xsd:pattern" and family in ("text", "uri"):
        shape = then(regex.parse(value.data[0]), ending)
    elif is_string and facet == "rdf:langRange" and family == "text":
        shape = then(_ANY_TEXT, _MARK, _tags_in_range(value.data[0].lower()))
    else:
        return None
    return replace(base, shapes=(*base.shapes, shape))


def _tags_in_range(language_range: str) -> Regex:
    """Basic filtering, RFC 4647."""
    if language_range == "*":
        return _TAG
    if not re.fullmatch("[a-z]{1,8}(-[a-z0-9]{1,8})*", language_range):
        raise ValueError(f"{language_range!r} is not a basic language range")
    return then(regex.parse(language_range), either(regex.EMPTY, regex.parse("-.*")))
