"""The formulas in an ontology's annotations."""

import json

import pytest

import fowl

T, NOTHING = "http://example.org/t#", "http://www.w3.org/2002/07/owl#Nothing"
AXIOM = "https://spec.industrialontologies.org/ontology/annotation/firstOrderLogicAxiom"
AXIOMS = "SubClassOf(:Flat :Home) SubClassOf(:Loft :Flat) SubClassOf(:Shop :Site) ObjectPropertyAssertion(:rents :ann :one) ClassAssertion(:Shop :one)"


@pytest.fixture
def annotated(owl):
    def annotated(*formulas, by=f"<{AXIOM}>"):
        return owl(
            AXIOMS + "".join(f' AnnotationAssertion({by} :Flat "{each}")' for each in formulas)
        )

    return annotated


def test_each_formula_gets_its_status_and_its_most_general_consequences(annotated):
    expected = {
        "Loft(x) → Home(x)": ("follows", []),
        "(if (Flat a) (Home a))": ("follows", []),
        "![X]: (('Loft'(X) & 'Shop'(X)) => 'Home'(X))": ("follows", []),
        "Home(x) → Shop(x)": ("adds", [(T + "Home", T + "Shop")]),
        "Flat(x) → rents(x, x) ∧ ¬∃y rents(x, y)": ("adds", [(T + "Flat", NOTHING)]),
        "rents(x, y) → ¬rents(y, x)": ("adds", []),
        "¬Site(x)": ("adds", []),
        "Flat(x) ∧ x < y": ("unknown", []),
    }
    result = fowl.audit(annotated(*expected))
    assert {each.text: (each.status, each.consequences) for each in result.formulas} == expected
    assert [each.text for each in result.formulas if each.contradiction] == ["¬Site(x)"]
    assert all(one.explanation for each in result.formulas for one in each.explained)
    assert (result.verdict, result.together.verdict) == ("inconsistent", "consistent")


def test_every_fault_is_named(annotated):
    expected = {
        "Flat(x)) → Home(x)": ["closes nothing"],
        "∃y Flat(y) ∧ Home(y)": ["y is used outside its quantifier"],
        "Flat(x) → ∃y Home(x)": ["y is bound and never used"],
        "Flatt(x) → rents(x)": ["Did you mean 'Flat'?", "of 2 arguments"],
    }
    for each in fowl.audit(annotated(*expected)).formulas:
        assert each.status == "faulty"
        assert all(
            part in told for part, told in zip(expected[each.text], each.problems, strict=True)
        )


def test_formulas_that_are_sound_alone_can_fail_together(annotated, cli, tmp_path):
    source = annotated("Loft(x) → Shop(x)", "Home(x) → ¬Site(x) <b>", "Home(x) → ¬Site(x)")
    done = cli("audit", source, "--json", "--report", tmp_path / "audit.html")
    result = json.loads(done.stdout)
    assert (done.returncode, [each["label"] for each in result["together"]["unsatisfiable"]]) == (
        1,
        ["Loft"],
    )
    assert "<b>" not in (tmp_path / "audit.html").read_text().partition("<h2>")[2]
    assert cli("audit", annotated("Loft(x) → Shop(x)")).returncode == 0


def test_other_commands_use_them_only_when_asked(annotated):
    source = annotated("¬Site(x)")
    result = fowl.check(source)
    assert result.verdict == "consistent"
    assert "are not used" in result.warnings[0]
    assert fowl.check(source, formula_properties=[AXIOM]).verdict == "inconsistent"
    (found,) = fowl.audit(
        annotated("Loft(x) → Home(x)", by=":note"), formula_properties=T + "note"
    ).formulas
    assert (found.subject, found.status) == (T + "Flat", "follows")


def test_one_formula_does_not_widen_the_variables_of_another(owl, write):
    formulas = ["age(x, v) → Big(v)", "∀w ¬Big(w)"]
    notes = "".join(f' AnnotationAssertion(<{AXIOM}> :Flat "{each}")' for each in formulas)
    path = owl(f"{AXIOMS} Declaration(DataProperty(:age)) {notes}")
    result = fowl.audit(path, axioms=[write("none.fol", "¬Big(x)")])
    assert [each.status for each in result.formulas if each.text == formulas[-1]] == ["follows"]


def test_a_formula_that_was_left_out_bars_consistent(annotated):
    result = fowl.audit(annotated("Flat(x) ∧ ¬Flat(x) ∧ x < y"))
    assert (result.verdict, result.together.verdict) == ("unknown", "consistent")
    assert "comparison" in result.caveats[0]


def test_ascii_that_begins_with_a_bracket_is_not_taken_for_clif(annotated):
    result = fowl.audit(annotated("(not Loft(x)) or Home(x)", "(forall x (Loft(x) => Flat(x)))"))
    assert [each.status for each in result.formulas] == ["follows", "follows"]
