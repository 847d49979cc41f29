"""`provers`: what fowl can run on this machine."""

from dataclasses import dataclass

from fowl.engines import adapters
from fowl.errors import FowlError
from fowl.owl.java.process import JAR, find_java
from fowl.owl.java.sharing import shared_jvm

_LIBRARIES = {
    "hermit": "net.sourceforge.owlapi/org.semanticweb.hermit",
    "openllet": "com.github.galigator.openllet/openllet-core",
    "elk": "io.github.liveontologies/elk-reasoner",
}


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
        java = find_java()
    except FowlError:
        return found + [Program(name, None, None) for name in (*_LIBRARIES, "java")]
    jvm = shared_jvm()
    for name, library in _LIBRARIES.items():
        found.append(Program(name, jvm.ask(jvm.server.version, library), str(JAR)))
    return [*found, Program("java", adapters.program_version([java, "-version"]), java)]
