"""Groups things that are connected by shared keys."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

Item = TypeVar("Item")


def components(
    items: Sequence[Item], keys: Callable[[Item], Iterable[Hashable]]
) -> list[list[Item]]:
    own = [list(keys(item)) for item in items]
    holders = defaultdict(list)
    for number, found in enumerate(own):
        for key in found:
            holders[key].append(number)
    groups, seen = [], set()
    for first in range(len(items)):
        if first not in seen:
            seen.add(first)
            group = [first]
            for number in group:
                fresh = {n for key in own[number] for n in holders.pop(key, ())} - seen
                seen |= fresh
                group += sorted(fresh)
            groups.append([items[number] for number in sorted(group)])
    return groups
