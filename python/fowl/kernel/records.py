"""The ledger's contents, and the warrants that claims are admitted on.

Only the kernel may import this module, so nothing else can make a warrant or write an entry.
"""

from collections import defaultdict
from collections.abc import Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property

from fowl.kernel.claims import Claim
from fowl.kernel.reports import Evidence
from fowl.logic.sentences import Sentence
from fowl.logic.symbols import Symbol


@dataclass(frozen=True, eq=False)
class Warrant:
    """The judge's word that a report counts."""

    evidence: Evidence
    is_refutation: bool
    used: Sequence[Sentence]
    """The premises of the proof: all that it was given, where the engine did not say.

    It is empty for what is read off the OWL axioms as a whole, by ELK or as they are stated.
    """
    theory: int
    is_whole: bool
    """Both as in the selection that the report was about."""

    @cached_property
    def axioms(self) -> list[Sentence]:
        """What it rests on, with the grounds of each earlier result in place of that result."""
        return list({axiom: None for each in self.used for axiom in each.grounds or [each]})


@dataclass
class Records:
    entries: list[tuple[Claim, Warrant]] = field(default_factory=list)
    """The claims that added something, in order. The other fields are indexes of these."""
    contradiction: Warrant | None = None
    model: Warrant | None = None
    empty: dict[Symbol, Warrant] = field(default_factory=dict)
    inhabited: dict[Symbol, Warrant] = field(default_factory=dict)
    parents: dict[Symbol, set[Symbol]] = field(default_factory=lambda: defaultdict(set))
    members: dict[Symbol, set[Symbol]] = field(default_factory=lambda: defaultdict(set))
    possible: dict[Symbol, Set[Symbol]] = field(default_factory=dict)
    denied: dict[Symbol, set[Symbol]] = field(default_factory=dict)
    possible_members: dict[Symbol, Set[Symbol]] = field(default_factory=dict)
