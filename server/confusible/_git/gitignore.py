"""Read .gitignore where git cannot be asked.

As in git, a pattern is matched against one file or folder, and never against the folders above it. `pathspec` does
both at once, and so gets negations such as `!*/` wrong.
"""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from confusible._errors import ConfusibleError
from confusible._files.decode import read_text
from confusible._files.lines import LINE_END

_TO_FNMATCH = re.compile(r"\\([*?\[])|\\(.)|\[\^")


class Pattern(NamedTuple):
    depth: int  # how many parts the path of its folder has
    parts: list[str]
    negated: bool
    folders_only: bool


def read_patterns(file: Path, folder: Path) -> list[Pattern]:
    """The patterns in a file, if there is one. They start from `folder`."""
    lines = (line.rstrip(" ") + " " * line.rstrip(" ").endswith("\\") for line in lines_of(file))
    return [pattern for line in lines if not line.startswith("#") and (pattern := pattern_of(line, folder))]


def lines_of(file: Path) -> list[str]:
    try:
        return LINE_END.split(read_text(file)[0])
    except ConfusibleError:
        return []


def pattern_of(text: str, folder: Path) -> Pattern | None:
    if not (body := text.removeprefix("!").removesuffix("/")):
        return None
    plain = _TO_FNMATCH.sub(lambda found: f"[{found[1]}]" if found[1] else found[2] or "[!", body)
    parts = plain.removeprefix("/").split("/") if "/" in body else ["**", plain.replace("**", "*")]
    parts += ["*"] * (parts[-1] == "**")  # what is inside a folder, and not the folder
    return Pattern(len(folder.parts), parts, text.startswith("!"), text.endswith("/"))


def is_ignored(patterns: Sequence[Pattern], path: Path, is_folder: bool) -> bool:
    """The last pattern that matches decides."""
    parts = path.parts
    for pattern in reversed(patterns):
        if (is_folder or not pattern.folders_only) and matches(pattern, parts):
            return not pattern.negated
    return False


def matches(pattern: Pattern, path: Sequence[str]) -> bool:
    """`path` has the parts of an absolute path under the pattern's folder."""
    parts = path[pattern.depth :]
    if not fnmatchcase(parts[-1], pattern.parts[-1]):  # as with nearly all
        return False
    reached = {0}  # how many parts of the path the pattern can have taken so far
    for wanted in pattern.parts:
        if wanted == "**":
            reached = set(range(min(reached, default=len(parts) + 1), len(parts) + 1))
        else:
            reached = {at + 1 for at in reached if at < len(parts) and fnmatchcase(parts[at], wanted)}
    return len(parts) in reached
