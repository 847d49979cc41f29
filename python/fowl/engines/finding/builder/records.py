"""What a search is given, what it keeps of each existential, and what it returns."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from fowl.engines.finding.builder.clauses import Existential
from fowl.kernel.models.model import ModelTables


class Limits(NamedTuple):
    max_unsat_cores: float = math.inf
    """How often an assumption may be blamed for a failure before it is given up."""
    work: float = math.inf
    """In the units of `fowl.tuning`."""
    barred: frozenset[str] = frozenset()
    """Predicates to keep empty, since they have defeated an earlier search."""


@dataclass
class Found:
    tables: ModelTables | None = None
    blamed: list[int] = field(default_factory=list)
    """From a search that blames: the positions of the formulas in the last failure."""
    work: float = 0
    """The units that it took."""


@dataclass
class Choice:
    """The elements offered so far to meet one existential."""

    existential: Existential
    arguments: tuple[int, ...]
    offered: list[int] = field(default_factory=list)
