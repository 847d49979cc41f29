"""Run as a script beside fowl: when its input closes, kills the provers and removes their files.

The input closes however fowl ends, SIGKILL included. Lines are +GROUP and -GROUP.
"""

import os
import shutil
import signal
import sys
from contextlib import suppress

if __name__ == "__main__":
    groups: set[int] = set()
    for line in sys.stdin:
        if line[0] == "+":
            groups.add(int(line[1:]))
        else:
            groups.discard(int(line[1:]))
    for group in groups:
        with suppress(OSError):
            if os.name == "posix":
                os.killpg(group, signal.SIGKILL)
            else:
                os.kill(group, signal.SIGTERM)
    shutil.rmtree(sys.argv[1], ignore_errors=True)
