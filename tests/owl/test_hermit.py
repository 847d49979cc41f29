"""HermiT beside the first-order provers."""

import pytest

import fowl
from conformance import against_hermit
from fowl.engines import adapters
from support.provers import GIVING_UP, fake


@pytest.mark.parametrize("count", [30, pytest.param(80, marks=pytest.mark.sweep)])
def test_the_provers_agree_with_hermit(tmp_path, limit_work, count):
    found = [against_hermit.verdicts(seed, tmp_path, timeout=60) for seed in range(count)]
    assert [seed for seed, pair in enumerate(found) if len({*pair} - {"unknown"}) > 1] == []
    assert {ours for ours, _ in found} >= {"consistent", "inconsistent", "entailed", "not-entailed"}


@pytest.mark.parametrize(
    ("premise", "conclusion"),
    [
        # Table 6: a range axiom holds of every pair, and the bottom property has none.
        ("", "ObjectPropertyRange(owl:bottomObjectProperty DataMinCardinality(3 :d))"),
        # Table 10: both assertions are about the value one.
        (
            'DataPropertyAssertion(:d :a "1.0"^^xsd:decimal) NegativeDataPropertyAssertion(:d :a "01"^^xsd:byte)',
            "ClassAssertion(:B :b)",
        ),
    ],
)
def test_where_hermit_is_wrong_it_is_not_asked(owl, write, premise, conclusion):
    files = owl(premise), owl(conclusion, "conclusion.ofn")
    assert fowl.entails(*files).verdict == "entailed"
    weak = fake(write, "weak", GIVING_UP)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(adapters, "chosen", lambda names: [weak])
        assert fowl.entails(*files).verdict != "not-entailed"
