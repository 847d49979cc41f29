"""Certificates are a stored format: fowl 0.2.0 wrote gauges-v1.json."""

import re
from pathlib import Path

import fowl
from conformance.material import ROOT

GAUGES, RELEASED = (Path(__file__).with_name(name) for name in ("gauges.omn", "gauges-v1.json"))
UPPER = {"upper": ROOT / "examples/events.clif", "bridge": ROOT / "examples/workshop-bridge.clif"}


def helpers_in(path):
    return set(re.findall(r'"(fowl:(?:region|value)\w+)"', path.read_text()))


def test_a_released_certificate_with_data_ranges_still_verifies():
    assert fowl.verify(GAUGES, RELEASED, **UPPER).verdict == "consistent"


def test_a_new_certificate_numbers_its_helpers_alike(tmp_path):
    path = tmp_path / "gauges.json"
    fowl.validate(GAUGES, **UPPER, certificate=path, cache=False)
    assert {"fowl:region1", "fowl:value15"} <= helpers_in(path) <= helpers_in(RELEASED)
    assert fowl.verify(GAUGES, path, **UPPER).verdict == "consistent"
