"""A change that a command made to a config file or a baseline, with the bytes that can take it back."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from confusible import ConfusibleError
from confusible._files.atomic import locked, rewrite


@dataclass(frozen=True)
class Written:
    path: Path
    deed: str  # such as 'Added "then" to the accepted words'
    target: Path  # where `path` led
    before: bytes | None  # None for no file
    after: bytes | None

    def restore(self) -> None:
        """Put the old bytes back, or remove a file that was new. The reason for a refusal follows the file's name."""
        try:
            with locked(self.target.parent):
                if Path(os.path.realpath(self.path)) != self.target or _contents(self.target) != self.after:
                    raise ConfusibleError("has changed since. Edit it by hand")
                if self.before is None:
                    self.target.unlink()
                else:
                    rewrite(self.target, self.before)
        except OSError as error:
            raise ConfusibleError(f"could not be changed: {error.strerror or error}") from error


def write(path: Path, deed: str, edit: Callable[[], None]) -> Written:
    """`edit` changes the file, and takes its lock to do so."""
    target, before = Path(os.path.realpath(path)), None
    try:
        with suppress(FileNotFoundError), locked(target.parent):  # another writer's work is part of the old bytes
            before = _contents(target)
    except OSError as error:
        raise ConfusibleError(f"{path} was not changed: {error.strerror or error}") from error
    edit()
    return Written(path, deed, target, before, _contents(target))


def _contents(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None
