"""Runs every benchmark, or those named. GO and ChEBI are those of Debian's emboss-data."""

import os
import random
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import chebi_modules, lubm, validation
from benchmarks.measuring import FOWL, baseline, compare, medians, once
from conformance.material import ONTOLOGIES

OBO = Path(os.environ.get("FOWL_OBO", "/usr/share/EMBOSS/data/OBO"))
FILES = {
    "pizza": ONTOLOGIES / "pizza/pizza.owl",
    "galen": ONTOLOGIES / "galen/galen.owl",
    "cco": ONTOLOGIES / "cco/CommonCoreOntologiesMerged.ttl",
    "wine": ONTOLOGIES / "wine/wine.rdf",
    "mini-tambis": ONTOLOGIES / "mini-tambis/miniTambis.owl",
    "fbbt": ONTOLOGIES / "fbbt/fbbt-simple.obo",
    "go": OBO / "go.obo",
    "chebi": OBO / "chebi.obo",
}
_WINE = "http://www.w3.org/2002/03owlt/miscellaneous/consistent"


def _translate(source: Path, folder: Path) -> list[str]:
    return [*FOWL, "translate", str(source), "--offline", "-o", str(folder / "out.p")]


def start(folder: Path) -> None:
    print(f"--help       {medians([[*FOWL, '--help']], 9)[0].seconds:6.2f} s")


def _translation(names: list[str], runs: int, folder: Path) -> None:
    bare = baseline(folder)
    for name in names:
        compare(name, _translate(FILES[name], folder), [*bare, "load", str(FILES[name])], runs)


def small(folder: Path) -> None:
    _translation(["pizza", "galen", "cco"], 5, folder)


def large(folder: Path) -> None:
    _translation(["go", "chebi"], 3, folder)


def classification(folder: Path) -> None:
    bare = baseline(folder)
    imports = [
        _WINE + "001",
        str(FILES["wine"]),
        _WINE + "002",
        str(FILES["wine"].with_name("food.rdf")),
    ]
    for name in ("pizza", "wine", "galen", "cco"):
        compare(name, _classify(name), [*bare, "hermit", str(FILES[name]), *imports], 3)
    for name in ("pizza", "cco"):
        found = medians([[*_classify(name), "--prover", "fol"]], 3)[0]
        print(f"{name:12} {found.seconds:6.2f} s with --prover fol")


def _classify(name: str) -> list[str]:
    return [*FOWL, "classify", str(FILES[name]), "--offline", "--no-cache", "--json"]


def elk(folder: Path) -> None:
    bare = baseline(folder)
    for name in ("go", "chebi", "fbbt"):
        compare(name, _classify(name), [*bare, "elk", str(FILES[name])], 1)


def tree(folder: Path) -> None:
    """`check` against `translate`, on a tree of classes with one individual each."""
    for count in (20_000, 200_000, 1_000_000):
        path = folder / "tree.ofn"
        with path.open("w") as file:
            file.write("Prefix(:=<http://example.org/tree#>)\nOntology(\n")
            for n in range(1, count // 2 + 1):
                file.write(f"SubClassOf(:C{n} :C{n // 4})\nClassAssertion(:C{n} :i{n})\n")
            file.write(")\n")
        check = [*FOWL, "check", str(path), "--offline"]
        compare(f"{count:,}", check, _translate(path, folder), 1)


def queries(folder: Path) -> None:
    lubm.answers(folder)
    lubm.growth(folder)


def growth(folder: Path) -> None:
    """A fifth each of subclass axioms, restrictions, class assertions, links and distinct literals."""
    for count in (100_000, 1_000_000):
        pick, fifth, path = random.Random(0).randrange, count // 5, folder / "generated.ofn"
        with path.open("w") as file:
            file.write("Prefix(:=<http://example.org/generated#>)\nOntology(\n")
            for n in range(fifth):
                file.write(
                    f"SubClassOf(:C{n + 1} :C{n // 4})\n"
                    f"SubClassOf(:C{n} ObjectSomeValuesFrom(:r{n % 50} :C{pick(fifth)}))\n"
                    f"ClassAssertion(:C{pick(fifth)} :i{n})\n"
                    f"ObjectPropertyAssertion(:r{n % 50} :i{n} :i{pick(fifth)})\n"
                    f'DataPropertyAssertion(:d{n % 9} :i{n} "{n}"^^xsd:{"integer" if n % 2 else "string"})\n'
                )
            file.write(")\n")
        found = once(_translate(path, folder))
        assert found.status == 0
        size = (folder / "out.p").stat().st_size / 1e6
        print(
            f"{count:9,} axioms {found.seconds:6.1f} s {found.megabytes:6.0f} MB, output {size:.0f} MB",
            flush=True,
        )


def validate(folder: Path) -> None:
    validation.run()


def modules(folder: Path) -> None:
    chebi_modules.run(FILES["chebi"], folder)


PARTS = {
    part.__name__: part
    for part in (start, small, large, growth, classification, elk, tree, queries, validate, modules)
}

if __name__ == "__main__":
    if missing := [str(path) for path in FILES.values() if not path.exists()]:
        sys.exit(
            f"Missing: {missing[0]}. Install emboss-data; FOWL_SHARED and FOWL_OBO name other folders."
        )
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"No such part: {', '.join(unknown)}. There are: {', '.join(PARTS)}.")
    with TemporaryDirectory() as name:
        for _ in range(2):  # the second run makes the start-up cache
            once(_translate(FILES["mini-tambis"], Path(name)))
        for part in sys.argv[1:] or PARTS:
            print(f"# {part}", flush=True)
            PARTS[part](Path(name))
