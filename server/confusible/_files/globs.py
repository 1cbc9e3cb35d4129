"""A path with `*`, `?` or `**`, which picks from the files of a walk. Any other character stands for itself."""

import os
from collections.abc import Sequence
from pathlib import Path

from confusible._files.patterns import Pattern


def is_pattern(path: str) -> bool:
    return _has_wildcard(path) and not os.path.lexists(path)


class Glob:
    """Its methods take the parts of a path that starts from `folder`."""

    def __init__(self, pattern: str) -> None:
        parts = Path(pattern).parts
        fixed = next((at for at, part in enumerate(parts) if _has_wildcard(part)), len(parts))
        self.folder = Path(*parts[:fixed])
        self._pattern = Pattern(_cased([part.replace("[", "[[]") for part in parts[fixed:]]))
        self._folders_only = pattern.endswith(("/", os.sep))

    def may_hold(self, folder: Sequence[str]) -> bool:
        return bool(self._pattern.progress(_cased(folder))[-1]) or self._pattern.matches_within(_cased(folder))

    def selects(self, file: Sequence[str]) -> bool:
        """Whether it matches the file, or a folder above it."""
        return self._pattern.matches_within(_cased(file[:-1] if self._folders_only else file))

    def spells_out(self, file: Sequence[str]) -> bool:
        """Whether it asks for this very kind of file, as `*.inc` does and `docs/*` does not."""
        return not self._pattern.parts[-1].endswith("*") and self._pattern.matches(_cased(file))


def _cased(parts: Sequence[str]) -> list[str]:
    """As the system compares names."""
    return list(map(os.path.normcase, parts))


def _has_wildcard(text: str) -> bool:
    return "*" in text or "?" in text
