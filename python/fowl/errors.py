"""The errors that fowl raises on purpose. The command line shows each as one message."""


class FowlError(Exception):
    """Something that the user can mend. The message says how."""


class InputError(FowlError):
    """A file, name or option that cannot be used."""

    def __init__(self, source: str, cause: str, mend: str = "", line: int | None = None) -> None:
        super().__init__(source, cause, mend, line)
        self.source, self.cause, self.mend, self.line = source, cause, mend, line

    def __str__(self) -> str:
        place = f"{self.source}, line {self.line}" if self.line else self.source
        return f"{place}: {self.cause.rstrip('.')}. {self.mend}".rstrip()


class JavaError(FowlError):
    """The Java process could not start, died, or ran out of memory."""


class ProverError(FowlError):
    """A prover that was asked for is missing, or provers contradict each other."""


class SoundnessError(Exception):
    """fowl caught itself about to claim something false. It is a fault in fowl, and no verdict."""
