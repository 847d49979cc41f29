"""Datatypes outside OWL 2's map: XML Schema's relations between them, or no verdict."""

import pytest

import fowl
from support.checking import check


def facet(datatype, name, bound, kind=None):
    return f'DatatypeRestriction(xsd:{datatype} xsd:{name} "{bound}"^^xsd:{kind or datatype})'


@pytest.mark.parametrize(
    ("narrow", "wide", "verdict"),
    [
        ("xsd:dayTimeDuration", "xsd:duration", "entailed"),
        ("xsd:yearMonthDuration", "xsd:duration", "entailed"),
        ("xsd:duration", "xsd:dayTimeDuration", "not-entailed"),
        ("xsd:dayTimeDuration", "xsd:yearMonthDuration", "not-entailed"),
        ("xsd:dayTimeDuration", "DataComplementOf(xsd:yearMonthDuration)", "not-entailed"),
        (
            "DataIntersectionOf(xsd:dayTimeDuration xsd:yearMonthDuration)",
            'DataOneOf("P0Y"^^xsd:duration)',
            "entailed",
        ),
        ('DataOneOf("P1D"^^xsd:duration)', "xsd:dayTimeDuration", "entailed"),
        ('DataOneOf("P1D"^^xsd:duration)', 'DataOneOf("PT24H"^^xsd:dayTimeDuration)', "entailed"),
        ('DataOneOf("P1M"^^xsd:duration)', 'DataOneOf("P30D"^^xsd:duration)', "not-entailed"),
        ("xsd:ID", "xsd:string", "entailed"),
        ("xsd:NCName", "xsd:IDREF", "entailed"),
        ("xsd:string", "xsd:ID", "not-entailed"),
        ('DataOneOf("a"^^xsd:ID)', 'DataOneOf("a")', "entailed"),
        ("xsd:integer", "xsd:anyAtomicType", "entailed"),
        ("xsd:date", "xsd:anySimpleType", "entailed"),
        ("xsd:anyAtomicType", "xsd:anySimpleType", "entailed"),
        ("xsd:anySimpleType", "xsd:integer", "not-entailed"),
        ("rdfs:Literal", "xsd:anySimpleType", "unknown"),
        ("xsd:IDREFS", "xsd:NMTOKENS", "unknown"),
        ("xsd:ENTITY", "xsd:NCName", "unknown"),
        ("xsd:date", "xsd:dateTime", "not-entailed"),
        ("xsd:date", "DataComplementOf(xsd:dateTime)", "entailed"),
        (
            facet("date", "minInclusive", "2021-01-01"),
            facet("date", "minExclusive", "2020-06-01Z"),
            "entailed",
        ),
        (
            facet("duration", "maxInclusive", "P27D"),
            facet("duration", "maxExclusive", "P1M"),
            "entailed",
        ),
        (
            facet("duration", "maxInclusive", "P28D"),
            facet("duration", "maxInclusive", "P1M"),
            "not-entailed",
        ),
        (facet("decimal", "fractionDigits", "0", "int"), "xsd:integer", "entailed"),
        (facet("integer", "totalDigits", "2", "int"), "xsd:byte", "entailed"),
        (facet("integer", "totalDigits", "3", "int"), "xsd:byte", "not-entailed"),
        (
            facet("string", "maxLength", "65535", "int"),
            facet("string", "maxLength", "65536", "int"),
            "entailed",
        ),
        (
            facet("string", "maxLength", "65536", "int"),
            facet("string", "maxLength", "65535", "int"),
            "not-entailed",
        ),
        (":own", "xsd:string", "not-entailed"),
    ],
)
@pytest.mark.usefixtures("limit_work")
def test_one_range_within_another(owl, narrow, wide, verdict):
    declared = "Declaration(Datatype(:own))"
    premise = owl(f"{declared} DataPropertyRange(:d {narrow})")
    conclusion = owl(f"DataPropertyRange(:d {wide})", "conclusion.ofn")
    assert fowl.entails(premise, conclusion, explain=False).verdict == verdict


@pytest.mark.parametrize(
    ("datatype", "literal", "verdict"),
    [
        ("xsd:duration", '"P1D"^^xsd:dayTimeDuration', "consistent"),
        ("xsd:dayTimeDuration", '"P1Y"^^xsd:duration', "inconsistent"),
        ("xsd:dayTimeDuration", '"P1Y"^^xsd:dayTimeDuration', "unknown"),
        ("xsd:anySimpleType", '"1"^^xsd:integer', "consistent"),
        ("xsd:anySimpleType", '"one"@en', "unknown"),
        ("xsd:ID", '"a b"', "inconsistent"),
        (":own", '"a"^^:own', "consistent"),
        (":own", '"a"', "unknown"),
        ("xsd:dateTime", '"2020-01-01"^^xsd:date', "inconsistent"),
        (facet("gYear", "maxExclusive", "2020"), '"2020"^^xsd:gYear', "inconsistent"),
        (facet("time", "minInclusive", "09:00:00"), '"17:30:00"^^xsd:time', "consistent"),
        (facet("decimal", "fractionDigits", "2", "int"), '"1.005"^^xsd:decimal', "inconsistent"),
        (facet("string", "minLength", "1000", "int"), '"a"', "inconsistent"),
        (facet("string", "pattern", ".{0,20000}"), '"a"', "consistent"),
    ],
)
@pytest.mark.usefixtures("limit_work")
def test_a_value_in_a_range(owl, datatype, literal, verdict):
    axioms = f"DataPropertyRange(:d {datatype}) DataPropertyAssertion(:d :a {literal})"
    assert check(owl(f"Declaration(Datatype(:own)) {axioms}")).verdict == verdict


SPELLINGS = 'DataPropertyAssertion(:at :a "1 1"^^:own) DataPropertyAssertion(:at :b "1.0 1"^^:own)'


@pytest.mark.parametrize(
    ("axioms", "is_consistent_either_way"),
    [
        ("FunctionalDataProperty(:at) DataPropertyRange(:at :own) SubDataPropertyOf(:at :d)", True),
        ("EquivalentClasses(:A DataSomeValuesFrom(:at :own)) HasKey(:A () (:d))", True),
        ('FunctionalDataProperty(:at) DataPropertyAssertion(:at :a "2 2"^^:own)', False),
        ("HasKey(owl:Thing () (:at)) DifferentIndividuals(:a :b)", False),
        ('NegativeDataPropertyAssertion(:at :a "1.0 1"^^:own)', False),
        ('DataPropertyAssertion(:d :a "1.0 1"^^:own) DisjointDataProperties(:at :d)', False),
        (
            'ClassAssertion(DataAllValuesFrom(:at DataComplementOf(DataOneOf("1 1"^^:own))) :b)',
            False,
        ),
        (
            'ClassAssertion(DataMinCardinality(2 :d DataOneOf("1 1"^^:own "1.0 1"^^:own)) :c)',
            False,
        ),
    ],
    ids=range(8),
)
@pytest.mark.usefixtures("limit_work")
def test_two_spellings_may_be_one_value(owl, axioms, is_consistent_either_way):
    path = owl(f"Declaration(Datatype(:own)) {SPELLINGS} {axioms}")
    result = fowl.check(path, provers=["chase"])
    assert result.verdict == ("consistent" if is_consistent_either_way else "unknown")


@pytest.mark.parametrize("semantics", ["rdfs", "rl"])
def test_the_semantics_of_graphs_keep_to_the_map_of_owl(turtle, semantics):
    path = turtle(':d rdfs:range xsd:dateTime . :a :d "2020-01-01"^^xsd:date .')
    assert fowl.check(path, semantics=semantics, explain=False).verdict == "consistent"
