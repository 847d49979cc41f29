"""Sentences that the terminal, the reports and the page have in common."""

from fowl.tasks.results import Conflict

NOT_FALSE = "'not-entailed' does not mean false: only that the axioms do not force it to be true."
CLOSED_WORLD = "These answers are about the closed ontology: what it does not entail counts as false."


def minimality(minimal: bool | None) -> str:
    return "a minimal set" if minimal else "not shown to be minimal"


def heading_of(conflict: Conflict, labels: dict[str | None, str]) -> str:
    text = f"{conflict.label} can have no instance" if conflict.iri else conflict.label
    if conflict.inherited_from:
        causes = ", ".join(labels.get(iri, iri) for iri in conflict.inherited_from)
        text += f", which it inherits from {causes}"
    if conflict.owl_alone is not None:
        text += ". OWL alone " + ("already shows this" if conflict.owl_alone else "does not show this")
    return text + "."
