"""Tell a file that was deleted from one that this checkout only lacks."""

from functools import cache
from pathlib import Path

from confusible._git.client import fields, git
from confusible._git.repository import is_root, real_path, roots_above

_SKIPPED, _SUBMODULE_MODE = "S", "160000"


class Absences:
    def __init__(self) -> None:
        self._left_out = cache(_left_out)

    def is_left_out(self, file: Path) -> bool:
        """Whether a missing file is outside a sparse checkout, or in a submodule that is not fetched.

        Raises `GitError` if git cannot say.
        """
        real = real_path(file)
        roots = roots_above(real.parent)
        return bool(roots) and not self._left_out(roots[0]).isdisjoint((real, *real.parents))


def _left_out(root: Path) -> set[Path]:
    rows = (row.partition("\t") for row in fields(git(root, "ls-files", "-z", "-t", "--stage")))
    return {
        root / name
        for about, _, name in rows
        if about.startswith(_SKIPPED) or (about.split()[1] == _SUBMODULE_MODE and not is_root(root / name))
    }
