"""Decides many ground questions at once: a model rules most out, and the rest are proved in runs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import product

from gavel.logic.logic import Constant

from fowl.logic import formulas as f
from fowl.logic.model import Model
from fowl.logic.sentences import Origin, Sentence
from fowl.logic.symbols import Symbol
from fowl.provers.adapters import MODEL, PROVE
from fowl.tasks.asking import Asker
from fowl.theory import Goal, Theory

Row = tuple[Symbol, ...]

_RUN = 100
_MOST_BLIND = 2_000
"""How many candidates are tried when no model narrows them down."""


@dataclass
class Findings:
    proved: list[Row] = field(default_factory=list)
    open: list[Row] = field(default_factory=list)
    reasons: list[str] = field(default_factory=list)
    """Why the proved ones may not be all. Empty if they are."""


def witness_model(
    asker: Asker, theory: Theory, about: f.Formula, names: Iterable[Symbol]
) -> tuple[Model | None, list[str]]:
    """A model that interprets a formula's symbols and some constants, and why it may not count."""
    mentions = [f.equal(Constant(each.name), Constant(each.name)) for each in names]
    tautology = f.any_of([f.TRUE, about, *mentions])
    goal = Goal(Sentence("goal", f.negate(tautology), Origin("goal", "")))
    selections = theory.selections(goal.sentence)[-1:]
    outcome = asker.ask(theory, goal, None, selections, MODEL, needs_model=True).outcome
    if outcome.is_refuted:
        raise InconsistentError
    return outcome.model or outcome.doubtful_model, outcome.reasons


class InconsistentError(Exception):
    """Every row would be an answer."""


class Solver:
    """Finds the rows of constants for which a formula follows."""

    def __init__(
        self,
        asker: Asker,
        theory: Theory,
        formula: f.Formula,
        variables: Sequence[str],
        on_proved: Callable[[Row], None] = lambda row: None,
    ) -> None:
        self._asker, self._theory, self._on_proved = asker, theory, on_proved
        self._formula, self._variables = formula, variables
        self._plain = f.to_plain(formula, variables)
        self._models: list[Model] = []
        self._found = Findings()

    def solve(self, names: Sequence[Symbol], known: tuple[Model | None, list[str]] | None = None) -> Findings:
        closed = f.exists(f.variables(self._variables), self._formula)
        model, reasons = known or witness_model(self._asker, self._theory, closed, names)
        if model:
            self._found.reasons += reasons
            return self.decide(self._in_model(model, names))
        if len(names) ** len(self._variables) > _MOST_BLIND:
            self._found.reasons += ["no model was found that would limit the candidates", *reasons]
            return self._found
        return self.decide(list(product(names, repeat=len(self._variables))), run=1)

    def _in_model(self, model: Model, names: Sequence[Symbol]) -> list[Row]:
        naming: dict[int, list[Symbol]] = {}
        for each in names:
            naming.setdefault(model.constants[each.name], []).append(each)
        solutions = set(model.solutions(self._plain, len(self._variables)))
        rows = (row for found in solutions for row in product(*(naming.get(e, ()) for e in found)))
        return sorted(rows, key=lambda row: [each.name for each in row])

    def decide(self, rows: list[Row], run: int = _RUN) -> Findings:
        runs = [rows[start : start + run] for start in range(0, len(rows), run)]
        self._asker.each(self._prove, runs, "Proving answers" if len(runs) > 1 else "")
        self._found.reasons = list(dict.fromkeys(self._found.reasons))
        return self._found

    def _prove(self, rows: list[Row]) -> None:
        rows = [row for row in rows if not any(_fails(m, self._plain, row) for m in self._models)]
        if not rows:
            return
        goal = Goal(Sentence("goal", f.all_of(map(self._instance, rows)), Origin("fol", "the question")))
        seconds = None if len(rows) == 1 else self._asker.options.timeout / 3
        outcome = self._asker.ask(self._theory, goal, seconds, expect=PROVE).outcome
        if outcome.is_refuted:
            for row in rows:
                self._found.proved.append(row)
                self._on_proved(row)
        elif len(rows) > 1 and self._asker.remaining:
            self._models += [outcome.model] if outcome.model else []
            self._prove(rows[: len(rows) // 2])
            self._prove(rows[len(rows) // 2 :])
        elif not outcome.is_satisfied:
            self._found.open += rows
            self._found.reasons += outcome.reasons
        elif outcome.model:
            self._models.append(outcome.model)

    def _instance(self, row: Row) -> f.Formula:
        values = {v: Constant(each.name) for v, each in zip(self._variables, row, strict=True)}
        return f.substitute(self._formula, values)


def _fails(model: Model, plain: object, row: Row) -> bool:
    if not all(each.name in model.constants for each in row):
        return False
    return not model.satisfies(plain, [model.constants[each.name] for each in row])
