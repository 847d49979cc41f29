"""An ontology joined with an upper ontology, and the parts of the whole that a question needs."""

from collections import defaultdict
from collections.abc import Iterable

from fowl.logic.formulas import IFF
from fowl.logic.relevance import Relevance
from fowl.logic.sentences import Selection, Sentence, vocabulary_of
from fowl.logic.symbols import Kind, Symbol
from fowl.owl.theory import OwlTheory


class Joined:
    """Any upper ontology. Models may exist, so the whole theory is always among the selections."""

    def __init__(self, ontology: OwlTheory, upper: list[Sentence], bridge: list[Sentence]) -> None:
        self.ontology = ontology
        self.upper, self.bridge = upper, bridge
        self.theory = ontology.copy()
        self.theory.add(upper + bridge)
        symbols = (ontology.symbols[name] for name in vocabulary_of(upper + bridge))
        self.linked = {each.name for each in symbols if each.iri and not each.is_reserved}
        self._near = Relevance(upper, 1.5)

    def selections(self, goal: Sentence | None, effort: int) -> list[Selection]:
        """More, and wider ones, as the effort goes from 0 to 2."""
        whole = self.theory.selections(goal)[-1]
        own = [sentence for sentence in whole.premises if sentence.origin.kind != "upper"]
        near = self._near.select(vocabulary_of(own), depth=2, most=len(self.upper))
        return [self.partial(own + near, goal)] * (len(near) < len(self.upper) / 2) + [whole]

    def partial(
        self, premises: list[Sentence], goal: Sentence | None, delay: float = 0
    ) -> Selection:
        selection = self.theory.select(premises, goal)
        selection.keeps_models, selection.delay = False, delay
        return selection

    def grounds(self, premises: Iterable[Sentence]) -> list[Sentence]:
        """The same premises, with the upper ontology's own axioms in place of any shortcut."""
        return list(premises)

    def instantiation(self) -> list[Sentence]:
        """The axioms by which the upper ontology's own classes have instances."""
        return self.upper

    def unlinked_relations(self) -> list[Symbol]:
        """The object properties in use that are not linked, nor below or inverse to one that is."""
        symbols = self.ontology.symbols
        used: set[str] = set()
        implied_by = defaultdict(set)
        for sentence in self.ontology.translation.sentences:
            names = {n for n in sentence.vocabulary if symbols[n].kind is Kind.OBJECT_PROPERTY}
            used |= names
            for lower, higher in _property_implications(sentence):
                implied_by[higher].add(lower)
        reached = list(self.linked)
        for name in reached:
            reached += implied_by.pop(name, ())
        unlinked = used.difference(reached)
        return [each for each in symbols.entities(Kind.OBJECT_PROPERTY) if each.name in unlinked]


def _property_implications(sentence: Sentence) -> list[tuple[str, str]]:
    body = getattr(sentence.formula, "formula", None)
    sides = [getattr(body, side, None) for side in ("left", "right")]
    if not all(len(getattr(side, "arguments", ())) == 2 for side in sides):
        return []
    lower, higher = (side.predicate for side in sides if side)
    return [(lower, higher)] + [(higher, lower)] * (getattr(body, "operator", None) is IFF)
