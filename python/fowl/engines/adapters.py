"""The provers: where each is found, and the ways to run it."""

import math
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fowl import __version__, tuning
from fowl.errors import ProverError
from fowl.kernel.reports import TABLEAUX

CHASE = "chase"
"""It runs in the Java process, so it has no command."""
FIRST_ORDER = ("e", CHASE, "builder", "vampire", "cvc5")
OWL_REASONERS = (*TABLEAUX, "elk")
PROVE, MODEL = "prove", "model"
FORWARD = "forward"

_KEEP_ALL = "--sine=Threshold(1000000000)"  # E 3 has no other way to turn its own selection off
# Selecting a negative literal in every clause makes E reason forwards from the facts, smallest
# terms first. Conflicts with an upper ontology lie a few steps from one instance.
_FORWARD_FLAGS = (
    "--literal-selection-strategy=SelectComplex",
    "--define-heuristic=(10*Clauseweight(ConstPrio,1,1,1),1*FIFOWeight(ConstPrio))",
    "--prefer-initial-clauses",
    "--term-ordering=KBO6",
    "--order-weight-generation=invfreqrank",
    "--order-constant-weight=1",
    "--order-precedence-generation=invfreq",
    "--forward-demod-level=1",
    "--simul-paramod",
    "--forward-context-sr",
    "--destructive-er",
    "--destructive-er-aggressive",
    "--presat-simplify",
    "--definitional-cnf=24",
)
# Some versions of Vampire leave a symbol that they have eliminated out of the model.
_FINITE_MODEL_FLAGS = ("-sa", "fmb", "-updr", "off", "-fde", "none")


@dataclass(frozen=True)
class Strategy:
    """A command, in which {file} is the problem and {timeout} the seconds allowed."""

    prover: str
    title: str
    command: tuple[str, ...]
    roles: tuple[str, ...]
    """What it is asked for. Satisfiability is believed only from the role MODEL."""
    syntax: str = "tptp"
    limit: Callable[[float, int], list[str]] | None = None
    """The further words that hold it to some work, on a problem of so many sentences."""

    def command_for(self, problem: Path, timeout: float) -> list[str]:
        seconds = str(min(math.ceil(timeout), 10**6))
        return [
            word.replace("{timeout}", seconds).replace("{file}", str(problem))
            for word in self.command
        ]


def _program(variable: str, name: str) -> str | None:
    if not (chosen := os.environ.get(variable)):
        return shutil.which(name)
    if found := shutil.which(chosen):
        return found
    raise ProverError(f"{variable} is {chosen}, which is no program. Mend or unset it.")


@cache
def _package(name: str) -> Path | None:
    spec = find_spec(name)
    return Path(spec.origin).parent if spec and spec.origin else None


def locate(prover: str) -> str | None:
    """The prover's program, or the package that holds it."""
    if prover == "e":
        # The bundled E is the one that we measure, so only EPROVER comes before it.
        bundled = None if os.environ.get("EPROVER") else _package("eprover")
        return str(bundled / "eprover-ho") if bundled else _program("EPROVER", "eprover")
    if prover == "vampire":
        return _program("VAMPIRE", "vampire")
    package = _package({"builder": "pysat", CHASE: "fowl"}.get(prover, prover))
    return str(package) if package else None


def version(prover: str) -> str:
    from importlib import metadata

    if prover in ("builder", CHASE, "cvc5"):
        return metadata.version("cvc5") if prover == "cvc5" else __version__
    return program_version([locate(prover) or prover, "--version"])


def program_version(command: list[str]) -> str:
    try:
        run = subprocess.run(command, capture_output=True, text=True, timeout=20, check=False)
    except (OSError, subprocess.SubprocessError):
        return "does not run"
    found = re.search(r"\d+(\.\d+)+", run.stdout + run.stderr)
    return found[0] if found else "unknown"


def identity(prover: str) -> list[object]:
    """Changes whenever the prover's commands do, or any file that they name."""
    words = [word for strategy in strategies(prover) for word in strategy.command]
    located = None if "=" in prover else locate(prover)
    paths = {shutil.which(word) or word for word in [*words, located or ""]}
    stats = [(path, Path(path).stat()) for path in sorted(paths) if os.path.exists(path)]  # noqa: PTH110
    return [words, [(path, stat.st_size, stat.st_mtime_ns) for path, stat in stats]]


def chosen(names: Sequence[str]) -> list[str]:
    """The first-order provers that some --prover values stand for."""
    found = []
    for name in names:
        if name in ("auto", "fol"):
            found += [prover for prover in FIRST_ORDER if locate(prover)]
            if not found and name == "fol":
                raise ProverError("No first-order prover was found. Install E or Vampire.")
        elif "=" in name:
            _registered(name)  # refuses one that names no program
            found.append(name)
        elif name in FIRST_ORDER and not locate(name):
            variable = {"e": "EPROVER", "vampire": "VAMPIRE"}.get(name)
            where = f", and put it on PATH or name it in {variable}" if variable else ""
            raise ProverError(f"The prover {name} was not found. Install it{where}.")
        elif name in FIRST_ORDER:
            found.append(name)
        elif name not in OWL_REASONERS:
            known = ", ".join(["auto", "fol", *FIRST_ORDER, *OWL_REASONERS])
            raise ProverError(f"There is no prover {name!r}. Use {known}, or NAME=COMMAND.")
    return list(dict.fromkeys(found))


def strategies(prover: str) -> list[Strategy]:
    if "=" in prover:
        return _registered(prover)
    if prover == CHASE or (program := locate(prover)) is None:
        return []
    both = (PROVE, MODEL)
    if prover == "e":
        e = (program, "--silent", "--proof-object", "--cpu-limit={timeout}", "--memory-limit=3072")
        return [
            Strategy("e", "auto", (*e, "--auto", _KEEP_ALL, "{file}"), both, limit=_e_limit),
            Strategy("e", FORWARD, (*e, *_FORWARD_FLAGS, "{file}"), both, limit=_e_limit),
            # Its schedule, like Vampire's, is made of slices of time.
            Strategy("e", "schedule", (*e, "--auto-schedule", "{file}"), (PROVE,)),
        ]
    if prover == "vampire":
        vampire = (program, "--input_syntax", "tptp", "-p", "tptp", "-t", "{timeout}")
        return [
            Strategy("vampire", "casc", (*vampire, "--mode", "casc", "{file}"), both),
            Strategy("vampire", "fmb", (*vampire, *_FINITE_MODEL_FLAGS, "{file}"), (MODEL,)),
        ]
    python = (sys.executable, "-P", "-m")
    if prover == "builder":
        command = (*python, "fowl.engines.finding.builder", "{file}")
        return [Strategy("builder", "search", command, (MODEL,), "plain", _builder_limit)]
    cvc5 = (*python, "fowl.engines.cvc5_driver", "{file}")
    return [
        Strategy("cvc5", "fmf", (*cvc5, "models"), (MODEL,), "smtlib", _cvc5_limit),
        Strategy("cvc5", "enum", (*cvc5, "proofs"), (PROVE,), "smtlib", _cvc5_limit),
    ]


def _e_limit(work: float, sentences: int) -> list[str]:
    """Each clause is compared with all before it, so E gets slower as it goes."""
    processed = tuning.E_PROCESSED * math.sqrt(work) + tuning.E_PROCESSED_PER_SENTENCE * sentences
    insertions = tuning.E_INSERTIONS * work**tuning.E_SLOWDOWN
    insertions += tuning.E_INSERTIONS_PER_SENTENCE * sentences
    return [f"--processed-clauses-limit={processed:.0f}", f"--tb-insert-limit={insertions:.0f}"]


def _builder_limit(work: float, sentences: int) -> list[str]:
    return [str(work + sentences / tuning.SENTENCES_READ)]


def _cvc5_limit(work: float, sentences: int) -> list[str]:
    return [f"{tuning.CVC5_RESOURCES * work + tuning.CVC5_RESOURCES_PER_SENTENCE * sentences:.0f}"]


def _words(line: str, escape: str) -> list[str]:
    lexer = shlex.shlex(line, posix=True)
    lexer.whitespace_split, lexer.commenters, lexer.escape = True, "", escape
    try:
        return list(lexer)
    except ValueError:
        return []


def _registered(entry: str) -> list[Strategy]:
    name, _, line = entry.partition("=")
    # A backslash escapes as in a shell, unless it is part of the program's path.
    readings = [_words(line, escape) for escape in (["\\", ""] if os.name == "posix" else [""])]
    words = next((each for each in readings if each and shutil.which(each[0])), [])
    if not re.fullmatch(r"[\w.-]+", name) or not words:
        raise ProverError(f"--prover {entry!r} names no program. Write NAME='program {{file}}'.")
    words += [] if any("{file}" in word for word in words) else ["{file}"]
    return [Strategy(name, "command", tuple(words), (PROVE, MODEL))]
