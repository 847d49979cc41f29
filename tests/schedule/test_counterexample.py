"""A model, in the user's words."""

import pytest

import fowl
from support.ontologies import PLANT


@pytest.mark.parametrize("prover", ["builder", "cvc5"])
def test_a_model_is_told_as_a_counterexample(write, prover):
    question = write("q.clif", "(forall (x) (if (Device x) (Pump x)))")
    (result,) = fowl.prove(PLANT, question, provers=[prover]).results
    assert "is not Pump" in " ".join(result.counterexample)
