"""What an engine says of a problem, before anything has been made of it."""

from dataclasses import dataclass, field
from typing import Literal

from fowl.kernel.models.model import ModelTables

Evidence = Literal["proof", "model", "saturation", "agreement", "unconfirmed"]

REFUTED = ("Theorem", "Unsatisfiable", "ContradictoryAxioms")
SATISFIED = ("Satisfiable", "CounterSatisfiable", "FinitelySatisfiable")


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
    """Whether fowl's evaluator in Java has checked the model, which may then have stayed there."""
    remark: str = ""
    knows_owl: bool = False
    """Whether the answer is about the OWL axioms themselves, and not their translation."""
