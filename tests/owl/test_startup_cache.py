"""The archive of classes that speeds Java's start."""

import os
import subprocess
import time

import pytest

from fowl.owl.java import startup_cache
from fowl.owl.java.process import JAR, find_java

CONTENT = bytes(range(256)) * 4096


def flags():
    return startup_cache.flags(find_java(), JAR)


def overwrite_middle(archive):
    size = archive.stat().st_size
    with archive.open("r+b") as file:
        file.seek(size // 4)
        file.write(b"\xff" * (size // 2))


@pytest.fixture
def dumps(tmp_path, monkeypatch):
    """The archives that a stand-in for Java has made, in a cache that has seen one run."""
    made = []

    def dump(java, jar, archive):
        made.append(archive)
        archive.write_bytes(CONTENT)

    monkeypatch.setenv("FOWL_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(startup_cache, "_dump", dump)
    assert (flags(), made) == ([], [])
    return made


@pytest.mark.parametrize(
    "damage",
    [
        overwrite_middle,
        lambda archive: os.truncate(archive, 1000),
        lambda archive: os.truncate(archive, 0),
        lambda archive: archive.unlink(),
        lambda archive: archive.with_suffix(".sum").write_bytes(b"\xff"),
    ],
    ids=["overwritten", "truncated", "emptied", "deleted", "its checksum"],
)
def test_a_damaged_archive_is_made_again(dumps, damage):
    used = flags()
    assert used and flags() == used and len(dumps) == 1
    damage(dumps[0])
    assert (flags(), len(dumps), dumps[0].read_bytes()) == (used, 2, CONTENT)


def test_an_unfinished_archive_is_left_to_its_run_until_it_is_old(dumps):
    archive = startup_cache._archive(find_java(), JAR)
    partial = archive.with_name(f".{archive.name}.0123.partial")
    archive.touch()
    partial.touch()
    assert (flags(), dumps) == ([], [])
    os.utime(archive, (0, 0))
    assert flags() and dumps == [archive] and not partial.exists()


def test_a_java_that_cannot_make_one_is_asked_once(dumps, monkeypatch):
    def refuse(java, jar, archive):
        dumps.append(archive)
        raise subprocess.CalledProcessError(1, java)

    monkeypatch.setattr(startup_cache, "_dump", refuse)
    assert flags() == []
    os.utime(dumps[0], (0, 0))
    assert (flags(), len(dumps)) == ([], 1)


def test_the_real_java_makes_an_archive_that_it_can_use():
    flags()
    while startup_cache._is_being_made(startup_cache._archive(find_java(), JAR)):
        time.sleep(0.1)  # by another worker
    use_or_fail = [find_java(), "-Xshare:on", flags()[-1], "-cp", JAR, "-version"]
    assert subprocess.run(use_or_fail, capture_output=True).returncode == 0
