"""Tells, in a few lines, the model in which a goal fails."""

from gavel.logic.logic import QuantifiedFormula, UnaryFormula

from fowl.kernel.models.model import Model
from fowl.logic import formulas as f
from fowl.logic.conversion import to_plain
from fowl.logic.plain import Not
from fowl.logic.symbols import Kind
from fowl.schedule.scheduler import Decision
from fowl.theory import Theory

_NAMED = (Kind.CLASS, Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY, Kind.PREDICATE)
_MOST_LINES, _MOST_CLASSES = 8, 6


def counterexample(theory: Theory, decision: Decision) -> list[str]:
    """What holds, in the model, of the things that the goal is about."""
    model, goal = decision.outcome.model, decision.goal
    if model is None or goal is None:
        return []
    formula, variables = goal.sentence.formula, list[str]()
    match formula:
        case UnaryFormula(formula=QuantifiedFormula(quantifier=f.EXISTS) as denied):
            formula = f.forall(denied.variables, f.negate(denied.formula))
    while type(formula) is QuantifiedFormula and formula.quantifier is f.FORALL:
        variables += [v.symbol for v in formula.variables if v.symbol not in variables]
        formula = formula.formula
    failure = Not(to_plain(formula, variables))
    witnesses = min(model.solutions(failure, len(variables)), default=())
    names = {
        element: theory.symbols[name].display
        for name, element in sorted(model.constants.items(), reverse=True)
        if name in theory.symbols and not name.startswith("fowl:")
    }
    lines = []
    for variable, element in zip(variables, witnesses, strict=False):
        if element in names:
            lines.append(f"{variable.lower()} is {names[element]}")
        names.setdefault(element, variable.lower())
    mentioned = sorted(goal.sentence.vocabulary)
    subjects = [*witnesses, *(model.constants[n] for n in mentioned if n in model.constants)]
    lines += _describe(theory, model, list(dict.fromkeys(subjects)), names, mentioned)
    if not subjects:
        empty = [
            n for n in mentioned if theory.symbols[n].kind in _NAMED and not model.relations.get(n)
        ]
        lines += [f"{theory.symbols[name].display} holds of nothing" for name in empty]
    return lines[:_MOST_LINES]


def _describe(
    theory: Theory, model: Model, subjects: list[int], names: dict[int, str], mentioned: list[str]
) -> list[str]:
    symbols = [
        theory.symbols[name] for name in {*mentioned, *model.relations} if name in theory.symbols
    ]
    symbols = [s for s in symbols if s.kind in _NAMED and not s.is_reserved]
    symbols.sort(key=lambda symbol: (symbol.name not in mentioned, symbol.name))
    lines, links = [], []
    for element in subjects:
        unary = {s: (element,) in model.relations.get(s.name, ()) for s in symbols if s.arity == 1}
        holds = [s.display for s, is_true in unary.items() if is_true]
        fails = [s.display for s, is_true in unary.items() if not is_true and s.name in mentioned]
        parts = []
        if holds:
            more = ", ..." if len(holds) > _MOST_CLASSES else ""
            parts.append(f"is {', '.join(holds[:_MOST_CLASSES])}{more}")
        if fails:
            parts.append(f"is not {', '.join(fails)}")
        if parts:
            lines.append(f"{names.get(element, 'something')} {', and '.join(parts)}")
    for symbol in (each for each in symbols if each.arity > 1):
        rows = sorted(row for row in model.relations.get(symbol.name, ()) if row[0] in subjects)
        for row in rows[:2]:
            shown = [names.setdefault(element, f"#{element}") for element in row]
            links.append(f"{symbol.display}({', '.join(shown)})")
        if not rows and subjects and symbol.name in mentioned:
            links.append(f"{symbol.display} relates {names.get(subjects[0], 'it')} to nothing")
    return lines + links
