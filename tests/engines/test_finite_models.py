"""Vampire's models."""

import pytest

import fowl
from fowl.engines import adapters
from fowl.engines.finite_models import read_finite_model

MODEL = """
tff('declare_$i1',type,'fmb_$i_1':$i).
tff('finite_domain_$i',axiom, ! [X:$i] : ( X = 'fmb_$i_1' | X = 'fmb_$i_2' ) ).
tff('distinct_domain_$i',axiom, 'fmb_$i_1' != 'fmb_$i_2' ).
tff('declare_Paris,_Texas',type,'Paris,_Texas':$i).
tff('Paris,_Texas_definition',axiom,'Paris,_Texas' = 'fmb_$i_2').
tff(function_f,axiom, f('fmb_$i_1') = 'fmb_$i_2' & f('fmb_$i_2') = 'fmb_$i_1' ).
tff(z_definition,axiom,z).
tff(y_definition,axiom,~y).
tff('predicate_a. 5% & (b)',axiom,
           'a. 5% & (b)'('fmb_$i_1')
%          'a. 5% & (b)'('fmb_$i_2') undefined in model
).
"""


def test_names_may_hold_any_punctuation():
    tables = read_finite_model(MODEL)
    assert (tables["size"], tables["constants"]["Paris,_Texas"]) == (2, 1)
    assert tables["relations"] == {"z": [[]], "a. 5% & (b)": [[0]]}
    assert tables["functions"] == {"f": [[0, 1], [1, 0]]}


def test_vampire_loses_no_individual(owl):
    if not adapters.locate("vampire"):
        pytest.skip("Vampire is neither on PATH nor in VAMPIRE")
    path = owl("ClassAssertion(:City <http://example.org/t#Paris,_Texas>) ClassAssertion(:Town :b)")
    result = fowl.query(path, "SELECT ?x { ?x a :City }", provers=["vampire"])
    assert ([row[0].label for row in result.rows], result.complete) == (["Paris,_Texas"], True)
