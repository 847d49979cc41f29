"""`entails`: does one ontology follow from another?"""

import math
import os
import time
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from typing import Any

from fowl.documents.locator import Locator
from fowl.errors import InputError
from fowl.logic.namespaces import reserved_name
from fowl.logic.sentences import Sentence
from fowl.logic.statements import Statement
from fowl.options import Location, Options
from fowl.owl import conclusion as owl
from fowl.owl.annotations import annotation_statements
from fowl.owl.loading import Loaded
from fowl.owl.theory import OwlTheory
from fowl.plain_theory import PlainTheory
from fowl.rdf.conclusion import graph_goals
from fowl.rdf.theory import GraphTheory
from fowl.results import Answer, Entailment, overall
from fowl.schedule.asking import Asker, Decision
from fowl.schedule.evidence import in_order
from fowl.schedule.explaining import premise_of
from fowl.schedule.reporting import answer, warn_if_vacuous
from fowl.sources import Source, is_logic, load, statements_of
from fowl.theory import Goal, Theory

Goals = list[tuple[Goal, Sentence | None]]

_SECONDS_TO_EXPLAIN = 3
"""For one axiom of the conclusion, of which there may be many."""


def entails(premise: Source, conclusion: Location, **options: Any) -> Entailment:
    """Whether each axiom of the conclusion follows. The timeout, or the budget, is for them all."""
    settings = Options.of(options)
    # A theory that was given may serve further calls, which must not see the conclusion's names.
    visit = premise.symbols.visiting() if isinstance(premise, Theory) else nullcontext()
    with Asker(settings) as asker, visit:
        theory = load(premise, settings).copy()
        goals, doubts = _read(theory, conclusion, settings)
        began = time.monotonic()
        asker.deadline = asker.deadline if settings.budget else began + settings.timeout
        decisions = _decide(asker, theory, [goal for goal, stated in goals if not stated])
        seconds = round(time.monotonic() - began, 3)
        asker.deadline = max(asker.deadline, time.monotonic() + min(1, settings.timeout))
        answers = asker.each(lambda pair: _answer(asker, theory, *pair, decisions), goals)
        result = _combined(answers, doubts, theory)
        result.seconds = seconds
        result.warnings = theory.warnings + warn_if_vacuous(asker, theory, [result])
        if not goals:
            result.warnings.append(
                "the conclusion has no logical axiom, so there is nothing to prove"
            )
        return result


def _read(theory: Theory, conclusion: Location, options: Options) -> tuple[Goals, list[str]]:
    with Locator.open(options) as locator:
        if is_logic(conclusion, locator):
            statements = statements_of(conclusion, locator)
            sentences = [replace(theory.adopt(_as_goal(each)), name="goal") for each in statements]
            return [(Goal(each), None) for each in sentences], locator.caveats
        if isinstance(theory, PlainTheory):
            cause = "this is an ontology, and the premise is a first-order theory"
            mend = "Give an ontology as the premise, and the theory to --axioms."
            raise InputError(os.fspath(conclusion), cause, mend)
        if isinstance(theory, GraphTheory):
            found = graph_goals(theory, conclusion, locator, options)
            theory.warnings += locator.warnings
            return found, locator.caveats
        assert isinstance(theory, OwlTheory)
        loaded = Loaded(options, theory.translation.loaded).load([conclusion], locator)
    theory.warnings += locator.warnings
    doubts = owl.doubts_about(theory, loaded) + locator.caveats
    known = {each.iri for each in theory.symbols}
    asked = {iri for _, iri, _ in loaded.summary["entities"] if not reserved_name(iri)}
    if asked and known.isdisjoint(asked):
        theory.warnings.append(f"the conclusion shares no name with the premise: <{min(asked)}>")
    goals = list(owl.goals(theory, loaded, options))
    for statement in annotation_statements(loaded, options, must_exist=False):
        goals.append((Goal(replace(theory.adopt(_as_goal(statement)), name="goal")), None))
    return goals, doubts


def _as_goal(statement: Statement) -> Statement:
    return replace(statement, role="conjecture")


def _decide(asker: Asker, theory: Theory, goals: list[Goal]) -> dict[int, Decision]:
    """A short pass over all, so that one hard axiom does not starve the others."""
    decisions: dict[int, Decision] = {}

    def decide(goal: Goal, seconds: float) -> None:
        if asker.remaining or id(goal) not in decisions:
            decisions[id(goal)] = asker.ask(theory, goal, seconds)

    def share_of_time(waiting: list[Goal]) -> float:
        return asker.remaining / max(1, math.ceil(len(waiting) / asker.workers))

    waiting = goals
    while waiting and (asker.remaining or not decisions):
        seconds = max(1, share_of_time(waiting))
        asker.each(partial(decide, seconds=seconds), waiting, "Proving")
        outcomes = [(goal, decisions[id(goal)].outcome) for goal in waiting]
        waiting = [goal for goal, found in outcomes if not (found.is_decided or found.is_final)]
        if share_of_time(waiting) <= seconds:
            break
    return decisions


def _answer(
    asker: Asker,
    theory: Theory,
    goal: Goal,
    stated: Sentence | None,
    decisions: dict[int, Decision],
) -> Answer:
    if stated:
        found = Answer(
            verdict="entailed",
            szs="Theorem",
            evidence=["proof"],
            explanation=[premise_of(stated, theory)],
            minimal=False,
        )
    else:
        found = answer(
            asker, theory, decisions[id(goal)], min(asker.remaining, _SECONDS_TO_EXPLAIN)
        )
    found.name = goal.sentence.origin.axiom
    return found


def _combined(answers: list[Answer], doubts: list[str], theory: Theory) -> Entailment:
    verdict = overall(answers)
    telling = [each for each in answers if each.verdict == verdict]
    result = Entailment(verdict=verdict, szs="Theorem", results=answers)
    if first := next((each for each in telling if each.prover), next(iter(telling), None)):
        result.szs, result.prover = first.szs, first.prover
        result.counterexample = first.counterexample
    result.evidence = (
        in_order(kind for each in answers for kind in each.evidence) if answers else ["proof"]
    )
    result.caveats = list(
        dict.fromkeys([*theory.gaps, *doubts, *(c for a in answers for c in a.caveats)])
    )
    if doubts and verdict != "unknown":  # what was asked may not be what the conclusion says
        result.verdict, result.szs, result.evidence = "unknown", "GaveUp", []
    elif verdict == "entailed":
        result.explanation = list(dict.fromkeys(o for each in answers for o in each.explanation))
        result.steps = answers[0].steps if len(answers) == 1 else []
        result.minimal = len(answers) == 1 and answers[0].minimal
    return result
