"""Which classes lie below which. Models rule out all but a few of the pairs."""

from functools import partial

from fowl import tuning
from fowl.kernel import claims
from fowl.kernel.claims import Pair
from fowl.kernel.goals import subsumed
from fowl.kernel.ledger import Ledger
from fowl.logic.sentences import vocabulary_of
from fowl.logic.symbols import Kind, Symbol
from fowl.owl.background.domains import with_definitions
from fowl.owl.theory import OwlTheory
from fowl.schedule.hierarchy.elk import elk_taxonomy
from fowl.schedule.hierarchy.survey import Survey
from fowl.schedule.scheduler import PROVE, Scheduler

_MOST_LISTED = 200_000
"""Beyond so many, a class whose pairs are all open gets just the one entry, with owl:Nothing."""


def place_classes(scheduler: Scheduler, survey: Survey) -> None:
    ledger = survey.ledger
    waiting = [each for each in ledger.classes if each not in ledger.empty]
    waiting = [each for each in waiting if ledger.is_open(each) or ledger.open_subsumers(each)]
    waiting.sort(key=ledger.rank)
    scheduler.each(partial(_place, scheduler, survey), waiting, "Placing classes")


def _classes_in_module(theory: OwlTheory, child: Symbol) -> set[Symbol]:
    """No other class subsumes this one, if it can have an instance."""
    seeds = {child.name} | vocabulary_of(theory.added)
    found = with_definitions(vocabulary_of(theory.module(seeds)) | seeds, theory.symbols)
    return {each for each in found if each.kind is Kind.CLASS and not each.is_reserved}


def _place(scheduler: Scheduler, survey: Survey, child: Symbol) -> None:
    theory, ledger = survey.theory, survey.ledger
    if not scheduler.can_go_on:
        return
    together = child in survey.provable
    is_bounded = together or child in ledger.possible
    bound = set(survey.provable.get(child, ledger.possible.get(child, ())))
    if not is_bounded:
        bound = _classes_in_module(theory, child)

    def worth_asking() -> set[Symbol]:
        narrowed = [table[child] for table in (survey.provable, ledger.possible) if child in table]
        return ledger.unsettled(child, bound.intersection(*narrowed))

    while scheduler.can_go_on and (left := worth_asking()):
        # From the top down: a class that does not subsume rules out all beneath it.
        parents = sorted(left, key=ledger.rank)[: None if together else 1]
        effort = tuning.FULL_EFFORT if len(parents) == 1 else tuning.BATCH_EFFORT
        outcome = survey.ask(scheduler, subsumed(child, parents), effort, PROVE).outcome
        if len(parents) == 1:
            bound.remove(parents[0])
        elif not outcome.is_refuted:
            together = outcome.model is not None
    if child in ledger.inhabited and child not in ledger.possible:
        # In a model of its module, all classes outside that are empty.
        module = claims.SubsumersAtMost({child: _classes_in_module(theory, child)})
        scheduler.admit(theory, ledger.inhabited[child], module)


def beyond_owl(scheduler: Scheduler, theory: OwlTheory, pairs: list[Pair]) -> list[Pair]:
    """Of some subsumptions, those that follow only with first-order axioms or rules."""
    if not pairs or not (theory.added or theory.has_rules):
        return []
    if "elk" in scheduler.roster.reasoners and (elk := elk_taxonomy(scheduler, theory, False)):
        pairs = [(child, parent) for child, parent in pairs if parent not in elk.above(child)]

    def needs_more(pair: Pair) -> bool:
        goal = subsumed(pair[0], [pair[1]])
        owl = [s for s in theory.module(goal.sentence.vocabulary) if s.origin.kind == "owl"]
        selections = [theory.select(owl, goal.sentence)]
        return scheduler.suppose(theory, goal, tuning.FULL_EFFORT, selections).outcome.is_satisfied

    pairs = sorted(pairs, key=lambda pair: (pair[0].name, pair[1].name))
    answers = scheduler.each(needs_more, pairs)
    return [pair for pair, is_beyond in zip(pairs, answers, strict=True) if is_beyond]


def open_pairs(known: Ledger) -> list[tuple[Symbol, Symbol | None]]:
    """None stands for owl:Nothing: whether the class can have an instance at all is open."""
    unsure = known.open_classes()
    others = [each for each in known.classes if each not in known.empty]
    pairs: list[tuple[Symbol, Symbol | None]] = [(each, None) for each in unsure]
    if len(unsure) * len(others) <= _MOST_LISTED:
        for child in unsure:
            above = known.above(child)
            pairs += [(child, parent) for parent in others if parent not in above]
    for child in (each for each in others if each in known.inhabited):
        if child in known.possible or len(pairs) < _MOST_LISTED:
            pairs += [(child, parent) for parent in known.open_subsumers(child)]
        else:
            pairs.append((child, None))
    return pairs
