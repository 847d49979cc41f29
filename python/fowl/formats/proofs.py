"""The steps of a proof, as E and Vampire print them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fowl.errors import InputError
from fowl.formats import tptp_reader
from fowl.logic.formulas import Formula
from fowl.logic.statements import Statement

_STEP = re.compile(r"\w+\(([^,]+),\s*\w+,\s*(.*?),\s*(file|inference|introduced)\((.*)", re.S)


@dataclass
class Step:
    name: str
    text: str
    parents: list[str]
    is_input: bool

    @property
    def formula(self) -> Formula | None:
        """None where the prover went beyond FOF."""
        try:
            (read,) = tptp_reader.read(f"cnf(step, axiom, {self.text}).", "")
        except InputError:
            return None
        return read.formula if isinstance(read, Statement) else None


def read_steps(lines: Sequence[str]) -> Iterator[Step]:
    earlier = set()
    for found in filter(None, map(_STEP.match, lines)):
        name, text, origin, rest = found.groups()
        mentioned = re.findall(r"\w+", rest) if origin == "inference" else []
        yield Step(name, text, [word for word in mentioned if word in earlier], origin == "file")
        earlier.add(name)
