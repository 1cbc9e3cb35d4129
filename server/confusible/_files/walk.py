"""The files in a folder, less those that git ignores."""

import os
import re
import stat
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from confusible._files.git import GitError, NoGitError, fields, git
from confusible._files.gitignore import Pattern, is_ignored, read_patterns
from confusible._files.repository import is_root

_NEVER_ENTERED = {".git", ".hg", ".svn", ".ipynb_checkpoints", "node_modules", "__pycache__"}
_UNOPENED = re.compile(r"warning: could not open directory '(.*)': (.*)")

Report = Callable[[Path, str], None]


def walk(folder: Path, on_error: Report, on_note: Report) -> Iterator[Path]:
    """Files in a steady order, a folder's own first. Links to folders and Python environments are not entered.

    A folder that is itself ignored was asked for by name, so the patterns above it do not count.
    """
    real = Path(os.path.realpath(folder))
    root = next(filter(is_root, (real, *real.parents)), None)
    if root and ".git" not in real.relative_to(root).parts:
        try:
            names = _listed(real, root, on_error)
        except GitError as error:
            if not isinstance(error, NoGitError):
                on_note(folder, f"reading .gitignore without git, which said: {error}")
            return _scanned(folder, real, _inherited(real, root), on_error, on_note)
        if names is not None:
            return _existing(folder, names, on_error, on_note)
    return _scanned(folder, real, [], on_error, on_note)


def _listed(folder: Path, root: Path, on_error: Report) -> list[str] | None:
    """What git tracks or would add, or None if it ignores the folder itself."""
    relative = f"./{folder.relative_to(root).as_posix()}"
    if folder != root and git(root, "check-ignore", "--no-index", relative, fine=(0, 1)):
        return None
    spared = (f"--exclude={name}/" for name in _NEVER_ENTERED)
    warnings: list[str] = []
    listed = git(folder, "ls-files", "-z", "--cached", "--others", "--exclude-standard", *spared, warnings=warnings)
    for unopened in filter(None, map(_UNOPENED.fullmatch, warnings)):
        on_error(root / unopened[1], f"cannot read the folder: {unopened[2]}")
    return fields(listed)


def _existing(folder: Path, names: list[str], on_error: Report, on_note: Report) -> Iterator[Path]:
    @cache
    def entered(above: str) -> Path | None:
        if not above:
            return folder
        return folder / above if entered(above.rpartition("/")[0]) and _may_enter(folder / above) else None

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
            on_error(path, f"cannot read the file: {error.strerror}")
            continue
        if stat.S_ISREG(mode) or not os.path.isdir(path):  # noqa: PTH112 - never raises
            yield path
        elif is_root(path) and _may_enter(path):  # a submodule, or a repository of its own
            yield from walk(path, on_error, on_note)


def _inherited(folder: Path, root: Path) -> list[Pattern]:
    patterns = read_patterns(root / ".git" / "info" / "exclude", root)
    for above in reversed((folder, *folder.parents)):
        if above != root and above.is_relative_to(root):
            patterns += read_patterns(above.parent / ".gitignore", above.parent)
            if is_ignored(patterns, above, is_folder=True):
                return []
    return patterns


def _scanned(folder: Path, real: Path, patterns: list[Pattern], on_error: Report, on_note: Report) -> Iterator[Path]:
    pending = [(folder, real, patterns)]
    while pending:
        shown, real, patterns = pending.pop()
        try:
            entries = {entry.name: entry for entry in os.scandir(shown)}
        except OSError as error:
            on_error(shown, f"cannot read the folder: {error.strerror}")
            continue
        if ".git" in entries and shown != folder:
            yield from walk(shown, on_error, on_note)
            continue
        if ".gitignore" in entries:
            patterns = patterns + read_patterns(real / ".gitignore", real)
        inner = []
        for name, entry in sorted(entries.items()):
            is_folder = entry.is_dir(follow_symlinks=False)
            if patterns and is_ignored(patterns, real / name, is_folder):
                continue
            if is_folder:
                inner += [(shown / name, real / name, patterns)] if _may_enter(shown / name) else []
            elif not (entry.is_symlink() and os.path.isdir(entry)):  # noqa: PTH112
                yield shown / name
        pending += reversed(inner)


def _may_enter(folder: Path) -> bool:
    is_environment = os.path.exists(folder / "pyvenv.cfg")  # noqa: PTH110 - never raises
    return folder.name not in _NEVER_ENTERED and not is_environment and not os.path.islink(folder)  # noqa: PTH114
