"""The result of `check` or `validate` as one HTML page, or as Markdown."""

import re
from collections.abc import Iterator
from html import escape

from fowl.formats.text import one_line
from fowl.options import Location
from fowl.reports.pictures import connections
from fowl.reports.wording import MEANINGS, heading_of, minimality, own_steps
from fowl.storage import replacing
from fowl.tasks.results import Check, Conflict, Premise

_MOST_OPEN = 200
_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; max-width: 800px; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.4em; overflow-wrap: anywhere } h2 { font-size: 1.1em; margin-top: 2em }
.verdict { padding: .7em 1em; border-radius: 6px; background: #fdf0dc }
.consistent { background: #e4f4e8 } .inconsistent, .incoherent { background: #fbe3e1 }
td { padding: .3em 1em .3em 0; vertical-align: top; border-top: 1px solid #dde2e9; overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100%; margin-bottom: 1em } td + td { color: #5a6575; font-size: .85em }
svg { max-width: 100%; height: auto }
"""


def write_report(result: Check, source: str, path: Location) -> None:
    lines = (
        _html(result, source) if str(path).lower().endswith(".html") else _markdown(result, source)
    )
    with replacing(path) as partial:
        partial.write_text("\n".join(lines) + "\n", encoding="utf-8", errors="replace")


def _findings(result: Check) -> Iterator[tuple[str, str, list[Premise]]]:
    """A heading, a lead, and the axioms."""
    whole = Conflict(label="The axioms contradict each other", explanation=result.explanation)
    whole.minimal = result.minimal
    for each in (
        result.contradictions or [whole] * bool(result.explanation)
    ) + result.unsatisfiable:
        steps = own_steps(each, result.unsatisfiable)
        lead = (
            "By way of:"
            if len(steps) < len(each.explanation)
            else f"Because ({minimality(each.minimal)}):"
        )
        yield heading_of(each, result.unsatisfiable), lead, steps
        for further in each.further:
            yield f"{each.label} has a further, independent conflict.", "Because:", further


def _left_open(result: Check) -> list[str]:
    notes = [*result.summary, *result.caveats, *result.warnings]
    if result.undecided:
        more = ", ..." * (len(result.undecided) > _MOST_OPEN)
        notes.append(f"Undecided classes: {', '.join(result.undecided[:_MOST_OPEN])}{more}")
    return notes or ["Nothing was left open."]


def _html(result: Check, source: str) -> Iterator[str]:
    yield '<!doctype html><html lang="en"><meta charset="utf-8">'
    yield """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"""
    yield f"<title>fowl: {escape(source)}</title><style>{_STYLE}</style><h1>{escape(source)}</h1>"
    yield f'<p class="verdict {result.verdict}"><b>{result.verdict}</b>: {MEANINGS[result.verdict]}</p>'
    for heading, lead, premises in _findings(result):
        yield f"<h2>{escape(heading)}</h2><p>{lead}</p><table>"
        yield from (
            f"<tr><td>{escape(p.axiom)}</td><td>{escape(p.source)}</td></tr>" for p in premises
        )
        yield "</table>" + (connections(premises) if len(premises) > 1 else "")
    yield "<h2>What was established, and what was left open</h2><ul>"
    yield from (f"<li>{escape(note)}</li>" for note in _left_open(result))
    yield "</ul></html>"


def _literal(text: str) -> str:
    """Text that Markdown leaves as it is."""
    plain = one_line(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return re.sub(r"([\\`*_\[\]|~#!@])", r"\\\1", plain)


def _markdown(result: Check, source: str) -> Iterator[str]:
    yield f"# {_literal(source)}\n\n**{result.verdict}**: {MEANINGS[result.verdict]}"
    for heading, lead, premises in _findings(result):
        yield f"\n## {_literal(heading)}\n\n{lead}\n\n| Axiom | Source |\n|---|---|"
        yield from (f"| {_literal(p.axiom)} | {_literal(p.source)} |" for p in premises)
    yield "\n## What was established, and what was left open\n"
    yield from (f"- {_literal(note)}" for note in _left_open(result))
