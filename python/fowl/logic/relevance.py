"""Heuristic selection of axioms (SInE, by Hoder and Voronkov). Only proofs survive it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from fowl.logic.sentences import Sentence


class Relevance:
    """A sentence is triggered by those of its symbols that are nearly its rarest."""

    def __init__(self, sentences: Sequence[Sentence], tolerance: float = 1.5) -> None:
        self._sentences = sentences
        uses = Counter(name for sentence in sentences for name in sentence.vocabulary)
        self._triggered: dict[str, list[int]] = defaultdict(list)
        for number, sentence in enumerate(sentences):
            rarest = min((uses[name] for name in sentence.vocabulary), default=0)
            for name in sentence.vocabulary:
                if uses[name] <= tolerance * rarest:
                    self._triggered[name].append(number)

    def select(self, seeds: Iterable[str], depth: int, most: int) -> list[Sentence]:
        known = set(seeds)
        fresh, chosen = sorted(known), set[int]()
        for _ in range(depth):
            found = [n for name in fresh for n in self._triggered.get(name, ()) if n not in chosen]
            found = list(dict.fromkeys(found))[: most - len(chosen)]
            chosen.update(found)
            fresh = sorted({name for n in found for name in self._sentences[n].vocabulary} - known)
            known.update(fresh)
        return [self._sentences[number] for number in sorted(chosen)]
