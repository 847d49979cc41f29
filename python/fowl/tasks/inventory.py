"""`provers`: what fowl can run on this machine."""

from dataclasses import dataclass

from fowl.errors import FowlError
from fowl.owl import jvm
from fowl.provers import adapters


@dataclass(frozen=True)
class Program:
    name: str
    version: str | None
    """None where it was not found."""
    path: str | None


def find_provers() -> list[Program]:
    """Each prover, and the Java runtime."""
    found = []
    for name in adapters.FIRST_ORDER:
        path = adapters.locate(name)
        found.append(Program(name, adapters.version(name) if path else None, path))
    try:
        java = jvm.find_java()
    except FowlError:
        return [*found, Program("hermit", None, None), Program("java", None, None)]
    return [
        *found,
        Program("hermit", jvm.shared().ask(jvm.shared().server.hermitVersion), str(jvm.JAR)),
        Program("java", adapters.program_version([java, "-version"]), java),
    ]
