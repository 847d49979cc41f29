"""Decided questions, kept by their content, so that an interrupted run resumes where it was."""

import hashlib
import json
import sqlite3
from collections.abc import Sequence
from contextlib import suppress

from fowl import __version__
from fowl.engines.adapters import identity
from fowl.engines.jobs import Job, Outcome
from fowl.errors import SoundnessError
from fowl.formats.tptp_writer import formula_text
from fowl.kernel.reports import CONCLUSIVE, Report
from fowl.logic.plain import to_json
from fowl.logic.sentences import Sentence
from fowl.schedule.race import judged_again
from fowl.storage import cache_folder

_FOLDER = "answers-v3"
_DAMAGED = ("SQLITE_CORRUPT", "SQLITE_NOTADB")


def _digest(sentence: Sentence) -> str:
    return sentence.derived(_hashed)


def _hashed(sentence: Sentence) -> str:
    """A premise may have the very formula of the goal, or of a sentence of the background."""
    role = (sentence.name == "goal", sentence.is_background, bool(sentence.grounds))
    return hashlib.sha256(f"{role}{formula_text(sentence.formula)}".encode()).hexdigest()[:32]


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
    question += [job.provers, job.effort, job.expect, job.proofs_only]
    return hashlib.sha256(json.dumps(question).encode()).hexdigest()


class Memory:
    """SQLite makes it safe for concurrent runs. A damaged file is replaced by an empty one."""

    def __init__(self, choices: Sequence[str], provers: list[str]) -> None:
        """Answers are kept apart by fowl's version, by --prover, and by the provers' files."""
        self._askers = [__version__, list(choices), [identity(each) for each in provers]]
        self._path = cache_folder(_FOLDER) / "answers.sqlite"
        self._database: sqlite3.Connection | None = None

    def recall(self, job: Job) -> Outcome | None:
        """A stored answer is judged like a new one, so its model is evaluated again."""
        with suppress(ValueError, TypeError, LookupError, SoundnessError):
            key = _key_of(job, self._askers)
            (text,) = self._run("SELECT answer FROM answers WHERE key = ?", key)[0]
            prover, selection, work, fields = json.loads(text)
            report = Report(**fields | {"is_evaluated": False})
            if report.used is not None:
                names = {_digest(each): each.name for each in _sentences(job, selection)}
                report.used = [names[each] for each in report.used]
            outcome = judged_again(job, Outcome(report, prover, selection, work=float(work)))
            return outcome if outcome.is_decided else None
        return None

    def remember(self, job: Job, outcome: Outcome) -> None:
        if not outcome.warrant or outcome.warrant.evidence not in CONCLUSIVE:
            return
        if (
            outcome.report.is_evaluated
        ):  # in Java, which finds it again sooner than Python checks it
            return
        fields: dict[str, object] = vars(outcome.report) | {"proof": []}
        if outcome.report.used is not None:
            used, own = set(outcome.report.used), _sentences(job, outcome.selection)
            fields["used"] = sorted({_digest(each) for each in own if each.name in used})
        text = json.dumps([outcome.prover, outcome.selection, outcome.work, fields])
        self._run("INSERT OR REPLACE INTO answers VALUES (?, ?)", _key_of(job, self._askers), text)

    def close(self) -> None:
        if self._database:
            self._database.close()
            self._database = None

    def _run(self, statement: str, *values: str) -> list[tuple[str]]:
        """A cache that is locked, or cannot be written, is passed over."""
        try:
            self._database = self._database or self._open()
            return self._database.execute(statement, values).fetchall()
        except (OSError, sqlite3.Error) as problem:
            if getattr(problem, "sqlite_errorname", "").startswith(_DAMAGED):
                self.close()
                with suppress(OSError):
                    self._path.unlink()
            return []

    def _open(self) -> sqlite3.Connection:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        database = sqlite3.connect(self._path, 2, isolation_level=None, check_same_thread=False)
        database.execute("PRAGMA synchronous = OFF")
        database.execute("CREATE TABLE IF NOT EXISTS answers (key TEXT PRIMARY KEY, answer TEXT)")
        return database


def _sentences(job: Job, selection: int) -> list[Sentence]:
    return job.selections[selection].sentences + ([job.goal] if job.goal else [])
