"""Files as people save them, and what must be refused."""

import gzip

import pytest

import fowl
from conformance.material import cases
from support.loading import CLASH, verdict

RDF_XML = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">'


@pytest.mark.sweep
def test_the_files_suite(shared):
    for case in cases("files"):
        path, expected = shared / case["args"][1], case["expect"]
        if "verdict" in expected:
            assert verdict(path) == expected["verdict"], case["id"]
            continue
        with pytest.raises(fowl.InputError) as refusal:
            verdict(path)
        assert all(word.lower() in str(refusal.value).lower() for word in expected["refusal"])


@pytest.mark.parametrize(
    "content",
    [
        CLASH.encode("utf-16"),
        CLASH.encode("utf-16-le"),
        CLASH.encode("utf-8-sig"),
        gzip.compress(CLASH.encode("utf-16")),
        f"# a comment\r{CLASH}\r",
        "<urn:a> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#Nothing> .",
        "PREFIX owl: <http://www.w3.org/2002/07/owl#>\n<urn:a> owl:differentFrom <urn:a> .",
        "format-version: 1.2\nontology: x\nowl-axioms: Ontology(ClassAssertion(<http://purl.obolibrary.org/obo/X_1> <urn:a>))\n\n"
        '[Term]\nid: X:1\ndef: "prose" []\nis_a: X:2\ndisjoint_from: X:2\n',
    ],
    ids=range(8),
)
def test_the_content_tells_the_format(write, content):
    assert verdict(write("ontology.txt", content)) == "inconsistent"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"Ontology(\n\nDeclaration(Class(<urn:K\xe4se>)))", "line 3: this is not UTF-8"),
        ('{"error": "not found"}', "empty of statements"),
        ('{"@context": "http://127.0.0.1:9/context", "@id": "urn:a"}', "never fetched"),
        ("Service unavailable", "no ontology syntax"),
        ("Ontology: <urn:x>\nClass: <urn:A>\n  SubClassOf: Missing", "line 3"),
        ("format-version: 1.2\n\n[Term]\nid: X:1\nno colon here\n", "line 5"),
        (
            '# a\n# b\nOntology(Annotation(rdfs:label "a\nb")\nDeclaration(Class(x:A))\n\n)',
            "line 5",
        ),
        ('# a\nOntology(Annotation(rdfs:label "a\nb")\nSubClassOf(<urn:A>)\n\n)', "line 4"),
        (
            '<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n<Declaration>\n<Class abbreviatedIRI="x:A"/>\n</Declaration>\n</Ontology>',
            "line 3",
        ),
        ('{"@id": "urn:a",\n"@type": 3,\n"urn:p": 1}', r"line \d"),
        (gzip.compress(CLASH.encode())[:-9], "gzip file is damaged"),
        (gzip.compress(b" " * 60_000_000), "unpacks to more"),
        (f'<!DOCTYPE r [<!ENTITY e SYSTEM "secret.txt">]>{RDF_XML}&e;</rdf:RDF>', "external"),
        (
            '<!DOCTYPE r [<!ENTITY e0 "ha">'
            + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
            + f"]>{RDF_XML}&e12;</rdf:RDF>",
            "entities expand past",
        ),
    ],
    ids=range(14),
)
def test_bad_files_are_refused(write, content, words):
    with pytest.raises(fowl.InputError, match=words):
        fowl.translate(write("bad.owl", content), offline=True)
