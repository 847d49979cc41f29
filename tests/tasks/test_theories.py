"""First-order theories with no ontology, and the parts of CLIF and TPTP that bear on a verdict."""

import pytest

import fowl
from conformance.material import SHARED


@pytest.fixture
def follows(write):
    def follows(theory, conjecture):
        result = fowl.prove(write("theory", theory), write("goal", conjecture), explain=False)
        return {"entailed": True, "not-entailed": False}[result.verdict]

    return follows


def test_there_are_neither_objects_nor_data(write):
    result = fowl.check(write("one.clif", "(forall (x y) (= x y)) (p a)"), model=True)
    assert (result.verdict, result.warnings[1:]) == ("consistent", [])
    assert result.model == {
        "size": 1,
        "constants": {"a": 0},
        "relations": {"p": [[0]]},
        "functions": {},
    }
    assert fowl.check(write("two.p", 'fof(a, axiom, "x" = "y").')).verdict == "inconsistent"


def test_a_problem_in_clauses_is_decided_with_its_negated_conjecture(write):
    problem = write("p.p", "cnf(all, axiom, p(X)). cnf(denial, negated_conjecture, ~p(witness)).")
    assert fowl.check(problem).verdict == "inconsistent"
    result = fowl.prove(problem, problem)
    assert (result.verdict, result.warnings) == ("entailed", [])
    other = write("q.p", "cnf(one, axiom, p(a)). cnf(denial, negated_conjecture, ~p(witness)).")
    assert fowl.prove(other, other).verdict == "not-entailed"


def test_a_letter_in_the_notation_names_the_theorys_constant(follows):
    assert follows("fof(one, axiom, p(a)).", "p(a) ∧ ⊤")
    assert not follows("fof(one, axiom, p(a)).", "p(x) ∧ ⊤")


def test_numbers_are_exact_and_written_in_one_way(follows):
    assert follows("fof(one, axiom, p(1.5)).", "fof(c, conjecture, p(15.0E-1)).")
    with pytest.raises(fowl.InputError, match="one number in arithmetic, but two in TPTP"):
        follows("fof(one, axiom, p(1)).", "fof(c, conjecture, p(1.0)).")


def test_only_capitals_are_variables_in_prolog_style(write):
    text = "set(prolog_style_variables).\nformulas(sos). p(_a). -p(b). end_of_list."
    assert fowl.check(write("t.in", text)).verdict == "consistent"


def test_commands_about_classes_refuse_it(write):
    with pytest.raises(fowl.InputError, match="first-order theory"):
        fowl.classify(write("one.clif", "(p a)"))


def test_restrictions_hold_when_nested_and_across_imports(follows, write):
    write("inner.clif", "(forall (x) (r x))")
    for inside in ("(forall (x) (r x))", "(cl:imports inner.clif)"):
        theory = f"(cl:restrict p (cl:restrict q (cl:text {inside})))"
        assert follows(theory, "∀x (p(x) ∧ q(x) → r(x))")
        assert not follows(theory, "∀x (q(x) → r(x))")
    twice = "(cl:restrict p (cl:imports inner.clif)) (cl:restrict q (cl:imports inner.clif))"
    assert follows(twice, "∀x (p(x) ∨ q(x) → r(x))")


def test_a_module_restricts_just_if_its_name_is_a_predicate(follows):
    assert follows(
        "(cl:module time (cl:comment 'Order (time only)') (forall (x) (p x)))", "∀x p(x)"
    )
    assert not follows("(cl:module m (forall (x) (p x))) (exists ((x m)) (p x))", "∀x p(x)")


def test_a_restriction_is_by_a_name_and_is_no_title(follows, write):
    write("other.clif", "(p one)")
    assert follows("(cl:restrict other.clif (q one)) (cl:imports other.clif)", "(p one)")
    with pytest.raises(fowl.InputError, match="needs the name of a predicate"):
        follows("(cl:restrict (kind one) (forall (x) (p x)))", "∀x p(x)")


def test_an_import_by_title_brings_that_text_alone(follows, write):
    write("two.clif", "(cl:ttl T1 (cl:text (p one))) (cl:ttl T2 (cl:text (q one)))")
    assert not follows("(cl:imports T1) (q two)", "(q one)")
    for imports in ("T1 T2", "T1 two.clif"):
        assert follows(f"(cl:imports {imports})", "(and (p one) (q one))")


@pytest.mark.parametrize(
    "text",
    [
        "(cl:text (cl:ttl T1) (p one) (cl:module T2 (q one)))",
        "(cl:text T1 (q one)) (p one) (cl:module T2 (q two))",
    ],
)
def test_an_import_by_title_keeps_the_sentences_that_have_none(follows, write, text):
    write("loose.clif", text)
    assert follows("(cl:imports T1)", "(p one)")


def test_names_that_prover9_tells_apart_by_quotes_are_not_merged(write):
    with pytest.raises(fowl.InputError, match="with and without quotes"):
        fowl.check(write("t.in", 'formulas(sos). "1" != 1. end_of_list.'))


@pytest.mark.parametrize("format", ["clif", "text"])
def test_names_that_look_like_syntax_read_back(write, format):
    source = write("t.p", "fof(a, axiom, ![X]: (implies(f(X), that(X)) & x(X))).")
    copy = write("copy", fowl.translate(source).text(format))
    assert fowl.entails(source, copy).verdict == fowl.entails(copy, source).verdict == "entailed"


def test_excluded_names_are_outside_their_module(follows):
    theory = "(cl-module m (cl-excludes tom) (forall (x) (r x))) (s tom)"
    assert follows(theory, "¬m(tom)")
    assert not follows(theory, "∀x r(x)")


def test_prefixes_escapes_and_leading_comments(follows):
    theory = "/** " + "long " * 40_000 + '**/ (cl:prefix e urn:e/) (e:p "caf\\u00e9")'
    assert follows(theory, '("urn:e/p" café)')


def test_an_unclosed_quote_is_blamed_where_it_begins(write):
    lines = [
        "(cl:comment 'one' (p a))",
        "(cl:comment 'two (p b))",
        *["(cl:comment 'more' (p c))"] * 9,
    ]
    with pytest.raises(fowl.InputError, match="line 2: .*quote"):
        fowl.check(write("t.clif", "\n".join(lines)))


def test_negated_conjectures_are_joined_once_all_are_included(follows, write):
    write("more.p", "cnf(n1, negated_conjecture, q(a)). cnf(n2, negated_conjecture, ~q(a)).")
    theory = "/*\ntff(a, type, b).\n*/ fof(a, axiom, q(a) | ~q(a))."
    assert not follows(theory, "include('more.p', [n1]).")
    assert follows(theory, "include('more.p', [n1]). cnf(own, negated_conjecture, ~q(a)).")


def test_dolce_shows_a_conflict_that_owl_alone_does_not(shared):
    cases, folder = shared / "cases/first-order", SHARED / "corpus/upper/dolce"
    source = cases / "dolce-independent-of-itself.ofn"
    result = fowl.validate(source, "dolce", upper_dir=folder, offline=True)
    assert [(each.label, each.owl_alone) for each in result.unsatisfiable] == [("Idea", False)]
