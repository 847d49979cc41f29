"""What the ledger takes, and what the judge lets count."""

import pytest

from fowl.errors import ProverError, SoundnessError
from fowl.kernel import claims
from fowl.kernel.admission import admit
from fowl.kernel.judge import AllAxioms, Judge
from fowl.kernel.ledger import Ledger
from fowl.kernel.reports import Report
from fowl.logic.formulas import X, atom, exists, forall, implies, negate
from fowl.logic.sentences import Background, Origin, Selection, Sentence
from fowl.logic.symbols import Kind, Symbols

SYMBOLS = Symbols()
A, B, C = (SYMBOLS.entity(Kind.CLASS, f"urn:t#{name}") for name in "ABC")
SOME_A = Sentence("some_a", exists([X], atom("A", X)), Origin("owl", "some A"))
A_IS_B = Sentence("a_is_b", forall([X], implies(atom("A", X), atom("B", X))), Origin("owl", ""))
NO_C = Sentence("no_c", forall([X], negate(atom("C", X))), Origin("owl", "no C"))
OURS = Sentence("data_1", exists([X], atom("D", X)), Origin("background", "There are data."))
JUDGE = Judge(frozenset({"hermit"}))


def selection(premises=(SOME_A, NO_C), **fields):
    fields = {"caveats": [], "theory": 2, "is_whole": True} | fields
    return Selection(list(premises), Background([OURS]), **fields)


def proof(used=("no_c",), **fields):
    report = Report("Unsatisfiable", list(used), shows_work=True)
    return JUDGE.rule(report, selection(**fields), None).warrant


def saturation(**fields):
    return JUDGE.rule(Report("Satisfiable", shows_work=True), selection(**fields), None).warrant


@pytest.fixture
def ledger():
    return Ledger(SYMBOLS, lineage=(1, 2))


def test_each_claim_keeps_its_own_evidence_and_axioms(ledger):
    admit(ledger, claims.Empty(C), proof(["no_c", "data_1"]))
    admit(ledger, claims.Inhabited([A]), saturation())
    admit(ledger, claims.Inhabited([A]), JUDGE.weigh({"hermit": False}, selection()))
    assert (ledger.empty[C].evidence, ledger.empty[C].axioms) == ("proof", [NO_C])
    assert (ledger.evidence(), ledger.open_classes()) == (["proof", "saturation"], [B])
    assert ledger.verdict() == "incoherent"
    with pytest.raises(TypeError):
        ledger.empty[B] = ledger.empty[C]


@pytest.mark.parametrize(
    ("claim", "warrant", "why"),
    [
        (claims.Inhabited([A]), proof(), "opposite answer"),
        (claims.Empty(A), saturation(), "opposite answer"),
        (claims.Empty(C), proof(theory=3), "another theory"),
        (claims.Consistent(), saturation(is_whole=False), "less than the theory"),
        (claims.Consistent(), saturation(theory=1), "less than the theory"),
        (claims.Inconsistent(), JUDGE.stated(selection([])), "without its axioms"),
    ],
)
def test_a_warrant_that_does_not_fit_is_a_fault(ledger, claim, warrant, why):
    with pytest.raises(SoundnessError, match=why):
        admit(ledger, claim, warrant)
    assert ledger.entries == ()


def test_a_proof_from_a_part_of_the_theory_counts(ledger):
    admit(ledger, claims.Inconsistent(), proof(theory=1, is_whole=False))
    assert ledger.verdict() == "inconsistent"


def test_a_caveat_leaves_satisfiability_without_a_warrant():
    assert saturation(caveats=["an import was skipped"]) is None
    assert saturation(keeps_models=False) is None
    assert JUDGE.weigh({"hermit": False}, selection(caveats=["an import was skipped"])) is None
    assert JUDGE.weigh({"openllet": True}, selection()) is None


def test_claims_cannot_contradict_each_other(ledger):
    admit(ledger, claims.SubsumersAtMost({A: {A, B}}), saturation())
    for claim in (claims.Empty(A), claims.Inconsistent()):
        with pytest.raises(SoundnessError, match="contradicts"):
            admit(ledger, claim, proof())
        admit(ledger, claim, JUDGE.weigh({"hermit": True}, selection()))
    assert len(ledger.entries) == 1
    admit(ledger, claims.Empty(B), JUDGE.weigh({"hermit": True}, selection()))
    with pytest.raises(ProverError, match="disagree"):
        admit(ledger, claims.Inhabited([B]), saturation())


def test_a_denial_rules_out_the_subclasses_of_the_parent_too(ledger):
    admit(ledger, claims.Subsumptions({C: {B}}), proof())
    assert ledger.open_subsumers(A) == {B, C}
    admit(ledger, claims.NotSubsumed(A, B), saturation())
    assert (ledger.open_subsumers(A), A in ledger.inhabited) == (set(), True)


def test_a_refutation_of_the_background_alone_is_a_fault():
    with pytest.raises(SoundnessError, match="data_1"):
        proof(["data_1"])


def test_a_proof_that_uses_an_earlier_result_rests_on_its_grounds():
    lemma = Sentence("empty_3", NO_C.formula, Origin("goal", ""), grounds=(NO_C, A_IS_B))
    assert proof(["some_a", "empty_3"], premises=[SOME_A, lemma]).axioms == [SOME_A, NO_C, A_IS_B]


@pytest.mark.parametrize(("axioms", "counts"), [([SOME_A, NO_C], True), ([SOME_A, A_IS_B], False)])
def test_the_model_of_a_module_is_checked_against_the_axioms_left_out(axioms, counts):
    module = selection([SOME_A], all_axioms=AllAxioms(lambda: axioms))
    tables = {"size": 1, "constants": {}, "relations": {"A": [[0]], "D": [[0]]}, "functions": {}}
    ruling = JUDGE.rule(Report("Satisfiable", model=tables), module, None)
    assert (ruling.warrant is not None, "outside the module" in ruling.fault) == (
        counts,
        not counts,
    )


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (claims.SubsumersAtMost({A: {A, B}}), claims.Subsumptions({A: {C}})),
        (claims.NotSubsumed(A, C), claims.Subsumptions({A: {C}})),
        (claims.Subsumptions({A: {B}, B: {C}}), claims.NotSubsumed(A, C)),
        (claims.MembersAtMost({A: {B}}), claims.Memberships({A: {C}})),
    ],
)
def test_a_proof_cannot_overrule_a_model_in_silence(ledger, first, second):
    def warrant(claim):
        return proof() if isinstance(claim, claims.Proved) else saturation()

    admit(ledger, first, warrant(first))
    with pytest.raises(SoundnessError, match="contradicts"):
        admit(ledger, second, warrant(second))
