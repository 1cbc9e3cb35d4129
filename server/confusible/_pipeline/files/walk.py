"""The files in a folder, less those that git ignores."""

import os
import re
import stat
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from confusible._files.patterns import Pattern
from confusible._git.client import GitError, NoGitError, fields, git
from confusible._git.gitignore import is_ignored, read_patterns
from confusible._git.repository import info_folder, is_root, main_checkout, real_path, roots_above

_NEVER_ENTERED = {".git", ".hg", ".svn", ".ipynb_checkpoints", "node_modules", "__pycache__"}
_UNOPENED = re.compile(r"warning: could not open directory '(.*)': (.*)")

Report = Callable[[Path, str], None]


def walk(
    folder: Path,
    on_error: Report,
    on_note: Report,
    on_skip: Report = lambda folder, why: None,
    wanted: Callable[[Path], bool] = bool,
) -> Iterator[Path]:
    """Files in a steady order, a folder's own first. Of the folders in it, only those that are `wanted` are entered.

    A folder that is itself ignored was asked for by name, so the patterns above it do not count.
    """
    return _Walk(on_error, on_note, on_skip, wanted).files(folder)


@dataclass(frozen=True)
class _Walk:
    on_error: Report
    on_note: Report
    on_skip: Report
    wanted: Callable[[Path], bool]

    def files(self, folder: Path) -> Iterator[Path]:
        real = real_path(folder)
        root = next(iter(roots_above(real)), None)
        if root and ".git" not in real.relative_to(root).parts:
            try:
                names = self._listed(folder, real, root)
            except GitError as error:
                if not isinstance(error, NoGitError):
                    self.on_note(folder, f"reading .gitignore without git, which said: {error}")
                return self._scanned(folder, real, _inherited(real, root))
            if names is not None:
                return self._existing(folder, names)
        return self._scanned(folder, real, [])

    def _listed(self, folder: Path, real: Path, root: Path) -> list[str] | None:
        """What git tracks or would add, or None if it ignores the folder itself."""
        relative = f"./{real.relative_to(root).as_posix()}"
        if real != root and git(root, "check-ignore", "--no-index", relative, fine=(0, 1)):
            return None
        spared = (f"--exclude={name}/" for name in _NEVER_ENTERED)
        warnings: list[str] = []
        listed = git(real, "ls-files", "-z", "--cached", "--others", "--exclude-standard", *spared, warnings=warnings)
        for unopened in filter(None, map(_UNOPENED.fullmatch, warnings)):
            path = root / unopened[1]
            if not path.is_relative_to(real) or self.wanted(folder / path.relative_to(real)):
                self.on_error(path, f"cannot read the folder: {unopened[2]}")
        return fields(listed)

    def _existing(self, folder: Path, names: list[str]) -> Iterator[Path]:
        @cache
        def entered(above: str) -> Path | None:
            if not above:
                return folder
            return folder / above if entered(above.rpartition("/")[0]) and self._enters(folder / above) else None

        places = {name.rstrip("/").rpartition("/")[::2] for name in names}  # a file in conflict is listed thrice
        for above, name in sorted(places, key=lambda place: (place[0].split("/"), place[1])):
            if not (parent := entered(above)):
                continue
            path = parent / name
            try:
                mode = path.lstat().st_mode
            except (FileNotFoundError, NotADirectoryError):  # deleted, but still tracked
                continue
            except OSError as error:
                self.on_error(path, f"cannot read the file: {error.strerror}")
                continue
            if stat.S_ISREG(mode) or not os.path.isdir(path):  # noqa: PTH112 - never raises
                yield path
            elif entered(f"{above}/{name}".lstrip("/")):
                if is_root(path):  # a submodule, or a repository of its own
                    yield from self.files(path)
                elif not any(one.startswith(f"{above}/{name}/".lstrip("/")) for one in names):
                    self.on_skip(path, "a submodule that is not fetched")

    def _scanned(self, folder: Path, real: Path, patterns: list[Pattern]) -> Iterator[Path]:
        pending = [(folder, real, patterns)]
        while pending:
            shown, real, patterns = pending.pop()
            try:
                entries = {entry.name: entry for entry in os.scandir(shown)}
            except OSError as error:
                self.on_error(shown, f"cannot read the folder: {error.strerror}")
                continue
            if ".git" in entries and shown != folder:
                yield from self.files(shown)
                continue
            if ".gitignore" in entries:
                patterns = patterns + read_patterns(real / ".gitignore", real)
            inner = []
            for name, entry in sorted(entries.items()):
                is_folder = entry.is_dir(follow_symlinks=False)
                if name == ".git" or (patterns and is_ignored(patterns, real / name, is_folder)):
                    continue
                if not is_folder and not (entry.is_symlink() and os.path.isdir(entry)):  # noqa: PTH112
                    yield shown / name
                elif self._enters(shown / name):
                    inner.append((shown / name, real / name, patterns))
            pending += reversed(inner)

    def _enters(self, folder: Path) -> bool:
        if not self.wanted(folder):
            return False
        if reason := _reason_to_stay_out(folder):
            self.on_skip(folder, reason)
        return not reason


def _inherited(folder: Path, root: Path) -> list[Pattern]:
    patterns = read_patterns(info_folder(root) / "exclude", root)
    for above in reversed((folder, *folder.parents)):
        if above != root and above.is_relative_to(root):
            patterns += read_patterns(above.parent / ".gitignore", above.parent)
            if is_ignored(patterns, above, is_folder=True):
                return []
    return patterns


def _reason_to_stay_out(folder: Path) -> str | None:
    if folder.name in _NEVER_ENTERED:
        return "a tool's own folder"
    if os.path.islink(folder):  # noqa: PTH114 - never raises
        return "a link to a folder"
    if os.path.exists(folder / "pyvenv.cfg"):  # noqa: PTH110
        return "a Python environment"
    if (main := main_checkout(folder)) and real_path(folder).is_relative_to(main):
        return "another worktree of this repository"
    return None
