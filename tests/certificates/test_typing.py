"""Models keep objects and data values apart, also for entities that no axiom mentions."""

import pytest

import fowl
from conformance.material import BFO_AXIOMS
from fowl.certificates import Certificate, read_certificate, write_certificate
from fowl.kernel.models.model import pack, unpack
from support.ontologies import T

THING, LITERAL = (
    "http://www.w3.org/2002/07/owl#Thing",
    "http://www.w3.org/2000/01/rdf-schema#Literal",
)
VALUE, OBJECT = 0, 1
DECLARED = """Declaration(Class(:Lonely)) Declaration(NamedIndividual(:hermit))
    Declaration(ObjectProperty(:knows)) Declaration(DataProperty(:age))"""


@pytest.fixture
def verify(owl, write, tmp_path):
    def verify(relations, constants):
        rows = {T + name: each for name, each in ({"Lonely": [[OBJECT]]} | relations).items()}
        rows |= {THING: [[OBJECT]], LITERAL: [[VALUE]]}
        model = pack({"size": 2, "constants": constants, "relations": rows, "functions": {}})
        upper, path = write("upper.clif", "(forall (x) (if (P x) (Q x)))"), tmp_path / "models.json"
        write_certificate(Certificate("upper.clif", None, [model]), path)
        bridge = write("bridge.clif", "(forall (x) (if (P x) (Linked x)))")
        source = owl(DECLARED + " Declaration(Class(:Linked))")
        return fowl.verify(source, path, upper, bridge=bridge)

    return verify


@pytest.mark.parametrize(
    ("relations", "constants", "message"),
    [
        ({"Lonely": [[VALUE]]}, {}, "Lonely has only objects as instances"),
        ({"knows": [[OBJECT, VALUE]]}, {}, "knows relates only objects"),
        ({"age": [[OBJECT, OBJECT]]}, {}, "age relates only objects to data values"),
        ({}, {T + "hermit": VALUE}, "hermit is an object"),
    ],
)
def test_an_ill_typed_model_is_refused(verify, relations, constants, message):
    with pytest.raises(fowl.InputError, match=f"model 0 breaks {message}"):
        verify(relations, constants)


def test_a_model_may_leave_out_an_individual_that_no_axiom_mentions(verify):
    assert verify({"Linked": [[OBJECT]]}, {}).verdict == "consistent"


def test_validate_gives_a_class_without_axioms_an_object(shared, owl, tmp_path):
    source = owl(DECLARED + " SubClassOf(:Tool <http://purl.obolibrary.org/obo/BFO_0000040>)")
    path = tmp_path / "models.json"
    result = fowl.validate(source, upper_dir=BFO_AXIOMS, certificate=path, cache=False)
    assert result.verdict == "consistent"
    written = read_certificate(path)
    model = unpack(written.models[written.inhabited[T + "Lonely"]])
    members = [*model["relations"][T + "Lonely"], [model["constants"][T + "hermit"]]]
    assert all(each in model["relations"][THING] for each in members)
