"""What is put to the engines, and the claims that each answer amounts to."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from fowl.kernel import claims
from fowl.kernel.claims import Claim
from fowl.kernel.models.model import Model
from fowl.logic.formulas import Formula, X, all_of, any_of, atom, forall, implies, negate
from fowl.logic.sentences import Origin, Sentence
from fowl.logic.symbols import Kind, Symbol, Symbols


@dataclass
class Goal:
    """Something that may follow from a theory."""

    sentence: Sentence
    caveats: list[str] = field(default_factory=list)
    """How it differs from what was asked, so that no outcome is an answer."""
    axiom: object = None
    """Where an OWL reasoner finds it, if it is an axiom of an ontology."""
    if_proved: Sequence[Claim] = ()
    if_disproved: Sequence[Claim] = ()
    """What it says of the classes that it follows, and that it does not."""

    @classmethod
    def of(cls, formula: Formula, text: str = "") -> "Goal":
        return cls(Sentence("goal", formula, Origin("goal", text)))


def one_is_empty(classes: Sequence[Symbol]) -> Goal:
    goal = Goal.of(any_of(forall([X], negate(atom(each.name, X))) for each in classes))
    goal.if_proved = [claims.Empty(classes[0])] if len(classes) == 1 else []
    goal.if_disproved = [claims.Inhabited(classes)]
    return goal


def subsumed(child: Symbol, parents: Sequence[Symbol]) -> Goal:
    conclusion = all_of(atom(parent.name, X) for parent in parents)
    goal = Goal.of(forall([X], implies(atom(child.name, X), conclusion)))
    goal.if_proved = [claims.Subsumptions({child: set(parents)})]
    is_single = len(parents) == 1
    denial = claims.NotSubsumed(child, parents[0]) if is_single else claims.Inhabited([child])
    goal.if_disproved = [denial]
    return goal


def claims_of(goal: Goal | None, is_refuted: bool) -> list[Claim]:
    """What an answer amounts to. Without a goal, the question was whether there is a model."""
    if goal is None:
        return [claims.Inconsistent() if is_refuted else claims.Consistent()]
    if is_refuted:
        return [claims.Entailed(goal.sentence), *goal.if_proved]
    return [claims.NotEntailed(goal.sentence), *goal.if_disproved]


def types_in(model: Model, symbols: Symbols) -> list[set[Symbol]]:
    """The different sets of the user's classes that the model's elements are in."""
    types = defaultdict(set)
    for name, rows in model.relations.items():
        if name in symbols and symbols[name].kind is Kind.CLASS and not symbols[name].is_reserved:
            for (element,) in rows:
                types[element].add(symbols[name])
    return [set(each) for each in set(map(frozenset, types.values()))]


def bounds_from(types: Collection[set[Symbol]]) -> claims.SubsumersAtMost:
    """A class can lie only below the classes that each of its instances is in."""
    possible: dict[Symbol, set[Symbol]] = {}
    for classes in types:
        for each in classes:
            possible[each] = possible[each] & classes if each in possible else classes
    return claims.SubsumersAtMost(possible)
