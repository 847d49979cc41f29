"""A selection and a goal as a prover's input."""

import json

from fowl.formats import smtlib_writer, tptp_writer
from fowl.logic.formulas import negate
from fowl.logic.plain import Not, to_json
from fowl.logic.sentences import Selection, Sentence

ENDINGS = {"tptp": ".p", "smtlib": ".smt2", "plain": ".json"}


def problem_text(selection: Selection, goal: Sentence | None, syntax: str) -> str:
    if syntax == "tptp":
        lines = [each.derived(tptp_writer.sentence_text) for each in selection.sentences]
        return "".join(lines) + (tptp_writer.sentence_text(goal, "conjecture") if goal else "")
    return _plain_text(selection, goal) if syntax == "plain" else _smtlib_text(selection, goal)


def _plain_text(selection: Selection, goal: Sentence | None) -> str:
    more = [condition.formula for condition in selection.background.conditions]
    if goal:
        more.append(Not(goal.plain))
    lines = [each.derived(_json) for each in selection.to_satisfy]
    return "\n".join(lines + [json.dumps(to_json(each)) for each in more])


def _json(sentence: Sentence) -> str:
    return json.dumps(to_json(sentence.plain))


def _smtlib_text(selection: Selection, goal: Sentence | None) -> str:
    denial = [Sentence(goal.name, negate(goal.formula), goal.origin)] if goal else []
    declared: dict[str, str] = {}
    lines = []
    for sentence in selection.sentences + denial:
        declarations, assertion = sentence.derived(_smtlib)
        declared |= declarations
        lines.append(assertion)
    return "".join([smtlib_writer.HEADER, *declared.values(), *lines, "(check-sat)\n"])


def _smtlib(sentence: Sentence) -> tuple[dict[str, str], str]:
    formula = sentence.formula
    return smtlib_writer.declarations(formula), smtlib_writer.assertion(sentence.name, formula)
