"""Runs commands in turn, and measures each with all its child processes."""

import statistics
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from fowl.owl.java.process import JAR, find_java

FOWL = [sys.executable, "-m", "fowl"]


@dataclass
class Measurement:
    seconds: float
    megabytes: float
    status: int


def baseline(folder: Path) -> list[str]:
    """The same jar and the same Java as fowl's, with no options but XML limits that real files need."""
    source = Path(__file__).with_name("Baseline.java")
    lint = ["-Xlint:all", "-Werror", "-proc:none"]
    subprocess.run(["javac", *lint, "-cp", str(JAR), "-d", str(folder), str(source)], check=True)
    limits = [
        f"-Djdk.xml.{name}=0"
        for name in ("entityExpansionLimit", "maxElementDepth", "totalEntitySizeLimit")
    ]
    return [find_java(), *limits, "-cp", f"{JAR}:{folder}", "Baseline"]


def once(command: list[str]) -> Measurement:
    """Memory is the largest sum of resident sizes over the process tree, sampled every 50 ms."""
    began, peak = time.monotonic(), 0
    run = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    family, sampled, listed = [run], 0.0, 0.0
    while run.poll() is None:
        if time.monotonic() - sampled > 0.05:
            sampled = time.monotonic()
            with suppress(psutil.Error):
                # Finding the children is slow, and only a long run gets further ones.
                if len(family) == 1 or sampled - listed > 1:
                    family, listed = [run, *run.children(recursive=True)], sampled
                peak = max(peak, sum(each.memory_info().rss for each in family))
        time.sleep(0.005)
    return Measurement(time.monotonic() - began, peak / 1e6, run.returncode)


def medians(commands: list[list[str]], runs: int) -> list[Measurement]:
    rounds = [[once(command) for command in commands] for _ in range(runs)]
    return [
        Measurement(
            statistics.median(each.seconds for each in own),
            statistics.median(each.megabytes for each in own),
            max(abs(each.status) for each in own),
        )
        for own in zip(*rounds, strict=True)
    ]


def compare(name: str, ours: list[str], theirs: list[str], runs: int) -> None:
    mine, bare = medians([ours, theirs], runs)
    assert mine.status < 2 and bare.status == 0, (name, mine, bare)
    print(
        f"{name:12} {mine.seconds:6.2f} s against {bare.seconds:6.2f} s = {mine.seconds / bare.seconds:.2f}   "
        f"{mine.megabytes:5.0f} MB against {bare.megabytes:5.0f} MB = {mine.megabytes / bare.megabytes:.2f}",
        flush=True,
    )
