"""What the paths of a command stand for: a file, or the files that a walk finds in a folder or for a pattern."""

import os
from pathlib import Path

from confusible._checking.loading import absolute
from confusible._files.globs import Glob, is_pattern
from confusible._git.repository import real_path, up_to_root

STDIN = "-"


class Target:
    """One path. The files and folders that its methods take are absolute."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.glob = Glob(name) if is_pattern(name) else None
        self.path = self.glob.folder if self.glob else Path(name)
        self.is_walked = bool(self.glob) or os.path.isdir(name)  # noqa: PTH112 - never raises
        self._start = absolute(self.path)

    @property
    def folder(self) -> Path:
        return self._start if self.is_walked else self._start.parent

    def covers(self, file: Path) -> bool:
        """The file need not exist."""
        return file.is_relative_to(self._start) and (not self.glob or self.glob.selects(self._parts(file)))

    def leads_into(self, folder: Path) -> bool:
        return not self.glob or self.glob.may_hold(self._parts(folder))

    def spells_out(self, file: Path) -> bool:
        return bool(self.glob and self.glob.spells_out(self._parts(file)))

    def _parts(self, path: Path) -> tuple[str, ...]:
        return path.parts[len(self._start.parts) :]


def targets_of(paths: list[str]) -> list[Target]:
    return [Target(path) for path in paths if path != STDIN]


def repository_of(paths: list[str]) -> Path | None:
    """The root of the one repository that the paths are in. That of the current folder takes in nested ones."""
    folders = [real_path(target.folder) for target in targets_of(paths)]
    roots = [above[-1] if found else None for above, found in map(up_to_root, [real_path("."), *folders])]
    if roots[0] and all(folder.is_relative_to(roots[0]) for folder in folders):
        return roots[0]
    return roots[1] if len(set(roots[1:])) == 1 else None


def name_from(root: Path | None, name: str) -> Path:
    """A file as GitHub knows it: from the repository's root, and never through a link."""
    if root and name != STDIN:
        path = absolute(name)
        for place in (real_path(path), real_path(path.parent) / path.name, path):
            if place.is_relative_to(root):
                return place.relative_to(root)
    return Path(name)
