"""What the pipeline tells its shell while it works. It prints nothing itself, and lets the shell say what stops it."""

from collections.abc import Sequence
from pathlib import Path

from confusible._settings.values import Problem, Settings


class Listener:
    """This one lets everything pass, and only keeps the failures."""

    def __init__(self) -> None:
        self.failures: list[tuple[str, str]] = []  # a file, and what went wrong with it

    @property
    def failed(self) -> bool:
        return bool(self.failures)

    def fail(self, name: str | Path, message: str) -> None:
        self.failures.append((str(name), message))
        self.tell(f"{name}: {message}", "error")

    def note(self, name: str | Path, message: str) -> None:
        self.tell(f"{name}: {message}", "note")

    def tell(self, message: str, level: str) -> None:
        """The level is `error`, `warning` or `note`."""

    def show_progress(self, message: str | None) -> None:
        """None when there is no more to show."""

    def vet_config(self, problems: Sequence[Problem]) -> None:
        """Gets the mistakes in a file's configs, and may raise."""

    def vet_settings(self, settings: Settings) -> None:
        """Gets the settings that a file is about to be checked with, and may raise."""
