"""Where a git repository begins, without asking git."""

import os
import re
from pathlib import Path

from confusible._errors import ConfusibleError
from confusible._files.decode import read_text

# Git hands these to an editor or a hook. They lie in its own folder, and are no files of the project.
MESSAGE_FILES = ("COMMIT_EDITMSG", "MERGE_MSG", "TAG_EDITMSG", "SQUASH_MSG")

_SUBMODULE = re.compile(r"gitdir: .*\.git/(?:worktrees/[^/]+/)?modules/(?!.*/worktrees/)")


def real_path(path: str | Path) -> Path:
    """Absolute, and with no links. Unlike `Path.resolve`, it never raises."""
    return Path(os.path.realpath(path))


def is_root(folder: Path) -> bool:
    return os.path.lexists(folder / ".git")


def roots_above(folder: Path) -> list[Path]:
    """Of every repository that holds an absolute folder, submodules too. The innermost is first."""
    return list(filter(is_root, (folder, *folder.parents)))


def up_to_root(folder: Path) -> tuple[list[Path], bool]:
    """An absolute folder and those above it, as far as its repository's root, and whether there is one.

    A submodule counts as a part of the repository that holds it.
    """
    folders, innermost = [folder, *folder.parents], None
    for at, above in enumerate(folders):
        if is_root(above):
            if not _SUBMODULE.match(_text_of(above / ".git")):
                return folders[: at + 1], True
            innermost = innermost or folders[: at + 1]
    return innermost or folders, bool(innermost)


def info_folder(root: Path) -> Path:
    """Where a repository keeps its own `attributes` and `exclude`. All its worktrees share that folder."""
    found = re.match(r"gitdir: (.*\S)", _text_of(root / ".git").replace("\0", ""))
    own = root / (found[1] if found else ".git")
    return own / _text_of(own / "commondir").replace("\0", "").strip() / "info"


def main_checkout(folder: Path) -> Path | None:
    """The checkout that `git worktree add` made this folder from, if it did."""
    found = re.match(r"gitdir: (.*)\.git/worktrees/[^/\r\n]+\s*$", _text_of(folder / ".git"))
    return real_path(folder / found[1]) if found and found[1].endswith("/") else None


def checkout_of(folder: Path) -> Path:
    """Git keeps the folders of worktrees and submodules in the main `.git`. Each stands for its own checkout."""
    if folder.parent.name == "worktrees" and (link := _text_of(folder / "gitdir").strip()):
        return real_path(folder / link).parent
    if ".git" in folder.parts and (found := re.search(r"(?m)^\s*worktree = (.*\S)", _text_of(folder / "config"))):
        return real_path(folder / found[1].strip('"'))
    return folder


def _text_of(file: Path) -> str:
    try:
        return read_text(file)[0]
    except ConfusibleError:  # as when it is a folder
        return ""
