"""Where a git repository begins, without asking git."""

import os
import re
from pathlib import Path

from confusible._errors import ConfusibleError
from confusible._files.decode import read_text

_SUBMODULE = re.compile(r"gitdir: .*\.git/(?:worktrees/[^/]+/)?modules/(?!.*/worktrees/)")


def is_root(folder: Path) -> bool:
    return os.path.lexists(folder / ".git")


def up_to_root(folder: Path) -> tuple[list[Path], bool]:
    """An absolute folder and those above it, as far as its repository's root, and whether there is one.

    A submodule counts as a part of the repository that holds it.
    """
    folders, innermost = [folder, *folder.parents], None
    for at, above in enumerate(folders):
        if is_root(above):
            if not _is_submodule(above):
                return folders[: at + 1], True
            innermost = innermost or folders[: at + 1]
    return innermost or folders, bool(innermost)


def _is_submodule(root: Path) -> bool:
    try:
        return bool(_SUBMODULE.match(read_text(root / ".git")[0]))
    except ConfusibleError:  # as when it is a folder
        return False
