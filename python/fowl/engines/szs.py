"""Reads what provers print: the SZS status, the proof, the model."""

import json
import re
from contextlib import suppress

from fowl.engines.finite_models import read_finite_model
from fowl.kernel.reports import REFUTED, SATISFIED, Report

_STATUS = re.compile(r"(?m)^[%#]* ?(?:\(\d+\) ?)?SZS status (\w+)")
_OUTPUT = re.compile(r"(?ms)^[%#]+ ?SZS output start (\w+)[^\n]*\n(.*?)^[%#]+ ?SZS output end")
_SOURCE = re.compile(r"file\(\s*'(?:[^'\\]|\\.)*'\s*,\s*'?(\w+)'?\s*\)")


def read_output(output: str, exit_code: int) -> Report:
    statuses = _STATUS.findall(output)
    decisive = [each for each in statuses if each in REFUTED + SATISFIED]
    if len({each in REFUTED for each in decisive}) > 1:
        return Report("Error", remark="it printed contradictory statuses")
    if not statuses:
        if re.search("Time limit|Refutation not found", output):
            return Report("Timeout" if "Time limit" in output else "GaveUp")
        last = next((line for line in reversed(output.splitlines()) if line.strip()), "no output")
        return Report("Error", remark=f"exit status {exit_code}: {last.strip()[:200]}")
    report = Report((decisive or statuses)[-1])
    for form, text in _OUTPUT.findall(output):
        if form == "FowlModel":
            with suppress(ValueError):
                report.model = json.loads(text)
        elif form == "FiniteModel":
            report.model = read_finite_model(text)
        elif form == "ListOfNames":
            report.used, report.shows_work = text.split(), report.szs in REFUTED
        elif report.szs in REFUTED:
            steps = re.split(r"(?m)^(?=(?:fof|cnf|tff|tcf)\()", text)
            report.proof = [" ".join(step.split()) for step in steps if step.strip()]
            report.used, report.shows_work = _SOURCE.findall(text) or None, True
        elif form == "Saturation":
            report.shows_work = True
    return report
