"""Decides many ground questions: a model rules most out, and the rest are proved in runs."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from gavel.logic.logic import Constant, QuantifiedFormula

from fowl import tuning
from fowl.datatypes.axioms import Denotation
from fowl.engines.adapters import CHASE, MODEL, PROVE
from fowl.engines.listing import stream_answers
from fowl.kernel import claims
from fowl.kernel.goals import Goal
from fowl.kernel.models.model import Model
from fowl.kernel.reports import Report
from fowl.logic import formulas as f
from fowl.logic import plain
from fowl.logic.conversion import to_plain
from fowl.logic.plain import Plain
from fowl.logic.sentences import Origin, Selection, Sentence, vocabulary_of
from fowl.logic.symbols import Kind, Symbol
from fowl.owl.background.domains import with_definitions
from fowl.owl.rules.guesses import bounds_in
from fowl.owl.theory import OwlTheory
from fowl.rdf.theory import GraphTheory
from fowl.schedule.chase.facts import Fact, chase_facts
from fowl.schedule.scheduler import Scheduler
from fowl.theory import Theory

if TYPE_CHECKING:
    from fowl.kernel.records import Warrant

Row = tuple[Symbol, ...]

_BOUNDED = (Kind.RANGE, Kind.BUILT_IN)
_QUESTION = Origin("fol", "the question")
_ANSWER = "#answer"
"""A predicate for the rows that satisfy a question. No symbol has such a name."""
_OF_ALL_VALUES = "the question speaks of all data values, of which a model holds only some"


class Witness(NamedTuple):
    model: Model | None
    reasons: list[str]
    """Why there is none, or why it does not count."""
    warrant: "Warrant | None" = None

    @property
    def counts(self) -> bool:
        return self.warrant is not None


@dataclass
class Findings:
    proved: list[Row] = field(default_factory=list)
    open: list[Row] = field(default_factory=list)
    reasons: list[str] = field(default_factory=list)
    """Why the proved ones may not be all. Empty if they are."""
    proofs: "list[tuple[list[Row], Warrant]]" = field(default_factory=list)
    denial: "Warrant | None" = None
    """That of a model or saturation that ruled out some rows."""


def witness_model(
    scheduler: Scheduler, theory: Theory, about: f.Formula, names: Iterable[Symbol]
) -> Witness:
    """A model that interprets a formula's symbols and some constants, and why it may not count."""
    if theory.lack_of_models:
        if scheduler.settle(theory, None, tuning.FIRST_LOOK).outcome.is_refuted:
            raise InconsistentError
        return Witness(None, [theory.lack_of_models])
    goal = _mentioning(about, names)
    selections = theory.selections(goal.sentence)[-1:]
    outcome = scheduler.settle(
        theory, goal, selections=selections, expect=MODEL, needs_model=True
    ).outcome
    if outcome.is_refuted:
        raise InconsistentError
    return Witness(outcome.model or outcome.doubtful_model, outcome.reasons, outcome.warrant)


def _mentioning(about: f.Formula, names: Iterable[Symbol]) -> Goal:
    """A goal that is plainly false, and brings these symbols into a selection."""
    mentions = [f.equal(Constant(each.name), Constant(each.name)) for each in names]
    tautology = f.any_of([f.TRUE, about, *mentions])
    return Goal(
        Sentence("goal", f.negate(tautology), Origin("goal", "")), if_proved=[claims.Inconsistent()]
    )


class InconsistentError(Exception):
    """Every row would be an answer."""


def names_in(theory: Theory, asked: Iterable[str] = ()) -> list[Symbol]:
    """The terms that may be answers: those of the input, of its rules, and of the question.

    The symbols may hold more, from other questions to the same ontology.
    """
    theory.name_everything()
    written = vocabulary_of(theory.added).union(asked)
    if isinstance(theory, OwlTheory):
        if any(each.kind in (Kind.ANONYMOUS, Kind.LITERAL, *_BOUNDED) for each in theory.symbols):
            written |= vocabulary_of(theory.translation.sentences)
        used = with_definitions(written, theory.symbols)
        bounds = (theory.literal(bound) for each in used for bound in bounds_in(each))
        written = {s.name for s in (*used, *(b for b in bounds if b.detail_as(Denotation).value))}
        written.update(each.name for each in theory.derived_values())
    elif isinstance(theory, GraphTheory):
        written |= theory.own_terms()
    own = {each for each in theory.introduced.values() if each.kind is Kind.FUNCTION}
    return [
        each
        for each in theory.symbols
        if each.kind is Kind.INDIVIDUAL
        or (each.kind in (Kind.RESOURCE, Kind.ANONYMOUS, Kind.LITERAL) and each.name in written)
        or (each in own and not each.arity)
    ]


def rows_in(model: Model, formula: Plain, count: int, names: Sequence[Symbol]) -> list[Row]:
    """The rows of names that satisfy a formula with so many free variables."""
    naming = defaultdict(list)
    for each in names:
        naming[model.constants.get(each.name)].append(each)
    solutions = model.solutions(formula, count)
    rows = (row for found in solutions for row in product(*(naming[element] for element in found)))
    return sorted(rows, key=lambda row: [each.name for each in row])


class Solver:
    """Finds the rows of constants for which a formula follows."""

    def __init__(
        self,
        scheduler: Scheduler,
        theory: Theory,
        formula: f.Formula,
        variables: Sequence[str],
        on_proved: Callable[[Row], None] = lambda row: None,
        skip: Callable[[Row], bool] = lambda row: False,
    ) -> None:
        self._scheduler, self._theory, self._on_proved, self._skip = (
            scheduler,
            theory,
            on_proved,
            skip,
        )
        self._formula, self._variables = formula, variables
        self._plain = to_plain(formula, variables)
        self._question = Sentence("goal", formula, _QUESTION)
        self._models: list[Model] = []
        self._is_judged_by_models, self._is_consistent = True, False
        self._found = Findings()
        self._accepted: set[Row] = set()

    def solve(self, names: Sequence[Symbol], known: Witness | None = None) -> Findings:
        """With a witness given, classes or properties must guard the formula's quantifiers."""
        count = len(self._variables)
        if not count and not (known and known.counts):
            return self._decide([()], 1)
        closed = f.exists(f.variables(self._variables), self._formula)
        model = known and known.model
        is_many = not model or len(model.solutions(self._plain, count)) > tuning.ROWS_IN_A_BATCH
        if count and is_many and self._is_settled_by_chase(closed, names):
            return self._found
        witness = known or witness_model(self._scheduler, self._theory, closed, names)
        if not known and self._reaches_missing_values(bool(witness.model and witness.reasons)):
            self._is_judged_by_models, self._is_consistent = False, witness.counts
            witness = Witness(None, witness.reasons or [_OF_ALL_VALUES])
        if witness.model:
            self._found.reasons += witness.reasons
            return self._decide(
                rows_in(witness.model, self._plain, count, names), tuning.ROWS_IN_A_BATCH
            )
        if len(names) ** count <= tuning.ROWS_WITHOUT_A_MODEL and not self._theory.lack_of_models:
            self._decide(list(product(names, repeat=count)), 1)
            if not known and not self._is_consistent:
                self._require_consistency(witness.reasons)
            return self._found
        self._found.reasons += witness.reasons
        self._list_answers(names)
        return self._found

    def _is_settled_by_chase(self, closed: f.Formula, names: Sequence[Symbol]) -> bool:
        """If not, the rows that it proved are still kept."""
        if CHASE not in self._scheduler.roster.provers or self._theory.lack_of_models:
            return False
        selection = self._theory.selections(_mentioning(closed, names).sentence)[-1]
        variables = tuple(range(len(self._variables)))
        answers = plain.All(variables, plain.implies(self._plain, plain.atom(_ANSWER, *variables)))
        mentions = plain.any_of(plain.Equal(each.name, each.name) for each in names)
        more: list[Plain] = [answers, mentions] if names else [answers]
        found = chase_facts(self._scheduler, self._theory, selection, [_ANSWER], more)
        if self._scheduler.ledger(self._theory).contradiction:
            raise InconsistentError
        by_name = {each.name: each for each in names}

        def rows_of(facts: list[Fact]) -> list[Row]:
            named = (fact[1:] for fact in facts if by_name.keys() >= set(fact[1:]))
            return [tuple(by_name[name] for name in row) for row in sorted(named)]

        self._accept([row for row in rows_of(found.proved) if not self._skip(row)], found.proof)
        if found.doubtful is None or selection.background.caveats:
            return False
        if self._reaches_missing_values(bool(found.on_models.objections)):
            return False
        self._found.reasons += found.on_models.objections
        self._found.denial, doubtful = found.on_models.warrant, rows_of(found.doubtful)
        bound = claims.NotEntailed(self._question, [*self._found.proved, *doubtful])
        self._scheduler.admit(self._theory, self._found.denial, bound)
        self._decide(doubtful, tuning.ROWS_IN_A_BATCH)
        return True

    def _require_consistency(self, reasons: list[str]) -> None:
        """No row was refuted, so nothing has shown yet that not everything follows."""
        outcome = self._scheduler.settle(self._theory, None, tuning.BATCH_EFFORT).outcome
        if outcome.is_refuted:
            raise InconsistentError
        if not outcome.is_satisfied and not self._found.proved:
            self._found.reasons += reasons

    def _reaches_missing_values(self, is_doubted: bool) -> bool:
        """Whether a row may fail in a model only because that lacks most data values."""
        if not any(type(node) is QuantifiedFormula for node in f.walk(self._formula)):
            return False
        every = f.forall(f.variables(self._variables), self._formula)
        asked, inert = (
            self._theory.selections(Sentence("goal", goal, _QUESTION))[-1].background
            for goal in (every, f.any_of([f.TRUE, every]))
        )
        is_barred = bool(asked.caveats) and not is_doubted
        return is_barred or len(asked.conditions) > len(inert.conditions)

    def _list_answers(self, names: Sequence[Symbol]) -> None:
        if "e" not in self._scheduler.roster.provers:
            self._found.reasons.append(
                "without a model only E can list answers, and it is not in use"
            )
            return
        known = {each.name: each for each in names}
        closed = f.exists(f.variables(self._variables), self._formula)
        selections = self._theory.selections(Sentence("goal", closed, _QUESTION))
        scheduler = self._scheduler
        # There is no end to this search but the clock's.
        seconds = min(scheduler.options.timeout, scheduler.clock.remaining)
        seconds *= min(1, scheduler.cores / len(selections))
        # E is asked for tags of names. Asked for terms, it would list one Skolem term after
        # another, and only one of two names for the same thing.
        tagged = self._theory.symbols.add("fowl:answer", "fowl:answer", Kind.HELPER, 2).name
        tags = f.variables([f"Tag{number}" for number in range(len(self._variables))])
        variables = f.variables(self._variables)
        guards = [f.atom(tagged, *pair) for pair in zip(tags, variables, strict=True)]
        some = f.exists(variables, f.all_of([self._formula, *guards]))
        # E reports all leading variables, so the double negation hides the inner ones.
        hidden = f.negate(f.negate(some))
        question = Sentence("goal", f.exists(tags, hidden), _QUESTION)

        def run(selection: Selection) -> None:
            present = sorted(vocabulary_of([*selection.premises, question]) & known.keys())
            by_tag = {f"fowl:tag{number}": known[name] for number, name in enumerate(present)}
            facts = (f.atom(tagged, Constant(t), Constant(s.name)) for t, s in by_tag.items())
            selection.background.state("answers", f.all_of(facts), "What has a name.")
            report = Report("Theorem", shows_work=True)
            proof = scheduler.judge.rule(report, selection, question).warrant
            rows: list[Row] = []

            def listen() -> None:
                for found in stream_answers(selection, question, seconds, scheduler.clock.is_over):
                    row = tuple(by_tag[tag] for tag in found if tag in by_tag)
                    if len(row) == len(found) == len(self._variables) and not self._skip(row):
                        rows.append(row)
                        self._on_proved(row)  # at once, since the search takes all its time

            scheduler.perform(listen)
            self._accept(rows, proof)

        scheduler.each(run, selections)

    def _accept(self, rows: list[Row], proof: "Warrant | None") -> None:
        new = [row for row in dict.fromkeys(rows) if row not in self._accepted]
        if new and proof:
            self._scheduler.admit(self._theory, proof, claims.Entailed(self._question, new))
            self._accepted.update(new)
            self._found.proved += new
            self._found.proofs.append((new, proof))
            for row in new:
                self._on_proved(row)

    def _decide(self, rows: list[Row], run: int) -> Findings:
        rows = [row for row in rows if not self._skip(row) and row not in self._accepted]
        runs = [rows[start : start + run] for start in range(0, len(rows), run)]
        self._scheduler.each(self._prove, runs, "Proving answers" if len(runs) > 1 else "")
        self._found.reasons = list(dict.fromkeys(self._found.reasons))
        return self._found

    def _prove(self, rows: list[Row]) -> None:
        rows = [row for row in rows if not any(self._fails(m, row) for m in self._models)]
        if not rows:
            return
        goal = Goal(Sentence("goal", f.all_of(map(self._instance, rows)), _QUESTION))
        effort = tuning.FULL_EFFORT if len(rows) == 1 else tuning.BATCH_EFFORT
        outcome = self._scheduler.settle(self._theory, goal, effort, expect=PROVE).outcome
        if outcome.is_satisfied:
            self._is_consistent, self._found.denial = True, outcome.warrant
        if outcome.model and self._is_judged_by_models:
            self._models.append(outcome.model)
        if outcome.is_refuted:
            self._accept(rows, outcome.warrant)
        elif len(rows) > 1 and self._scheduler.can_go_on:
            self._prove(rows[: len(rows) // 2])
            self._prove(rows[len(rows) // 2 :])
        elif len(rows) > 1 or not outcome.is_satisfied:  # a model refutes just one of a run
            self._found.open += rows
            self._found.reasons += outcome.reasons or [self._scheduler.why_stopped]

    def _instance(self, row: Row) -> f.Formula:
        values = {v: Constant(each.name) for v, each in zip(self._variables, row, strict=True)}
        return f.substitute(self._formula, values)

    def _fails(self, model: Model, row: Row) -> bool:
        instance = self._instance(row)
        constants = (node.symbol for node in f.walk(instance) if type(node) is Constant)
        is_interpreted = all(name in model.constants for name in constants)
        return is_interpreted and not model.satisfies(to_plain(instance))
