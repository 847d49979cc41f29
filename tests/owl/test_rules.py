"""Rules with built-ins, computed on the values that they bind."""

import re

import pytest

import fowl
from fowl import limits


def rule(text):
    """From `p(?x,?y) add(?z,?y,1) -> A(?x)`. A name of one letter is a class or data property."""

    def argument(word):
        if word.startswith("?"):
            return f"Variable(:{word[1:]})"
        return f'"{word}"^^xsd:integer' if word.isdigit() else word

    def atom(found):
        name, arguments = found[1], " ".join(map(argument, found[2].split(",")))
        if len(name) > 1:
            return f"BuiltInAtom(swrlb:{name} {arguments})"
        return f"{'Class' if name.isupper() else 'DataProperty'}Atom(:{name} {arguments})"

    body, head = (re.sub(r"(\w+)\(([^)]*)\)", atom, side) for side in text.split("->"))
    return f"DLSafeRule(Body({body}) Head({head}))"


def has(individual, **values):
    written = {p: f'"{v}"^^xsd:integer' if isinstance(v, int) else v for p, v in values.items()}
    return " ".join(f"DataPropertyAssertion(:{p} :{individual} {v})" for p, v in written.items())


def date(text):
    return f'"{text}"^^xsd:date'


SUM = rule("add(?g,?n,?t) n(?x,?n) t(?x,?t) -> g(?x,?g)")
SOME = "ClassAssertion(DataSomeValuesFrom(:n {}) :a)"
ONE_OR_TWO = SOME.format('DataOneOf("1"^^xsd:integer "2"^^xsd:integer)')
OVER = 'DatatypeRestriction(xsd:integer xsd:minExclusive "{}"^^xsd:integer)'
ORDERED = rule("s(?x,?s) e(?x,?e) -> lessThan(?s,?e)")


@pytest.mark.parametrize(
    ("axioms", "values"),
    [
        ([SUM, has("a", n=40, t=2), has("b", n=1, t=1)], ["42"]),
        ([SUM, rule("m(?x,?m) multiply(?n,?m,?m) -> n(?x,?n)"), has("a", m=3, t=2)], ["11"]),
        ([rule("g(?x,?n) add(?m,?n,1) lessThan(?m,4) -> g(?x,?m)"), has("a", g=1)], list("123")),
        (
            [
                rule('n(?x,?n) tokenize(?t,?n,";") upperCase(?u,?t) -> g(?x,?u)'),
                has("a", n='"p;q"'),
            ],
            list("PQ"),
        ),
        (
            [
                rule("n(?x,?n) subtract(?g,2020,?y) date(?n,?y,?m,?d,?z) -> g(?x,?g)"),
                has("a", n=date("1990-05-01")),
            ],
            ["30"],
        ),
        ([rule("n(?x,?n) equal(?g,5) -> g(?x,?g)"), has("a", n=1)], ["5"]),
        ([rule("n(?x,?n) multiply(?g,?n,0) -> g(?x,?g)"), ONE_OR_TWO], ["0"]),
        ([SUM, ONE_OR_TWO, has("a", t=1)], []),
    ],
    ids=range(8),
)
def test_computed_values_are_answers(owl, axioms, values):
    result = fowl.query(owl(" ".join(axioms)), "SELECT ?g { :a :g ?g }")
    assert ([each.value for (each,) in result.rows], result.complete) == (values, True)


@pytest.mark.parametrize(
    ("axioms", "verdict"),
    [
        ([SUM, "FunctionalDataProperty(:g)", has("a", n=40, t=2, g=42)], "consistent"),
        ([SUM, "FunctionalDataProperty(:g)", has("a", n=40, t=2, g=41)], "inconsistent"),
        ([SUM, ONE_OR_TWO, has("a", t=1), f"DataPropertyRange(:g {OVER.format(2)})"], "consistent"),
        (
            [SUM, ONE_OR_TWO, has("a", t=1), f"DataPropertyRange(:g {OVER.format(3)})"],
            "inconsistent",
        ),
        ([SUM, SOME.format(OVER.format(17)), has("a", t=1)], "consistent"),
        (
            [rule("n(?x,?n) g(?x,?g) add(?g,?n,1) ->"), has("a", n=1, g='"2"^^xsd:double')],
            "inconsistent",
        ),
        (
            [
                rule(f"n(?x,?n) lessThan(?n,{date('2020-01-01')}) ->"),
                has("a", n=date("2019-12-31")),
            ],
            "inconsistent",
        ),
        (
            [ORDERED, has("a", s=date("2020-01-01"), e=date("2020-01-02"), w='"x"^^:own')],
            "consistent",
        ),
        ([ORDERED, has("a", s=date("2020-01-02"), e=date("2020-01-01"))], "inconsistent"),
    ],
    ids=range(9),
)
def test_verdicts(owl, axioms, verdict):
    assert fowl.check(owl(" ".join(axioms)), explain=False).verdict == verdict


@pytest.mark.parametrize(
    ("axioms", "reason"),
    [
        ([rule("n(?x,?n) add(?m,?n,1) -> n(?x,?m)"), has("a", n=1)], "limit of 10 steps"),
        ([rule("n(?x,?n) add(?n,?m,1) -> g(?x,?m)"), has("a", n=1)], "gives a value"),
        (
            [rule("n(?x,?n) first(?m,?n) -> g(?x,?m)"), has("a", n=1)],
            "swrlb:first is not evaluated",
        ),
        ([SUM, has("a", n='"1"^^:own', t=1)], "does not know the value"),
        (
            [rule("n(?x,?v) t(?x,?v) first(?w,?v) ->"), has("a", n='"1"^^:own', t='"01"^^:own')],
            "swrlb:first",
        ),
        # It is inconsistent, for a reason that no finite table shows.
        (
            [rule("n(?x,?n) add(?m,?n,1) greaterThan(?m,?n) ->"), SOME.format("xsd:integer")],
            "no literal names",
        ),
    ],
    ids=range(6),
)
@pytest.mark.usefixtures("limit_work")
def test_a_rule_that_was_not_checked_bars_the_model(owl, monkeypatch, axioms, reason):
    monkeypatch.setattr(limits, "DERIVATION_STEPS", 10)
    result = fowl.check(owl(" ".join(axioms)))
    assert result.verdict == "unknown"
    assert reason in " ".join(result.caveats)
    assert "owl:Thing" not in " ".join(result.caveats)


@pytest.mark.parametrize(
    ("conclusion", "verdict"),
    [
        (
            f'SubClassOf(DataHasValue(:n "4"^^xsd:integer) DataSomeValuesFrom(:g {OVER.format(7)}))',
            "entailed",
        ),
        (
            f'SubClassOf(DataHasValue(:n "4"^^xsd:integer) DataSomeValuesFrom(:g {OVER.format(8)}))',
            "not-entailed",
        ),
        (rule("n(?x,?n) t(?x,?t) lessThan(?n,?t) -> A(?x)"), "not-entailed"),
    ],
    ids=range(3),
)
def test_a_question_brings_its_own_values(owl, conclusion, verdict):
    premise = owl(rule("n(?x,?n) add(?g,?n,?n) -> g(?x,?g)"))
    assert fowl.entails(premise, owl(conclusion, "c.ofn"), explain=False).verdict == verdict


def test_an_explanation_names_the_rule_and_its_facts(owl):
    axioms = [
        SUM,
        has("a", n=4, t=2),
        has("b", n=9, t=9),
        f"DataPropertyRange(:g {OVER.format(6)})",
    ]
    result = fowl.check(owl(" ".join(axioms)))
    assert sorted(each.kind for each in result.explanation) == ["owl", "owl", "owl", "rule"]


def test_a_class_has_an_instance_with_a_value_that_no_literal_names(owl):
    axioms = [
        rule("n(?x,?n) add(?g,?n,1) -> g(?x,?g)"),
        f"SubClassOf(:A DataSomeValuesFrom(:n {OVER.format(17)}))",
    ]
    assert fowl.check(owl(" ".join(axioms)), classes=True).verdict == "consistent"
