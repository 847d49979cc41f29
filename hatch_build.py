"""Compiles the Java server into the package, for wheels and editable installs alike."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

JAR = "python/fowl/owl/java/fowl-server.jar"
OLDEST_JDK = 17


def require_jdk() -> None:
    home = os.environ.get("JAVA_HOME")
    javac = shutil.which("javac", path=str(Path(home, "bin")) if home else None)
    found = "no javac was found"
    if javac:
        run = subprocess.run([javac, "-version"], capture_output=True, text=True, check=False)
        version = re.search(r"javac (\d+)", run.stdout + run.stderr)
        if version and int(version[1]) >= OLDEST_JDK:
            return
        found = f"{javac} is older"
    raise SystemExit(
        f"Building fowl from source needs a JDK {OLDEST_JDK} or later, and {found}. "
        "Install one and put it on PATH or in JAVA_HOME, or install a built wheel."
    )


def build_jar(root: Path) -> Path:
    require_jdk()
    if maven := shutil.which("mvn"):
        command = [maven, "-q", "-B", "-Dmaven.test.skip=true", "package"]
        folder, jar = "java", "target"
    elif gradle := shutil.which("gradle"):
        command, folder, jar = [gradle, "-q", "--no-daemon", "jar"], "gradle", "build/libs"
    else:
        raise SystemExit("Building fowl from source needs Maven or Gradle. Install either.")
    if subprocess.run(command, cwd=root / folder, check=False).returncode:
        raise SystemExit("The Java server did not build; the compiler's messages are above.")
    return root / folder / jar / "fowl-server.jar"


class JavaServerHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        # Replaced whole, since a running server has the old file open.
        partial = root / (JAR + ".partial")
        shutil.copyfile(build_jar(root), partial)
        partial.replace(root / JAR)
        build_data["artifacts"].append(JAR)
