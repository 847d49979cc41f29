"""Sentences that the terminal, the reports and the page have in common."""

from collections.abc import Iterator, Sequence

from fowl.results import Conflict, Consequence, OpenClass, Premise, Validation, Verdict
from fowl.schedule.summaries import some_of

MEANINGS = {
    "consistent": "the axioms have a model.",
    "inconsistent": "the axioms contradict each other.",
    "incoherent": "some class can have no instance.",
    "no-conflict-found": "the search ended with neither a conflict nor a model.",
    "entailed": "it follows from the axioms.",
    "not-entailed": "the axioms do not force it to be true, which does not make it false.",
    "unknown": "no answer could be established.",
}
NOT_FALSE = "'not-entailed' does not mean false: only that the axioms do not force it to be true."
OBSTACLES = "The search for a model was defeated by:"
EXAMPLE = "An example world"
CLOSED_WORLD = (
    "These answers are about the closed ontology: what it does not entail counts as false."
)


def grounds(evidence: Sequence[str]) -> str:
    return ", ".join(evidence)


def meaning_of(verdict: Verdict, evidence: Sequence[str]) -> str:
    return MEANINGS[verdict] + (f" Evidence: {grounds(evidence)}." if evidence else "")


def minimality(minimal: bool | None) -> str:
    return "a minimal set" if minimal else "not shown to be minimal"


def heading_of(conflict: Conflict, others: list[Conflict]) -> str:
    labels = {each.iri: each.label for each in others}
    text = f"{conflict.label} can have no instance" if conflict.iri else conflict.label
    if conflict.inherited_from:
        causes = ", ".join(labels.get(iri, iri) for iri in conflict.inherited_from)
        text += f", which it inherits from {causes}"
    if conflict.owl_alone is not None:
        text += ". OWL alone " + (
            "already shows this" if conflict.owl_alone else "does not show this"
        )
    return text + "."


def heading_of_consequence(each: Consequence) -> str:
    doubt = "" if each.owl_alone is False else " Whether OWL alone shows this stayed open."
    return f"With the upper ontology, {each.sub_label} is a subclass of {each.super_label}.{doubt}"


def open_roots(result: Validation) -> Iterator[tuple[str, OpenClass]]:
    """A heading for each open class that has obstacles of its own."""
    for root in (each for each in result.open if each.explanation and not each.inherited_from):
        heirs = [each.label for each in result.open if root.iri in each.inherited_from]
        more = f" With it, so are: {some_of(heirs)}" if heirs else ""
        yield f"{root.label} is open: it has neither a model nor a conflict.{more}", root


def own_steps(conflict: Conflict, others: list[Conflict]) -> list[Premise]:
    """Its explanation, without what the classes that it inherits from already explain."""
    told = {o for each in others if each.iri in conflict.inherited_from for o in each.explanation}
    return [origin for origin in conflict.explanation if origin not in told] or conflict.explanation
