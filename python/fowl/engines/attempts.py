"""One prover's try at one problem, and what comes of it."""

from abc import ABC, abstractmethod

from fowl.kernel.reports import Report


class Attempt(ABC):
    """Attempts take turns on the cores: the one that has had least, by its weight, runs next."""

    prover: str
    selection = -1
    delay = 0.0
    """Seconds that it counts as having had at the start."""
    weight = 1.0
    can_pause = True
    checks_conditions = False
    """Whether it looks for a model that meets the background's conditions."""

    @abstractmethod
    def run(self) -> None:
        """Starts or resumes."""

    def pause(self) -> None:
        return

    @abstractmethod
    def poll(self) -> Report | None: ...

    def follow_up(self) -> "Attempt | None":
        """The attempt that could second this one's opinion."""
        return None

    @abstractmethod
    def stop(self) -> None: ...
