"""What the writers share."""

import re

_BREAKS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def one_line(text: str) -> str:
    """Text that cannot leave a line comment, or steer a terminal."""
    return text if text.isprintable() else _BREAKS.sub(" ", text)
