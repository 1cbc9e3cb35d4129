"""A path with `*`, `?` or `**`, which picks from the files of a walk. Any other character stands for itself."""

import os
from collections.abc import Sequence
from fnmatch import fnmatch
from pathlib import Path


def is_pattern(path: str) -> bool:
    return _has_wildcard(path) and not os.path.lexists(path)


class Glob:
    """Its methods take the parts of a path that starts from `folder`."""

    def __init__(self, pattern: str) -> None:
        parts = Path(pattern).parts
        fixed = next((at for at, part in enumerate(parts) if _has_wildcard(part)), len(parts))
        self.folder = Path(*parts[:fixed])
        self._parts = [part.replace("[", "[[]") for part in parts[fixed:]]
        self._folders_only = pattern.endswith(("/", os.sep))

    def may_hold(self, folder: Sequence[str]) -> bool:
        return bool(self._progress(folder)[-1]) or self._within_a_match(folder)

    def selects(self, file: Sequence[str]) -> bool:
        """Whether it matches the file, or a folder above it."""
        return self._within_a_match(file[:-1] if self._folders_only else file)

    def spells_out(self, file: Sequence[str]) -> bool:
        """Whether it asks for this very kind of file, as `*.inc` does and `docs/*` does not."""
        return not self._parts[-1].endswith("*") and len(self._parts) in self._progress(file)[-1]

    def _within_a_match(self, path: Sequence[str]) -> bool:
        return any(len(self._parts) in reached for reached in self._progress(path))

    def _progress(self, path: Sequence[str]) -> list[set[int]]:
        """How many parts of the pattern can be used up: at first, and after each part of the path."""
        steps = [self._past_stars({0})]
        for name in path:
            fitting = (at for at in steps[-1] if at < len(self._parts) and fnmatch(name, self._parts[at]))
            steps.append(self._past_stars({at + (self._parts[at] != "**") for at in fitting}))
        return steps

    def _past_stars(self, reached: set[int]) -> set[int]:
        """`**` may stand for no folder at all."""
        for at, part in enumerate(self._parts):
            if part == "**" and at in reached:
                reached.add(at + 1)
        return reached


def _has_wildcard(text: str) -> bool:
    return "*" in text or "?" in text
