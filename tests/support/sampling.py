"""Long lists of cases, of which `make test` runs a sample and `make conformance` the rest."""

import pytest

from conformance.material import ROOT, cases


def sampled(by_name, *kept):
    """Parameters for a test. All but those named are marked `sweep`."""
    assert not by_name or by_name.keys() >= set(kept)
    return [
        pytest.param(value, id=name, marks=() if name in kept else pytest.mark.sweep)
        for name, value in by_name.items()
    ]


def small_bfo_cases(*kept):
    return sampled({case["id"]: case for case in cases("bfo")[:10]}, *kept)


def bfo_conflicts(*kept):
    paths = sorted((ROOT / "tests/bfo_conflicts").glob("*.ofn"))
    return sampled({path.stem: path for path in paths}, *kept)
