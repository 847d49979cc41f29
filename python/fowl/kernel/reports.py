"""What an engine says of a problem, before anything has been made of it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, get_args

from fowl.kernel.models.model import ModelTables

Evidence = Literal["proof", "model", "saturation", "agreement", "unconfirmed"]

CONCLUSIVE: tuple[Evidence, ...] = ("proof", "model", "saturation")
"""The kinds that no further search could better."""
TABLEAUX = ("hermit", "openllet")
"""The two reasoners whose agreement counts, since they were written independently."""

OUT_OF_WORK = "ResourceOut"
"""The status of an engine that reached its limit of work."""
REFUTED = ("Theorem", "Unsatisfiable", "ContradictoryAxioms")
SATISFIED = ("Satisfiable", "CounterSatisfiable", "FinitelySatisfiable")


def in_order(kinds: Iterable[Evidence | None]) -> list[Evidence]:
    present = set(kinds)
    return [kind for kind in get_args(Evidence) if kind in present]


@dataclass
class Report:
    szs: str
    used: list[str] | None = None
    """The names of the sentences in the proof, where the prover says."""
    model: ModelTables | None = None
    proof: list[str] = field(default_factory=list)
    shows_work: bool = False
    """Whether it came with a refutation or a saturation, and not as a bare status."""
    is_evaluated: bool = False
    """Whether one of fowl's evaluators has checked the model, which may have stayed with it."""
    remark: str = ""
    knows_owl: bool = False
    """Whether the answer is about the OWL axioms themselves, and not their translation."""
