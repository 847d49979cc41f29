"""Translates an ontology, adds a formula built from Gavel's classes, and proves."""

from pathlib import Path

from gavel.logic.logic import (
    Constant,
    PredicateExpression,
    QuantifiedFormula,
    Quantifier,
    Variable,
)
from gavel.logic.problem import AnnotatedFormula, FormulaRole, Problem
from gavel.prover.registry import get_prover

import fowl

theory = fowl.translate(Path(__file__).with_name("plant.omn"))

x = Variable("X")
no_loops = QuantifiedFormula(Quantifier.UNIVERSAL, [x], ~PredicateExpression("upstreamOf", [x, x]))
no_backflow = ~PredicateExpression("feeds", [Constant("reservoir"), Constant("intake")])

problem = Problem(
    [*theory.problem.premises, AnnotatedFormula("fof", "no_loops", FormulaRole.AXIOM, no_loops)],
    [AnnotatedFormula("fof", "no_backflow", FormulaRole.CONJECTURE, no_backflow)],
)
proof = get_prover("fowl")().prove(problem)

print(proof.status._name)
for axiom in proof.used_axioms:
    print(" ", axiom.annotation or axiom.name)
