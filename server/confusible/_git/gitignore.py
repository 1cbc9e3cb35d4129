"""Read .gitignore where git cannot be asked.

As in git, a pattern is matched against one file or folder, and never against the folders above it.
"""

from collections.abc import Sequence
from pathlib import Path

from confusible._errors import ConfusibleError
from confusible._files.decode import read_text
from confusible._files.lines import LINE_END
from confusible._files.patterns import Pattern, patterns_in


def read_patterns(file: Path, folder: Path) -> list[Pattern]:
    """The patterns in a file, if there is one. They start from `folder`."""
    return patterns_in(lines_of(file), len(folder.parts))


def lines_of(file: Path) -> list[str]:
    try:
        return LINE_END.split(read_text(file)[0])
    except ConfusibleError:
        return []


def is_ignored(patterns: Sequence[Pattern], path: Path, is_folder: bool) -> bool:
    """The last pattern that matches decides."""
    parts = path.parts
    for pattern in reversed(patterns):
        if (is_folder or not pattern.folders_only) and pattern.matches(parts):
            return not pattern.negated
    return False
