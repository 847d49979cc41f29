"""A graph as a list of goals."""

from fowl.documents.locator import Locator
from fowl.kernel.goals import Goal
from fowl.logic import formulas as f
from fowl.logic.components import components
from fowl.logic.sentences import Origin, Sentence
from fowl.options import Location, Options
from fowl.rdf.balancing import balance
from fowl.rdf.graph import Graph, is_blank
from fowl.rdf.theory import GraphTheory


def graph_goals(
    theory: GraphTheory, source: Location, locator: Locator, options: Options
) -> list[tuple[Goal, Sentence | None]]:
    """Each with the premise that states it word for word, if one does."""
    graph = Graph("_:c").load([source], locator, options)
    triples = list(graph.triples)
    if options.balanced:
        gained, triples = balance(theory.graph, graph)
        theory.extend(gained, f"{graph.names[0]}, by balancing")
    theory.symbols.prefixes = graph.prefixes | theory.symbols.prefixes
    goals = []
    # Triples that share a blank node follow together or not at all.
    for group in components(triples, lambda triple: filter(is_blank, triple)):
        blanks = sorted(
            {theory.symbol(node).name for triple in group for node in triple if is_blank(node)}
        )
        variables = f.numbered("B", len(blanks))
        body = f.all_of(map(theory.atom, group))
        body = f.replace_constants(body, dict(zip(blanks, variables, strict=True)))
        body = f.exists(variables, body)
        origin = Origin("goal", " ".join(map(theory.text_of, group)), graph.triples[group[0]])
        is_stated = not blanks and group[0] in theory.graph.triples
        stated = theory.sentence(group[0]) if is_stated else None
        goals.append((Goal(Sentence("goal", body, origin)), stated))
    return goals
