"""Decided questions, kept by their content, so that an interrupted run resumes where it was."""

import hashlib
import json
import sqlite3
import threading
from collections.abc import Sequence
from contextlib import suppress

from fowl import __version__
from fowl.engines.adapters import identity
from fowl.engines.jobs import Job, Outcome
from fowl.formats.tptp_writer import formula_text
from fowl.kernel.reports import Report
from fowl.logic.plain import to_json
from fowl.logic.sentences import Sentence
from fowl.schedule.evidence import CONCLUSIVE
from fowl.storage import cache_folder

_FOLDER = "answers-v2"


def _digest(sentence: Sentence) -> str:
    return sentence.derived(_hashed)


def _hashed(sentence: Sentence) -> str:
    return hashlib.sha256(formula_text(sentence.formula).encode()).hexdigest()[:32]


def _key_of(job: Job, askers: object) -> str:
    """Names and order do not count, so an edit elsewhere in the ontology loses nothing."""
    content = [
        [
            sorted(map(_digest, each.sentences)),
            [(c.reason, to_json(c.formula)) for c in each.background.conditions],
            bool(each.caveats or each.background.caveats or not each.keeps_models),
        ]
        for each in job.selections
    ]
    question = [content, job.goal and _digest(job.goal), askers, job.needs_model]
    return hashlib.sha256(json.dumps(question).encode()).hexdigest()


class Memory:
    """SQLite makes it safe for concurrent runs. A cache that cannot be used is passed over."""

    def __init__(self, choices: Sequence[str], provers: list[str]) -> None:
        """Answers are kept apart by fowl's version, by --prover, and by the provers' files."""
        self._askers = [__version__, list(choices), [identity(each) for each in provers]]
        self._lock = threading.Lock()
        self._database: sqlite3.Connection | None = None
        with suppress(OSError, sqlite3.Error):
            cache_folder(_FOLDER).mkdir(parents=True, exist_ok=True)
            path = cache_folder(_FOLDER) / "answers.sqlite"
            database = sqlite3.connect(path, 2, isolation_level=None, check_same_thread=False)
            database.execute("PRAGMA synchronous = OFF")
            database.execute(
                "CREATE TABLE IF NOT EXISTS answers (key TEXT PRIMARY KEY, answer TEXT)"
            )
            self._database = database

    def recall(self, job: Job) -> Outcome | None:
        """A stored answer is judged like a new one, so its model is evaluated again."""
        with suppress(ValueError, TypeError, LookupError):
            key = _key_of(job, self._askers)
            (text,) = self._run("SELECT answer FROM answers WHERE key = ?", key)[0]
            prover, selection, fields = json.loads(text)
            report = Report(**fields)
            if report.used is not None:
                wanted, own = set(report.used), job.selections[selection].sentences
                report.used = [each.name for each in own if _digest(each) in wanted]
            ruling = job.judge.rule(report, job.selections[selection], job.goal)
            if ruling.evidence and not ruling.objections:
                return Outcome(report, prover, selection, ruling.evidence, ruling.model)
        return None

    def remember(self, job: Job, outcome: Outcome) -> None:
        if outcome.evidence not in CONCLUSIVE:
            return
        fields: dict[str, object] = vars(outcome.report) | {"proof": []}
        if outcome.report.used is not None:
            used, own = set(outcome.report.used), job.selections[outcome.selection].sentences
            fields["used"] = sorted({_digest(each) for each in own if each.name in used})
        text = json.dumps([outcome.prover, outcome.selection, fields])
        self._run("INSERT OR REPLACE INTO answers VALUES (?, ?)", _key_of(job, self._askers), text)

    def close(self) -> None:
        if self._database:
            self._database.close()

    def _run(self, statement: str, *values: str) -> list[tuple[str]]:
        with self._lock, suppress(sqlite3.Error):
            return self._database.execute(statement, values).fetchall() if self._database else []
        return []
