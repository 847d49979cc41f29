"""A formula as the user wrote it, before its names are resolved."""

import re
from dataclasses import dataclass, field

from gavel.logic.logic import DistinctObject

from fowl.errors import InputError
from fowl.logic.formulas import Formula

LIKE_A_FREE_VARIABLE = re.compile(r"[a-z][0-9]*'*")
"""In the notation, a term that is spelt so needs no quantifier."""


class StringOrName(DistinctObject):
    """CLIF files often put a label in single quotes, which strictly makes it a string."""


class TaggedString(DistinctObject):
    """A string with the name of a datatype, or with a language."""

    def __init__(self, text: str, datatype: str = "", language: str = "") -> None:
        super().__init__(text)
        self.datatype, self.language = datatype, language


@dataclass
class Habits:
    """What a formula in the notation leaves to the reader."""

    free: dict[str, str] = field(default_factory=dict)
    """The variables with no quantifier, each with its name as written."""
    slips: list[str] = field(default_factory=list)
    """What its author can hardly have meant, although it has a meaning."""


@dataclass
class Statement:
    """Strings in the formula are Gavel's DistinctObjects, and numbers its DefinedConstants."""

    formula: Formula
    file: str
    line: int | None
    text: str
    name: str = ""
    role: str = "axiom"
    """axiom, conjecture or question."""
    comment: str = ""
    has_role: bool = False
    """Whether the author gave the role."""
    warnings: list[str] = field(default_factory=list)
    is_titled: bool = False
    """Whether it stands in a titled CLIF text, which is how axioms are published."""
    habits: Habits | None = None
    """Only in the notation. Its variables then range over objects, and labels may be camel case."""

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}" if self.line else self.file

    def shares_file(self, place: str) -> bool:
        """With the statement that has this place."""
        return place == self.file or place.startswith(f"{self.file}, line ")

    def refusal(self, cause: str, mend: str) -> InputError:
        return InputError(self.file, cause, mend, self.line)
