"""validate --upper dolce: conflicts that only the first-order axioms show."""

from dataclasses import replace

import pytest

import fowl
from fowl.kernel.goals import Goal
from fowl.options import Options
from fowl.schedule.scheduler import Scheduler
from fowl.tuning import FULL_EFFORT
from fowl.upper.description import description_of

DOLCE = description_of("dolce")
HEADER = """Prefix: : <http://example.org/t#>
Prefix: d: <https://w3id.org/DOLCE/OWL/DOLCEbasic#>
Ontology: <http://example.org/t>
Import: <https://w3id.org/DOLCE/OWL/DOLCEbasic>
Class: Part
"""


@pytest.mark.parametrize(
    ("description", "axiom"),
    [
        ("inverse d:constantPartOf some Part and d:specificallyDependsOn only not Part", "Dd25"),
        ("d:Achievement and inverse d:partOf some d:Accomplishment", "Ad13"),
    ],
    ids=["a whole without its part", "an instant with a long part"],
)
def test_an_empty_class_is_explained_by_the_authors_axioms(shared, write, description, axiom):
    result = fowl.validate(
        write("case.omn", f"{HEADER}Class: Whole SubClassOf: {description}"),
        "dolce",
        upper_dir=shared / "corpus/upper/dolce",
        catalog=shared / "cases/first-order/catalog-v001.xml",
        offline=True,
    )
    (empty,) = result.unsatisfiable
    assert empty.label == "Whole"
    assert not empty.owl_alone
    assert any(axiom in each.axiom for each in empty.explanation)


def test_each_shortcut_follows_from_the_axioms_that_it_names(shared, owl):
    options, theory = Options(provers=["fol"]), fowl.translate(owl(""))
    statements, _ = DOLCE.read_axioms(shared / "corpus/upper/dolce", options)
    by_id = {each.name: theory.adopt(each, "upper") for each in statements}
    assert by_id.keys() >= set(DOLCE.prolific)
    with Scheduler.of(options) as scheduler:
        for statement, ids in DOLCE.shortcuts():
            goal = Goal(replace(theory.adopt(statement, "upper"), name="goal"))
            selection = theory.select([by_id[name] for name in ids], goal.sentence)
            assert scheduler.suppose(theory, goal, FULL_EFFORT, [selection]).outcome.is_refuted, (
                statement.comment
            )
