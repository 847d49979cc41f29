"""Class-data sharing: an archive of loaded classes, with which Java starts in half the time.

Making it takes some seconds, which a single run would never win back. So the first run on a
machine only leaves a mark, and the second makes the archive.

Its checksum is written last, to a file beside it. An archive without one is still being made, or
its run was killed. An empty archive with one says that this Java cannot make any.
"""

import os
import subprocess
import time
import zlib
from contextlib import suppress
from pathlib import Path

from fowl.errors import FowlError
from fowl.owl.java.process import Jvm
from fowl.storage import cache_folder, replacing

_MOST_KEPT = 4
_ABANDONED_SECONDS = 300
"""An archive that is unfinished after so long was left by a killed run."""


def _archive(java: str, jar: Path) -> Path:
    files = [(str(file.resolve()), file.stat()) for file in (Path(java), jar) if file.exists()]
    identity = repr([(name, stat.st_size, stat.st_mtime_ns) for name, stat in files])
    return cache_folder("java-classes-v1") / f"{zlib.crc32(identity.encode()):08x}.jsa"


def flags(java: str, jar: Path) -> list[str]:
    """The options that use the archive, if there is a sound one. A damaged one is made again."""
    archive = _archive(java, jar)
    with suppress(OSError, FowlError):
        if not (mark := archive.with_suffix(".seen")).exists():
            mark.parent.mkdir(parents=True, exist_ok=True)
            mark.touch()
            return []
        if not _is_intact(archive):
            if _is_being_made(archive):
                return []
            _remove(archive)
            _make(java, jar, archive)
        if archive.stat().st_size:
            return ["-Xshare:auto", f"-XX:SharedArchiveFile={archive}"]
    return []


def _checksum(archive: Path) -> bytes:
    size = crc = 0
    with archive.open("rb", buffering=0) as file:
        while block := file.read(1 << 18):
            size, crc = size + len(block), zlib.crc32(block, crc)
    return f"{size} {crc:08x}\n".encode()


def _is_intact(archive: Path) -> bool:
    """Java checks only the header, and crashes on damage further in."""
    try:
        return archive.with_suffix(".sum").read_bytes() == _checksum(archive)
    except FileNotFoundError:
        return False


def _is_being_made(archive: Path) -> bool:
    if not archive.exists() or archive.with_suffix(".sum").exists():
        return False
    return abs(time.time() - archive.stat().st_mtime) < _ABANDONED_SECONDS


def _remove(archive: Path) -> None:
    """With what a run left behind that was killed as it made the archive."""
    beside = [archive.with_suffix(".sum"), archive.with_suffix(".classes")]
    for each in (*beside, *archive.parent.glob(f".{archive.stem}.*.partial"), archive):
        each.unlink(missing_ok=True)


def _make(java: str, jar: Path, archive: Path) -> None:
    """Raises FileExistsError if another run has just begun the same."""
    archive.touch(exist_ok=False)
    try:
        with suppress(FowlError, subprocess.SubprocessError):  # it stays empty
            _dump(java, jar, archive)
        with replacing(archive.with_suffix(".sum")) as partial:
            partial.write_bytes(_checksum(archive))
    except KeyboardInterrupt:
        _remove(archive)
        raise
    for old in sorted(archive.parent.glob("*.jsa"), key=os.path.getmtime)[:-_MOST_KEPT]:
        _remove(old)
        old.with_suffix(".seen").unlink(missing_ok=True)


def _dump(java: str, jar: Path, archive: Path) -> None:
    classes = archive.with_suffix(".classes")
    try:
        _rehearse(classes)
        with replacing(archive) as partial:
            dump = ["-Xshare:dump", f"-XX:SharedClassListFile={classes}", "-cp", str(jar)]
            command = [java, f"-XX:SharedArchiveFile={partial}", *dump]
            subprocess.run(command, capture_output=True, check=True, timeout=120)
    finally:
        classes.unlink(missing_ok=True)


def _rehearse(classes: Path) -> None:
    """Has a Java process do a little of everything, and list the classes that it loaded."""
    jvm = Jvm([f"-XX:DumpLoadedClassList={classes}"])
    try:
        jvm.ask(jvm.server.rehearse)
        assert jvm.process.stdin
        jvm.process.stdin.close()
        jvm.process.wait(30)
    finally:
        jvm.stop()
