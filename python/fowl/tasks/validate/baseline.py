"""Tells the findings of this run from those of an earlier one."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

from fowl.documents.text import read_text
from fowl.errors import InputError
from fowl.options import Location
from fowl.results import Conflict, Validation
from fowl.tasks.validate.summary import UNFINISHED

_MEND = "Give a file that holds the output of validate --json."
_NOT_THE_USERS = ("upper", "bridge", "condition")


@dataclass
class Baseline:
    empty: set[str]
    open: set[str]
    contradictions: set[frozenset[str]]
    """Each by the user's own axioms in it. A proof may take another way through the rest."""

    def compare(self, result: Validation, is_strict: bool, has_first_round: bool) -> None:
        """Without the first round of every class, that there is no news shows nothing."""
        contradictions = [c for c in result.contradictions if _own(c) not in self.contradictions]
        empty = [each for each in result.unsatisfiable if each.iri not in self.empty]
        accepted = self.open | self.empty
        opened = [
            each for each in result.open if is_strict and each.iri and each.iri not in accepted
        ]
        result.new_findings = [each.label for each in contradictions + empty]
        result.new_findings += [each.label for each in opened]
        is_for_open_classes = is_strict and result.szs == "GaveUp"
        if contradictions:
            result.new_verdict = "inconsistent"
        elif empty:
            result.new_verdict = "incoherent"
        elif (
            opened
            or not has_first_round
            or (result.verdict == "unknown" and not is_for_open_classes)
        ):
            result.new_verdict = "unknown"
        else:
            result.new_verdict = (
                "consistent" if result.verdict == "consistent" else "no-conflict-found"
            )
        news = ", ".join(result.new_findings) or "none"
        if (
            result.new_verdict == "unknown"
            and not has_first_round
            and UNFINISHED not in result.caveats
        ):
            result.caveats.append(UNFINISHED)
        result.summary.append(f"Findings that are not in the baseline: {news}.")


def _own(conflict: Conflict) -> frozenset[str]:
    return frozenset(each.axiom for each in conflict.explanation if each.kind not in _NOT_THE_USERS)


def read_baseline(path: Location) -> Baseline:
    source = os.fspath(path)
    if not Path(path).is_file():
        raise InputError(source, "there is no such file", _MEND)
    try:
        found = json.loads(read_text(Path(path), source))
        contradictions = {
            frozenset(p["axiom"] for p in each["explanation"] if p["kind"] not in _NOT_THE_USERS)
            for each in found["contradictions"]
        }
        empty = {each["iri"] for each in found["unsatisfiable"]}
        return Baseline(empty, set(found["undecided"]), contradictions - {frozenset()})
    except json.JSONDecodeError as problem:
        raise InputError(
            source, f"this is not JSON: {problem.msg}", _MEND, problem.lineno
        ) from None
    except (KeyError, TypeError, RecursionError):
        raise InputError(source, "this is not a result of validate", _MEND) from None
