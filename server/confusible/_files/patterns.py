"""Patterns of paths. One matcher serves .gitignore, .gitattributes, the settings and the paths of a command."""

import re
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

ANY_FOLDERS = "**"

_TO_FNMATCH = re.compile(r"\\([*?\[])|\\(.)|\[\^")
_RANGE = re.compile(r"\[[^\]]*?([^\]!^])-([^\]])")
_FOLDERS_REMEMBERED = 256


class Pattern(NamedTuple):
    """Its methods take the parts of a path. The first `depth` of those are the folder that it starts from."""

    parts: Sequence[str]  # each as for `fnmatch`, or `ANY_FOLDERS`
    negated: bool = False
    folders_only: bool = False
    depth: int = 0

    def matches(self, path: Sequence[str]) -> bool:
        """This very path, and not a folder above it."""
        return fnmatchcase(path[-1], self.parts[-1]) and len(self.parts) in self.progress(path)[-1]

    def matches_within(self, path: Sequence[str]) -> bool:
        """This path, or a folder above it."""
        return any(len(self.parts) in reached for reached in self.progress(path))

    def progress(self, path: Sequence[str]) -> list[set[int]]:
        """How many parts of the pattern can be used up: at first, and after each part of the path."""
        parts, steps = self.parts, [self._past_stars({0})]
        for name in path[self.depth :]:
            fitting = (at for at in steps[-1] if at < len(parts) and fnmatchcase(name, parts[at]))
            steps.append(self._past_stars({at + (parts[at] != ANY_FOLDERS) for at in fitting}))
        return steps

    def _past_stars(self, reached: set[int]) -> set[int]:
        """`**` may stand for no folder at all."""
        for at, part in enumerate(self.parts):
            if part == ANY_FOLDERS and at in reached:
                reached.add(at + 1)
        return reached


def pattern_of(text: str, depth: int = 0) -> Pattern | None:
    """From git's syntax."""
    if not (body := text.removeprefix("!").removesuffix("/")):
        return None
    plain = _TO_FNMATCH.sub(lambda found: f"[{found[1]}]" if found[1] else found[2] or "[!", body)
    parts = plain.removeprefix("/").split("/") if "/" in body else [ANY_FOLDERS, plain.replace("**", "*")]
    parts += ["*"] * (parts[-1] == ANY_FOLDERS)  # what is inside a folder, and not the folder
    return Pattern(parts, text.startswith("!"), text.endswith("/"), depth)


def patterns_in(lines: Iterable[str], depth: int = 0) -> list[Pattern]:
    """From lines such as those of a .gitignore, which may be comments, or end in spaces."""
    trimmed = (line.rstrip(" ") + " " * line.rstrip(" ").endswith("\\") for line in lines)
    return [pattern for line in trimmed if not line.startswith("#") and (pattern := pattern_of(line, depth))]


class FileSet:
    """The files that a setting's patterns take in: those that match, and those in folders that do.

    Unlike in git, a pattern for the file itself outranks one for a folder, so `!docs/a.md` takes a file out of `docs/`.
    """

    def __init__(self, lines: Iterable[str]) -> None:
        self._last_first = patterns_in(map(_plain, lines))[::-1]
        self._holds_folder = lru_cache(_FOLDERS_REMEMBERED)(self._by_folder)

    def holds(self, file: tuple[str, ...]) -> bool:
        for pattern in self._last_first:
            if not pattern.folders_only and pattern.matches(file):
                return not pattern.negated
        return self._holds_folder(file[:-1])

    def _by_folder(self, folder: tuple[str, ...]) -> bool:
        return next((not pattern.negated for pattern in self._last_first if pattern.matches_within(folder)), False)


def mistake_in(text: str) -> str | None:
    """Why a pattern in git's syntax could never match."""
    if text.strip() == "!":
        return "nothing follows the `!`"
    if (len(text) - len(text.rstrip("\\"))) % 2:
        return "it ends in a backslash. Part folders with `/`"
    backward = (found for found in _RANGE.finditer(re.sub(r"\\.", "", text)) if found[1] > found[2])
    return next((f"the range {found[1]}-{found[2]} runs backwards" for found in backward), None)


def _plain(line: str) -> str:
    """In a setting, `docs/**/` takes in the files of `docs` itself too."""
    line = line.rstrip("\t\r\n")
    found = re.fullmatch(r"(!?+)/?+(?!#|\*\*/\*\*/$)(.+?)(?:/\*\*)+/", line)
    return f"{found[1]}/{found[2]}/" if found else line
