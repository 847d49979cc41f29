import math
import re
import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fowl.datatypes import regex
from fowl.datatypes.ranges import range_of
from fowl.datatypes.regions import regions
from fowl.datatypes.values import Literal, nearest_place, value_of
from fowl.logic.namespaces import expand


def literal(text):
    lexical, _, datatype = text.rpartition("^^")
    return Literal(lexical, expand(datatype if ":" in datatype else "xsd:" + datatype))


def restricted(datatype, **facets):
    iris = {
        name: expand("rdf:langRange" if name == "langRange" else "xsd:" + name) for name in facets
    }
    return range_of(
        literal("^^" + datatype).datatype, [(iris[n], literal(v)) for n, v in facets.items()]
    )


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("+01^^byte", "1.0^^decimal", True),
        ("2/4^^owl:rational", ".5^^decimal", True),
        ("1^^float", "1^^double", False),
        ("0^^double", "-0^^double", False),
        ("NaN^^float", "NaN^^float", True),
        ("16777205.5^^float", "16777206.5^^float", True),
        ("1e400^^double", "INF^^double", True),
        ("1^^boolean", "true^^boolean", True),
        ("a@^^rdf:PlainLiteral", "a^^token", True),
        ("a@EN^^rdf:PlainLiteral", "a@en^^rdf:PlainLiteral", True),
        ("a^^anyURI", "a^^string", False),
        ("0f^^hexBinary", "0F^^hexBinary", True),
        ("0F^^hexBinary", "Dw==^^base64Binary", False),
        ("2020-01-01T24:00:00Z^^dateTime", "2020-01-02T00:00:00+00:00^^dateTimeStamp", True),
        ("2020-01-01T01:00:00+01:00^^dateTime", "2020-01-01T00:00:00Z^^dateTime", False),
        ("<a  y='1' x='2'/>^^rdf:XMLLiteral", '<a x="2" y="1"></a>^^rdf:XMLLiteral', True),
    ],
)
def test_identity_is_by_value(one, other, same):
    values = value_of(literal(one)), value_of(literal(other))
    assert None not in values
    assert (values[0] == values[1]) is same


@pytest.mark.parametrize(
    "text",
    "128^^byte 1.0^^integer 1e3^^decimal 1/0^^owl:rational 1^^owl:real 1f^^float inf^^double yes^^boolean ٣^^int "
    "0^^hexBinary Dx==^^base64Binary 2021-02-29T00:00:00^^dateTime 2020-01-01T24:00:01^^dateTime "
    "2020-01-01T00:00:00^^dateTimeStamp a:b^^NCName en-^^language <a>^^rdf:XMLLiteral a^^rdf:PlainLiteral".split(),
)
def test_ill_typed(text):
    assert value_of(literal(text)) is None


@pytest.mark.parametrize(
    ("values", "size"),
    [
        (restricted("unsignedByte", minExclusive="249.5^^decimal"), 6),
        (restricted("decimal", minInclusive="1^^int", maxInclusive="1^^int"), 1),
        (
            restricted(
                "decimal", minInclusive="1/3^^owl:rational", maxInclusive="1/3^^owl:rational"
            ),
            0,
        ),
        (restricted("owl:real", minExclusive="0^^int", maxExclusive="1^^int"), math.inf),
        (restricted("float", minInclusive="0^^float", maxInclusive="-0^^float"), 2),
        (restricted("float", minExclusive="0^^float", maxExclusive="1.4e-45^^float"), 0),
        (restricted("float"), 2**32 - 2 * (2**23 - 1) + 1),
        (restricted("double", minInclusive="NaN^^double"), 0),
        (
            restricted(
                "dateTime",
                minInclusive="2020-01-01T00:00:00Z^^dateTime",
                maxInclusive="2020-01-01T00:00:00Z^^dateTime",
            ),
            1681,
        ),
        (restricted("string", pattern="[a-c]{1,2}|a^^string"), 12),
        (restricted("string", pattern="a*^^string", maxLength="300^^int"), 301),
        (restricted("NCName", pattern=r"\d+^^string"), math.inf),
        (restricted("NCName", pattern="[0-9]+^^string"), 0),
        (restricted("hexBinary", maxLength="1^^int"), 257),
        (restricted("rdf:PlainLiteral", langRange="de^^string", length="0^^int"), math.inf),
    ],
    ids=range(15),
)
def test_sizes(values, size):
    assert sum(regions([values]).values()) == size


@given(st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), min_size=1, max_size=4))
def test_regions_count_what_enumeration_counts(bounds):
    ranges = [
        restricted("integer", minInclusive=f"{a}^^int", maxExclusive=f"{b}^^int") for a, b in bounds
    ]
    places = [frozenset(i for i, (a, b) in enumerate(bounds) if a <= n < b) for n in range(-9, 10)]
    assert regions(ranges) == {place: places.count(place) for place in places if place}


@given(st.floats(min_value=0, allow_infinity=False))
def test_rounding_agrees_with_the_hardware(number):
    assert nearest_place("double", number) == struct.unpack(">Q", struct.pack(">d", abs(number)))[0]
    if number < 3e38:
        assert (
            nearest_place("float", number) == struct.unpack(">I", struct.pack(">f", abs(number)))[0]
        )


PATTERNS = st.recursive(
    st.sampled_from(["a", "b", "[ab]", "[^a]", "."]),
    lambda inner: st.one_of(
        st.builds("({}|{})".format, inner, inner),
        st.builds("{}{}".format, inner, inner),
        st.builds("({}){}".format, inner, st.sampled_from(["*", "+", "?", "{2}", "{1,3}", "{2,}"])),
    ),
    max_leaves=6,
)


@given(PATTERNS, st.lists(st.text("abc", max_size=5), max_size=20))
def test_patterns_match_as_pythons_do(pattern, texts):
    for text in texts:
        assert regex.matches(regex.parse(pattern), map(ord, text)) == bool(
            re.fullmatch(pattern, text)
        )


@pytest.mark.parametrize(
    ("pattern", "good", "bad"),
    [
        ("^a$", "^a$", "a"),
        ("[a-z-[aeiou]]", "b", "e"),
        (r"\p{Lu}\P{Lu}", "Éa", "ÉA"),
        (r"\i\c*", "a-1", "1"),
        ("(a*)*b", "aab", "a" * 60),
    ],
)
def test_patterns_are_xml_schemas(pattern, good, bad):
    assert [regex.matches(regex.parse(pattern), map(ord, text)) for text in (good, bad)] == [
        True,
        False,
    ]
