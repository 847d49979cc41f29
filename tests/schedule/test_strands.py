"""Jobs run in parallel, and their results arrive in the order in which they were made."""

import random
import threading
import time

import pytest

from fowl.schedule.strands import Strands


def history(seed):
    """What nested strands see, when their jobs take random times."""
    strands, seen, naps = Strands(lambda: None), [], random.Random(seed)

    def step(name):
        seen.append((name, len(seen)))
        nap = naps.random() / 200
        seen.append(strands.wait_for(lambda: time.sleep(nap) or name))

    def work(item):
        for turn in range(item % 3 + 1):
            step((item, turn))
        if item == 2:
            strands.each(step, "abc", 2)
        if item == 4:
            with strands.exclusively():
                strands.each(step, "xyz", 2)
        return item * item

    assert strands.each(work, range(7), 3) == [item * item for item in range(7)]
    return seen


def test_the_order_does_not_depend_on_how_long_the_jobs_take():
    first = history(0)
    assert all(history(seed) == first for seed in range(1, 6))
    start = first.index("x")
    assert first[start : start + 5 : 2] == ["x", "y", "z"]


def test_jobs_run_side_by_side():
    strands, meeting = Strands(lambda: None), threading.Barrier(3)
    places = strands.each(lambda _: strands.wait_for(lambda: meeting.wait(60)), range(3), 3)
    assert sorted(places) == [0, 1, 2]


def test_a_failure_stops_the_other_jobs_and_is_passed_on():
    stop, begun = threading.Event(), []
    strands = Strands(stop.set)

    def work(item):
        begun.append(item)
        if item == 1:
            raise ValueError("broken")
        assert strands.wait_for(lambda: stop.wait(60))

    with pytest.raises(ValueError, match="broken"):
        strands.each(work, range(9), 2)
    assert begun == [0, 1]
    assert strands.each(str, range(3), 2) == ["0", "1", "2"]
