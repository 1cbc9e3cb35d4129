"""The files in a folder, less those that git ignores."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from pathspec import GitIgnoreSpec

from confusible._errors import ConfusibleError
from confusible._files.decode import read_text

_NEVER_ENTERED = {".git", ".hg", ".svn", ".ipynb_checkpoints", "node_modules", "__pycache__"}

_Ignores = list[tuple[Path, GitIgnoreSpec]]  # outermost first, each with the folder that its patterns start from


def walk(folder: Path, on_error: Callable[[Path, str], None]) -> Iterator[Path]:
    """Files in a steady order. Links to folders and Python environments are not entered."""
    absolute = Path(os.path.abspath(folder))  # noqa: PTH100 - resolving links could leave the repository
    root = next((above for above in (absolute, *absolute.parents) if (above / ".git").exists()), absolute)
    ignores = _read(root, root / ".git" / "info" / "exclude")
    for above in reversed(absolute.parents):
        if above.is_relative_to(root):
            ignores += _read(above, above / ".gitignore")
    if _ignored(ignores, absolute, "/"):
        ignores = []  # it was asked for by name
    pending = [(folder, absolute, ignores)]
    while pending:
        shown, absolute, ignores = pending.pop()
        ignores = ignores + _read(absolute, absolute / ".gitignore")
        try:
            entries = sorted(os.scandir(shown), key=lambda entry: entry.name)
        except OSError as error:
            on_error(shown, f"cannot read the folder: {error.strerror}")
            continue
        inner = []
        for entry in entries:
            path = absolute / entry.name
            if entry.is_dir(follow_symlinks=False):
                skipped = entry.name in _NEVER_ENTERED or os.path.exists(path / "pyvenv.cfg")  # noqa: PTH110 - never raises
                if not skipped and not _ignored(ignores, path, "/"):
                    inner.append((shown / entry.name, path, ignores))
            elif not _ignored(ignores, path, "") and not os.path.isdir(path):  # noqa: PTH112
                yield shown / entry.name
        pending += reversed(inner)


def _read(base: Path, path: Path) -> _Ignores:
    try:
        lines = read_text(path)[0].splitlines()
    except ConfusibleError:
        return []
    patterns: list[Any] = []
    for line in lines:
        with suppress(ValueError):  # git passes over a bad pattern too
            patterns += GitIgnoreSpec.from_lines([line]).patterns
    return [(base, GitIgnoreSpec(patterns))]


def _ignored(ignores: _Ignores, path: Path, suffix: str) -> bool:
    for base, spec in reversed(ignores):
        if (
            path != base
            and (verdict := spec.check_file(path.relative_to(base).as_posix() + suffix).include) is not None
        ):
            return verdict
    return False
