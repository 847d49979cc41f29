"""The semantic conditions that do not depend on the input, from the files in conditions/."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path

from fowl.formats import tptp_reader
from fowl.logic.statements import Statement

_FOLDERS = {"rdfs": ["rdfs"], "rl": ["rl"], "full": ["rdfs", "full"]}
_SUPERSEDED = ("rdfs_domain", "rdfs_range", "rdfs_subPropertyOf", "rdfs_subClassOf", "rdfs_classes")
"""Under OWL 2 Full these follow from table 5.8, and would only slow the provers."""


@cache
def _table(path: Path) -> list[Statement]:
    text = path.read_text(encoding="utf-8")
    found = [each for each in tptp_reader.read(text, path.name) if isinstance(each, Statement)]
    for statement in found:
        statement.file, statement.line = text[2:].partition(":")[0], None
    return found


def conditions(semantics: str) -> Iterator[Statement]:
    for folder in _FOLDERS[semantics]:
        for path in sorted(Path(__file__).with_name("conditions").glob(f"{folder}/*.p")):
            for statement in _table(path):
                if semantics != "full" or not statement.name.startswith(_SUPERSEDED):
                    yield statement
