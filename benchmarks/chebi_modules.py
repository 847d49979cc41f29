"""FOWL's consistency experiment: modules of ChEBI, and the same with an entailment denied."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fowl

CONSISTENT, INCONSISTENT = 168, 1261


def _stanzas(text: str) -> tuple[dict[str, list[str]], str]:
    """Each term's logical lines, and the relations' stanzas."""
    terms, relations = {}, []
    for stanza in text.split("\n\n"):
        lines = stanza.strip().splitlines()
        if lines[:1] == ["[Term]"]:
            logical = [line for line in lines if line.startswith(("id:", "is_a:", "relationship:"))]
            terms[logical[0].split()[1]] = logical
        elif lines[:1] == ["[Typedef]"]:
            relations.append(stanza)
    return terms, "\n\n".join(relations)


def _module(terms: dict[str, list[str]], seed: str) -> list[str]:
    """All that a term refers to, directly or not. For ChEBI that is its bottom module."""
    members = [seed]
    for member in members:
        targets = (line.split("!")[0].split()[-1] for line in terms.get(member, [])[1:])
        members += [each for each in dict.fromkeys(targets) if each not in members]
    return members


def run(chebi: Path, folder: Path) -> None:
    rng, began = random.Random(0), time.monotonic()
    terms, relations = _stanzas(chebi.read_text(encoding="utf-8"))
    seeds = rng.sample(
        sorted(name for name, lines in terms.items() if any("is_a" in line for line in lines)),
        CONSISTENT,
    )
    questions = []
    for number, seed in enumerate(seeds):
        path = folder / f"module{number}.obo"
        stanzas = [
            "\n".join(["[Term]", *terms[each]]) for each in _module(terms, seed) if each in terms
        ]
        path.write_text("\n\n".join(["format-version: 1.2\nontology: chebi", *stanzas, relations]))
        hierarchy = fowl.classify(path, provers=["hermit"], offline=True)
        questions.append((path, None, hierarchy.verdict))
        share = INCONSISTENT // CONSISTENT + (number < INCONSISTENT % CONSISTENT)
        questions += [
            (path, rng.choice(hierarchy.subsumptions), "inconsistent") for _ in range(share)
        ]

    def matches(numbered: tuple[int, tuple]) -> bool:
        number, (path, pair, expected) = numbered
        denial = folder / f"denial{number}.ofn"
        both = (
            f"ObjectIntersectionOf(<{pair[0]}> ObjectComplementOf(<{pair[1]}>))"
            if pair
            else "owl:Thing"
        )
        denial.write_text(f"Ontology(ClassAssertion({both} <urn:witness>))")
        found = fowl.check(path, axioms=[denial], provers=["fol"], explain=False, offline=True)
        return found.verdict == expected

    with ThreadPoolExecutor(2) as pool:
        matching = sum(pool.map(matches, enumerate(questions)))
    print(
        f"chebi-modules: {matching}/{len(questions)} verdicts match, {time.monotonic() - began:.0f} s"
    )
