"""Lines of a summary that `validate` and `verify` have in common."""

from collections.abc import Sequence

from fowl.results import Validation

_MOST_NAMED = 12
_READINGS = {"ro": ("RO's", "bfo"), "bfo": ("BFO 2020's", "ro")}


def some_of(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + (
        ", ... (--json lists all)" if names[_MOST_NAMED:] else ""
    )


def counts(result: Validation) -> str:
    inhabited, empty = len(result.inhabited), len(result.unsatisfiable)
    left = len(result.undecided)
    total = inhabited + empty + left
    return f"Classes: {total}. Inhabited: {inhabited}. Empty: {empty}. Open: {left}."


def reading_of(reading: str | None, shared: Sequence[str]) -> list[str]:
    if not (reading and shared):
        return []
    whose, other = _READINGS[reading]
    return [f"Read as {whose} relations (--reading {other} switches): {some_of(shared)}"]
