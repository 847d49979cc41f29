"""The command line's contract, and the reports."""

import json
import subprocess
import sys

import pytest

PLANT = "examples/plant.omn"
HOSTILE = "<script>alert(1)</script> | *x* [a](b)"


def test_exit_status_and_json(cli, owl, write):
    run = cli("check", owl("ClassAssertion(owl:Nothing :a)"), "--json")
    answer = json.loads(run.stdout)
    assert (run.returncode, answer["verdict"], answer["szs"]) == (
        1,
        "inconsistent",
        "Unsatisfiable",
    )
    assert {"prover", "seconds", "caveats"} <= answer.keys()
    assert {"kind": "owl", "axiom": "a Type owl:Nothing"}.items() <= answer["explanation"][
        0
    ].items()
    assert cli("check", owl("Import(<urn:lost>)"), "--skip-missing-imports").returncode == 3
    assert cli("prove", PLANT, write("q.clif", "(Pump intake) (Tank intake)")).returncode == 1


@pytest.mark.parametrize(
    ("arguments", "variables", "words"),
    [
        (["check", "missing.owl"], {}, "missing.owl: no such file"),
        (["check", "examples"], {}, "folder"),
        (["check", PLANT, "--prover", "nonesuch"], {}, "no prover 'nonesuch'"),
        (["check", PLANT, "--timeout", "0"], {}, "--timeout"),
        (["check", PLANT, "--timeout", "nan"], {}, "timeout"),
        (["check", PLANT, "--jobs", "0"], {}, "Invalid value for '--jobs'"),
        (["verify", PLANT, "none.json", "--jobs", "1"], {}, "none.json: cannot be read"),
        (["check", PLANT, "--report", "out.pdf"], {}, ".html or .md"),
        (["classify", PLANT, "--semantics", "rl"], {}, "Direct Semantics"),
        (["translate", PLANT, "-o", PLANT], {}, "also an input"),
        (["translate", PLANT, "-o", "no/such/folder/out.p"], {}, "cannot be written"),
        (["check", PLANT], {"FOWL_JAVA": "/no/java"}, "FOWL_JAVA"),
        (["check", PLANT], {"FOWL_JAVA": "false"}, "Java did not start"),
        (["check", PLANT], {"EPROVER": "/no/e"}, "EPROVER"),
    ],
    ids=range(14),
)
def test_bad_use_gets_one_message(cli, arguments, variables, words):
    run = cli(*arguments, **variables)
    assert (run.returncode, run.stdout) == (2, "")
    assert words in run.stderr and "Traceback" not in run.stderr


def test_java_out_of_memory_says_how_to_give_more(cli, owl):
    path = owl(" ".join(f"SubClassOf(:C{n} :C{n + 1})" for n in range(150_000)))
    run = cli("translate", path, FOWL_JAVA_MEMORY="16m")
    assert run.returncode == 2
    assert "FOWL_JAVA_MEMORY" in run.stderr and "Traceback" not in run.stderr


def test_a_failed_run_leaves_the_output_file(cli, owl, write):
    output, deep = (
        write("out/theory.p", "precious"),
        "ObjectComplementOf(" * 4000 + ":A" + ")" * 4000,
    )
    assert cli("translate", owl(f"SubClassOf(:B {deep})"), "-o", output).returncode == 2
    assert [path.read_text() for path in output.parent.iterdir()] == ["precious"]


def test_help_imports_neither_gavel_nor_java():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "fowl", "--help"], capture_output=True, text=True
    )
    assert "validate" in run.stdout
    assert not any(name in run.stderr for name in ("gavel", "py4j", "jvm"))


def test_several_processes_run_side_by_side():
    runs = [
        subprocess.Popen(
            [sys.executable, "-m", "fowl", "classify", PLANT, "--prover", "fol"],
            stdout=subprocess.PIPE,
        )
        for _ in range(3)
    ]
    assert len({run.communicate()[0] for run in runs}) == 1
    assert [run.returncode for run in runs] == [0, 0, 0]


@pytest.mark.parametrize(
    ("ending", "escaped"), [("html", "&lt;script&gt;"), ("md", r"&lt;/script&gt; \| \*x\* \[a\]")]
)
def test_reports_keep_labels_as_text(cli, owl, tmp_path, ending, escaped):
    path = owl(
        f'SubClassOf(:A :B) DisjointClasses(:A :B) AnnotationAssertion(rdfs:label :A "{HOSTILE}")'
    )
    assert (
        cli("check", path, "--classes", "--report", tmp_path / f"report.{ending}").returncode == 1
    )
    text = (tmp_path / f"report.{ending}").read_text()
    assert "incoherent" in text and escaped in text and "<script" not in text
    assert ("<svg" in text) == (ending == "html")
