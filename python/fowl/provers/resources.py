"""Keeps the provers that run in Python from taking the machine's memory."""

import sys
from contextlib import suppress

_MOST_BYTES = 4 << 30


def limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # a lower limit is already set
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
