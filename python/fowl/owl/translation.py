"""Fetches the translation of a loaded ontology from Java, in batches."""

import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from fowl.logic.sentences import Origin, Sentence
from fowl.logic.symbols import Symbols
from fowl.options import Options
from fowl.owl.decode import Decoder
from fowl.owl.loading import Loaded

_BATCH = 2_000


class Translation:
    def __init__(self, loaded: Loaded, symbols: Symbols, options: Options) -> None:
        self.loaded = loaded
        self.unguarded: set[int] = set()
        """The positions of rules, datatype definitions, and axioms on the top data property."""
        self._decoder = Decoder(symbols, loaded.summary.pop("entities"))
        self._report = options.report
        self._kept: list[Sentence] | None = None
        self._unlearnt: list[Any] = []
        self._lock = threading.Lock()

    @property
    def sentences(self) -> list[Sentence]:
        """Each at its position."""
        with self._lock:
            if self._kept is None:
                self._kept = list(self.stream())
        return self._kept

    def stream(self) -> Iterator[Sentence]:
        """Keeps no sentence. Java translates the next batch while this one is in use."""
        if self._kept is not None:
            yield from self._kept
            return
        total, names = self.loaded.summary["axioms"], [d.found.name for d in self.loaded.documents]
        decode = self._decoder.formula
        with ThreadPoolExecutor(1) as java:
            coming = java.submit(self._batch, 0, total)
            for start in range(0, total, _BATCH):
                rows = coming.result()
                unlearnt, self._unlearnt = self._unlearnt, []
                coming = java.submit(self._batch, start + _BATCH, total)
                self._decoder.learn(unlearnt)
                self._report("Translating", start, total)
                for position, (document, text, code, unguarded, is_rule) in enumerate(rows, start):
                    if unguarded:
                        self.unguarded.add(position)
                    origin = Origin("rule" if is_rule else "owl", text, names[document])
                    yield Sentence(f"axiom_{position + 1}", decode(code), origin, position)

    def _batch(self, start: int, total: int) -> list[Any]:
        if start >= total:
            return []
        translate = self.loaded.session.translate
        symbols, rows = self.loaded.jvm.ask(translate, start, min(start + _BATCH, total))
        self._unlearnt += symbols  # Java describes each once, even if this stream is abandoned
        return list(rows)
