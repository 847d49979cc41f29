"""The finite model builder."""

from hypothesis import given
from hypothesis import strategies as st

from fowl.engines.finding.builder.search import find_model
from fowl.kernel.models.model import Model
from fowl.logic.conversion import to_plain
from fowl.logic.plain import All, Equal, Not, Or, Some
from support.strategies import FORMULAS, MODELS


@given(st.lists(FORMULAS, min_size=1, max_size=3), MODELS)
def test_the_builder_finds_models_of_what_has_one(formulas, model):
    plain = [to_plain(each) for each in formulas]
    true = [each if model.satisfies(each) else Not(each) for each in plain]
    true.append(Some((0,), All((1,), Or((Equal(0, 1), Equal(1, "c"))))))
    assert all(map(Model(find_model(true).tables).satisfies, true))
