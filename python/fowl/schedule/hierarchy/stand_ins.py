"""Classes that can have an instance exactly if their one parent can, so that it stands in for them.

Let SubClassOf(C P) be an axiom, for a named class P, and let C occur in every other formula only
positively: under no negation, on no left side of an implication, in no equivalence and in no
count. Take any model, and give C the whole extension of P. That one axiom still holds. Every other
formula does too, since C has only grown. So if P can have an instance, so can C, and nothing but C
has changed in that model. And if P is empty, so is C.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from fowl.logic import plain
from fowl.logic.formulas import atoms_in, vocabulary
from fowl.logic.plain import AtLeast, Atom, Iff, Not, Plain
from fowl.logic.sentences import Sentence
from fowl.logic.symbols import THING, Kind, Symbol
from fowl.owl.decode import Definition
from fowl.owl.theory import OwlTheory


def is_named_subclass_axiom(sentence: Sentence) -> bool:
    owl = sentence.owl
    return owl is not None and owl.kind == "SubClassOf" and owl.is_between_names


def sole_parents(theory: OwlTheory, more: Iterable[Sentence] = ()) -> dict[Symbol, Symbol]:
    """Each such class with its parent, parents first. `more` are formulas beside the theory's."""
    symbols = theory.symbols
    parents: dict[Symbol, set[Symbol]] = defaultdict(set)
    constrained: set[str] = set()
    for sentence in [*theory.translation.sentences, *theory.added, *more]:
        if is_named_subclass_axiom(sentence):
            child, parent = (symbols[each.predicate] for each in atoms_in(sentence.formula)[-2:])
            if parent.name != THING:
                parents[child].add(parent)
        else:
            constrained.update(_not_only_positive(sentence.plain, True))
    for symbol in symbols:
        if symbol.kind in (Kind.DEFINED, Kind.COUNTER):
            constrained |= vocabulary(symbol.detail_as(Definition).body)
    children = defaultdict(list)
    for child, (parent, *others) in parents.items():
        if not (others or child.name in constrained or child.is_reserved or parent.is_reserved):
            children[parent].append(child)
    candidates = {child for each in children.values() for child in each}
    waiting = sorted(children.keys() - candidates, key=lambda each: each.name)
    found: dict[Symbol, Symbol] = {}
    for parent in waiting:  # from the top, so that a cycle is never reached
        found |= dict.fromkeys(children[parent], parent)
        waiting += children[parent]
    return found


def stand_ins(parents: dict[Symbol, Symbol]) -> dict[Symbol, Symbol]:
    """For each class that has a sole parent, its nearest ancestor that has none."""
    found: dict[Symbol, Symbol] = {}
    for child, parent in parents.items():
        found[child] = found.get(parent, parent)
    return found


def _not_only_positive(formula: Plain, sign: bool | None) -> Iterator[str]:
    """The sign is None where both count."""
    if isinstance(formula, Atom) and not sign:
        yield formula.predicate
    if isinstance(formula, Iff | AtLeast):
        sign = None
    elif isinstance(formula, Not) and sign is not None:
        sign = not sign
    for part in plain.subformulas(formula):
        yield from _not_only_positive(part, sign)
