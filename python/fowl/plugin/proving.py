"""Puts a Gavel Problem to the portfolio."""

from typing import cast

from gavel.logic.logic import (
    Constant,
    DefinedConstant,
    DistinctObject,
    FunctorExpression,
    PredicateExpression,
)
from gavel.logic.problem import AnnotatedFormula, FormulaRole, Problem
from gavel.logic.solution import LinearProof

from fowl.engines import adapters
from fowl.engines.jobs import Job
from fowl.errors import InputError
from fowl.formats.gavel_objects import caveats_of, to_statement
from fowl.formats.proofs import read_steps
from fowl.kernel.judge import Judge
from fowl.logic import formulas as f
from fowl.logic.sentences import Background, Origin, Selection, Sentence
from fowl.logic.symbols import Kind, Symbols
from fowl.options import Options
from fowl.results import status_class
from fowl.schedule.race import race


def prove_problem(problem: Problem, given: dict[str, object]) -> LinearProof:
    """Several conjectures are proved together. Without one, it is a question of consistency."""
    options = Options.of(given)
    if problem.imports:
        raise InputError("the problem", "its includes are not read", "Add their formulas to it.")
    reader = _Reader()
    premises, conjectures = list(problem.premises), list(problem.conjectures)
    # A negated conjecture is a premise already, whichever list it is in.
    wanted = [each for each in premises if _role(each) is FormulaRole.CONJECTURE]
    wanted += [each for each in conjectures if _role(each) is not FormulaRole.NEGATED_CONJECTURE]
    given_as = {
        Sentence(f"formula_{number}", reader.formula(each), Origin("fol", "")): each
        for number, each in enumerate(premises + conjectures)
        if not any(each is one for one in wanted)
    }
    goal = (
        Sentence("goal", f.all_of(map(reader.formula, wanted)), Origin("goal", ""))
        if wanted
        else None
    )
    caveats = list(dict.fromkeys(caveat for each in premises for caveat in caveats_of(each)))
    selection = Selection(list(given_as), reader.background(), caveats)
    job = Job(
        [selection],
        goal,
        adapters.chosen(options.provers),
        Judge.of(options.provers),
        options.timeout,
        cores=options.cores,
    )
    outcome = race(job, is_stopped=options.cancel.is_set)
    report = outcome.report
    used = [each for sentence, each in given_as.items() if sentence.name in (report.used or ())]
    derived = [(step.name, step.formula) for step in read_steps(report.proof) if not step.is_input]
    steps = used + [
        AnnotatedFormula("fof", name, FormulaRole.PLAIN, said) for name, said in derived if said
    ]
    proof = LinearProof(premises=premises, steps=steps, status=status_class(report.szs))
    proof.evidence = outcome.evidence
    return proof


def _role(formula: object) -> FormulaRole | None:
    return formula.role if isinstance(formula, AnnotatedFormula) else None


class _Reader:
    """Gives each of the problem's names a spelling that provers take."""

    def __init__(self) -> None:
        self._symbols = Symbols()

    def formula(self, given: object) -> f.Formula:
        bare = given.formula if isinstance(given, AnnotatedFormula) else given
        return self._renamed(to_statement(bare).formula)

    def _renamed(self, original: f.SomeNode) -> f.SomeNode:
        node: f.Node = f.map_parts(original, self._renamed)
        match node:
            case DefinedConstant(symbol=name) | DistinctObject(symbol=name):
                node = Constant(self._spelling(node, name, Kind.LITERAL))
            case Constant(symbol=name):
                node = Constant(self._spelling(node, name, Kind.PREDICATE))
            case FunctorExpression(functor=name, arguments=terms):
                node = FunctorExpression(self._spelling(node, name, Kind.PREDICATE), terms)
            case PredicateExpression(predicate=name, arguments=terms):
                node = PredicateExpression(self._spelling(node, name, Kind.PREDICATE), terms)
        return cast("f.SomeNode", node)

    def _spelling(self, node: f.Node, name: str, kind: Kind) -> str:
        arity = len(f.parts(node))
        return self._symbols.add((type(node).__name__, name, arity), name, kind, arity).name

    def background(self) -> Background:
        out = Background()
        values = [Constant(each.name) for each in self._symbols if each.kind is Kind.LITERAL]
        apart = f.distinct(values, lambda stem: self._symbols.fresh(stem, Kind.FUNCTION, 1).name)
        out.state("values_differ", apart, "Numbers and distinct objects differ.")
        return out
