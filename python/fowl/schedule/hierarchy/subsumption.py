"""Which classes lie below which. Models rule out all but a few of the pairs."""

from fowl.engines.adapters import PROVE
from fowl.logic.formulas import X, all_of, atom, forall, implies
from fowl.logic.sentences import vocabulary_of
from fowl.logic.symbols import Kind, Symbol
from fowl.owl.background.domains import with_definitions
from fowl.owl.theory import OwlTheory
from fowl.schedule.hierarchy.emptiness import Survey
from fowl.schedule.knowledge import Knowledge
from fowl.theory import Goal

_SHARE_FOR_SEVERAL = 1 / 5
"""Of the timeout, for a proof of several subsumptions at once. They can still be asked singly."""
_MOST_LISTED = 200_000
"""Beyond so many, a class whose pairs are all open gets just the one entry, with owl:Nothing."""


def subsumed(child: Symbol, parents: list[Symbol]) -> Goal:
    conclusion = all_of(atom(parent.name, X) for parent in parents)
    return Goal.of(forall([X], implies(atom(child.name, X), conclusion)))


def place_classes(survey: Survey) -> None:
    known = survey.known
    waiting = [each for each in known.classes if each not in known.empty]
    waiting = [each for each in waiting if known.is_open(each) or known.open_subsumers(each)]
    waiting.sort(key=lambda each: len(known.above(each)))
    survey.asker.each(lambda each: _place(survey, each), waiting, "Placing classes")
    for each in known.inhabited - known.possible.keys():
        if not survey.asker.is_over:
            known.narrow(each, _classes_in_module(survey.theory, each))


def _classes_in_module(theory: OwlTheory, child: Symbol) -> set[Symbol]:
    """No other class subsumes this one, if it can have an instance."""
    seeds = {child.name} | vocabulary_of(theory.added)
    found = with_definitions(vocabulary_of(theory.module(seeds)) | seeds, theory.symbols)
    return {each for each in found if each.kind is Kind.CLASS and not each.is_reserved}


def _place(survey: Survey, child: Symbol) -> None:
    asker, known = survey.asker, survey.known
    if not asker.remaining:
        return
    together = child in survey.provable
    bounds = (
        [] if together or child in known.possible else [_classes_in_module(survey.theory, child)]
    )
    tried: set[Symbol] = set()

    def worth_asking() -> set[Symbol]:
        narrowed = [table[child] for table in (survey.provable, known.possible) if child in table]
        return set.intersection(*bounds, *narrowed) - known.above(child) - tried

    while asker.remaining and (left := worth_asking()):
        # From the top down: a class that does not subsume rules out all beneath it.
        parents = sorted(left, key=lambda each: (len(known.above(each)), each.name))
        parents = parents if together else parents[:1]
        seconds = None if len(parents) == 1 else asker.options.timeout * _SHARE_FOR_SEVERAL
        outcome = survey.ask(subsumed(child, parents), seconds, PROVE).outcome
        if outcome.is_refuted:
            known.parents[child] = known.parents[child] | set(parents)
        elif len(parents) > 1:
            together = outcome.model is not None
        elif outcome.is_satisfied:
            beneath = {each for each in left if parents[0] in known.above(each)}
            known.inhabit([child])
            if child not in known.possible:
                known.narrow(child, _classes_in_module(survey.theory, child))
            known.narrow(child, known.possible[child] - beneath)
        else:
            tried.update(parents)


def inherit_emptiness(known: Knowledge) -> None:
    if known.empty:
        for each in known.classes:
            if not known.above(each).isdisjoint(known.empty):
                known.empty.setdefault(each, None)


def open_pairs(known: Knowledge) -> list[tuple[Symbol, Symbol | None]]:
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
