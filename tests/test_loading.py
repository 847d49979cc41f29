"""Files as people save them, imports, and what must be refused."""

import gzip
import time

import pytest

import fowl
from fowl.documents import download
from shared_material import cases

CLASH = "Ontology(<urn:clash> ClassAssertion(owl:Nothing <urn:a>))"
RDF_XML = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">'


def verdict(source, **options):
    return fowl.check(source, **{"explain": False, "offline": True} | options).verdict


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
    ids=range(10),
)
def test_bad_files_are_refused(write, content, words):
    with pytest.raises(fowl.InputError, match=words):
        fowl.translate(write("bad.owl", content), offline=True)


@pytest.mark.parametrize(
    "triples",
    [
        ":p rdfs:domain owl:Nothing . :a :p :b .",
        ":p a owl:ObjectProperty ; rdfs:domain owl:Nothing . :a :p 1 .",
        ":p a owl:ObjectProperty . :a a [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :A ; owl:allValuesFrom owl:Nothing ] .",
        ":p a owl:ObjectProperty . :C a owl:Restriction ; owl:onProperty :p ; owl:allValuesFrom owl:Nothing . :a a :C ; :p :b .",
    ],
)
def test_what_the_rdf_mapping_drops_is_never_consistent(turtle, triples):
    try:
        result = fowl.check(turtle(triples))
    except fowl.InputError as refusal:
        assert "restriction" in str(refusal)
    else:
        assert result.verdict == "inconsistent" or (result.verdict == "unknown" and result.caveats)


def test_an_undeclared_property_that_nothing_constrains_is_only_a_warning(turtle):
    result = fowl.check(turtle(':a a :A ; :note "x" .'))
    assert result.verdict == "consistent"
    assert "note" in result.warnings[0]


def test_cyclic_imports_share_their_declarations(turtle):
    turtle("<urn:b> a owl:Ontology ; owl:imports <urn:a> . :x :p :y .", "second.ttl")
    main = turtle(
        "<urn:a> a owl:Ontology ; owl:imports <urn:b> . :p a owl:ObjectProperty ; rdfs:domain owl:Nothing ."
    )
    assert verdict(main) == "inconsistent"


@pytest.mark.parametrize("ending", ["ofn", "omn", "ttl"])
def test_blank_nodes_of_different_documents_differ(write, ending):
    texts = {
        "ofn": "Ontology(<urn:{0}> Import(<urn:{1}>) DisjointClasses(<urn:a#C> <urn:b#C>) ClassAssertion(<urn:{0}#C> _:x))",
        "omn": "Ontology: <urn:{0}>\nImport: <urn:{1}>\nClass: <urn:a#C>\nClass: <urn:b#C> DisjointWith: <urn:a#C>\nIndividual: _:x Types: <urn:{0}#C>",
        "ttl": "@prefix o: <http://www.w3.org/2002/07/owl#> . <urn:{0}> a o:Ontology ; o:imports <urn:{1}> . <urn:a#C> o:disjointWith <urn:b#C> . _:x a <urn:{0}#C> .",
    }
    write(f"b.{ending}", texts[ending].format("b", "a"))
    assert verdict(write(f"a.{ending}", texts[ending].format("a", "b"))) == "consistent"


def test_the_catalog_comes_before_siblings(owl, write):
    main = owl("Import(<urn:clash>)")
    write("sibling.ofn", CLASH)
    assert verdict(main) == "inconsistent"
    write("elsewhere/calm file.ofn", "Ontology(<urn:clash>)")
    write(
        "catalog-v001.xml",
        '<catalog><uri name="urn:clash" uri="elsewhere/calm%20file.ofn"/></catalog>',
    )
    assert verdict(main) == "consistent"


def test_two_siblings_with_one_iri_are_not_guessed_between(owl, write):
    write("one.ofn", CLASH)
    write("two.ofn", "Ontology(<urn:clash>)")
    with pytest.raises(fowl.InputError, match="one.ofn, two.ofn"):
        verdict(owl("Import(<urn:clash>)"))


def test_a_skipped_import_bars_consistent_but_not_inconsistent(owl):
    with pytest.raises(fowl.InputError, match="urn:lost.*--skip-missing-imports"):
        verdict(owl("Import(<urn:lost>)"))
    assert verdict(owl("Import(<urn:lost>)"), skip_missing_imports=True) == "unknown"
    assert (
        verdict(
            owl("Import(<urn:lost>) SubClassOf(owl:Thing owl:Nothing)"), skip_missing_imports=True
        )
        == "inconsistent"
    )


def test_imports_are_negotiated_redirected_and_cached(owl, site):
    site.serve("start", lambda _: (303, {"Location": f"{site.url}/real"}, b""))
    site.serve(
        "real",
        lambda asked: (
            200,
            {},
            CLASH.encode() if "rdf+xml" in asked.headers["Accept"] else b"<html>",
        ),
    )
    main = owl(f"Import(<{site.url}/start>)")
    with pytest.raises(fowl.InputError, match="--offline"):
        verdict(main)
    assert site.requests == []
    assert (
        verdict(main, offline=False)
        == verdict(main, offline=False)
        == verdict(main)
        == "inconsistent"
    )
    assert len(site.requests) == 2
    assert verdict(f"{site.url}/real", offline=False) == "inconsistent"


@pytest.mark.parametrize(
    ("page", "words"),
    [
        (lambda _: (200, {}, b"<!DOCTYPE html><html></html>"), "HTML"),
        (lambda _: (200, {"Content-Length": 999}, CLASH.encode()), "download failed"),
        (lambda _: (500, {}, b""), "500"),
        (lambda _: time.sleep(1) or (200, {}, b""), "timed out"),
    ],
)
def test_a_bad_download_is_not_kept(owl, site, monkeypatch, page, words):
    monkeypatch.setattr(download, "SILENCE_SECONDS", 0.3)
    site.serve("page", page)
    with pytest.raises(fowl.InputError, match=words):
        verdict(owl(f"Import(<{site.url}/page>)"), offline=False)
    assert not download.cached(f"{site.url}/page").exists()


def test_a_downloaded_document_cannot_import_local_files(site, write):
    site.serve(
        "page",
        lambda _: (200, {}, f"Ontology(Import(<{write('local.ofn', CLASH).as_uri()}>))".encode()),
    )
    with pytest.raises(fowl.InputError, match="may not import local"):
        verdict(f"{site.url}/page", offline=False)
