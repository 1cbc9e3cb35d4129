"""One source of settings, such as a config file, read into the values that `Settings` holds."""

import os
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from confusible._errors import ConfusibleError
from confusible._files.decode import read_text, stamp
from confusible._files.lines import LINE_END
from confusible._files.patterns import FileSet, mistake_in
from confusible._git.repository import MESSAGE_FILES
from confusible._settings.lists import members_in, words_in
from confusible._settings.patterns import pattern_mistake
from confusible._settings.schema import LARGEST_SET, LONGEST_PHRASE, SCHEMA
from confusible._settings.validate import KeyPath, validate
from confusible._settings.values import ModelFile, NamedFormat, Origin, Phrase, Problem, Settings, UserSet
from confusible._tokens import EDGE, PLACEHOLDER, phrase_tokens

_NOTE = re.compile(r"(?:^|\s)#")
_WIDEST_FINDING = 2  # words, unless a user's set has longer members
_Matcher = Callable[[Path | None], bool]


class Layer:
    """`base` is the folder that relative paths and patterns start from. `locate` says where a key was written."""

    def __init__(self, raw: Any, base: Path, locate: Callable[[KeyPath], Origin] = lambda path: Origin(None)) -> None:
        self.problems: list[Problem] = []
        self.broken = False  # it has a mistake other than an unknown key
        self.stamps: dict[Path, object] = {}  # of the files that it read
        self._base, self._locate = base, locate
        table = validate(raw, SCHEMA, self._report) or {}
        self._exclude: list[str | None] = table.pop("exclude", [])
        self._is_excluded = self._matcher(self._exclude, ("exclude",))
        self._formats = [
            (self._matcher([str(pattern)], ("formats", pattern)), name)
            for pattern, name in table.get("formats", {}).items()
        ]
        overrides = [
            (self._matcher(override.pop("files"), path), self._values(override, path))
            for path, override in _entries(table.pop("overrides", []), ("overrides",))
        ]
        self._parts: list[tuple[_Matcher, dict[str, Any]]] = [(lambda file: True, self._values(table, ())), *overrides]

    def stale(self) -> bool:
        return any(stamp(path) != before for path, before in self.stamps.items())

    def excludes(self, file: Path | None) -> bool:
        """A pattern is about the project's files. It takes in a commit message only by that file's very name."""
        if file and file.name in MESSAGE_FILES:
            return any(one and one[0] != "!" and one.rpartition("/")[2] == file.name for one in self._exclude)
        return self._is_excluded(file)

    def format_of(self, file: Path | None) -> str | None:
        """The last pattern of `formats` that matches decides."""
        return next((name for matches, name in reversed(self._formats) if matches(file)), None)

    def applied(self, settings: Settings, file: Path | None) -> Settings:
        """Lay this over other settings. Lists are added together, and other values replaced."""
        for matches, values in self._parts:
            if matches(file):
                changes = dict(values)
                for name, value in values.items():
                    if isinstance(value, tuple):
                        changes[name] = getattr(settings, name) + value
                    elif name == "rules":
                        changes[name] = settings.rules.difference(value) | {rule for rule in value if value[rule]}
                settings = replace(settings, **changes)
        return settings

    def _report(self, path: KeyPath, message: str, unknown_key: bool = False) -> None:
        self.problems.append(Problem(self._locate(path), message))
        self.broken |= not unknown_key

    def _matcher(self, patterns: list[str | None], path: KeyPath) -> _Matcher:
        if not any(patterns):
            return lambda file: False
        for pattern in filter(None, patterns):
            if mistake := mistake_in(pattern):
                self._report(path, f"the file pattern `{pattern[:60]}` is not valid: {mistake}")
                return lambda file: False
        files = FileSet(pattern.removeprefix("./") for pattern in patterns if pattern)
        return lambda file: file is not None and bool(parts := self._parts_of(file)) and files.holds(parts)

    def _parts_of(self, file: Path) -> tuple[str, ...]:
        """From the base. A file outside it has those of its whole path."""
        if file.is_relative_to(self._base):
            return file.parts[len(self._base.parts) :]
        return tuple(file.as_posix().lstrip("/").split("/"))

    def _values(self, table: dict[str, Any], at: KeyPath) -> dict[str, Any]:
        def entries(key: str) -> Iterator[tuple[KeyPath, Any]]:
            return _entries(table.pop(key, []), (*at, key))

        sets: list[UserSet] = []
        for path, entry in entries("sets"):
            sets += self._set(self._locate(path), **entry if isinstance(entry, dict) else {"words": entry})
        for path, name in entries("set-files"):
            for origin, line, note in self._lines(name, path):
                sets += self._set(origin, members_in(line), note)
        words = [word for _, word in entries("words")]
        for path, name in entries("word-files"):
            words += [word for origin, line, _ in self._lines(name, path) for word in self._words(origin, line)]
        values: dict[str, Any] = {
            "sets": tuple(sets),
            "disable_sets": tuple(frozenset(map(phrase_tokens, members)) for _, members in entries("disable-sets")),
            "words": tuple(filter(None, map(phrase_tokens, words))),
            "ignore_phrases": tuple(filter(None, (phrase_tokens(text) for _, text in entries("ignore-phrases")))),
            "ignore_patterns": tuple(text for path, text in entries("ignore-patterns") if self._usable(text, path)),
            "models": tuple(ModelFile(self._path(name), self._locate(path)) for path, name in entries("models")),
            "formats": tuple(
                NamedFormat(name, self._locate(("formats", key))) for key, name in table.pop("formats", {}).items()
            ),
        }
        if "method" in table:
            values["method_origin"] = self._locate((*at, "method"))
        for key, value in table.items():
            values[key.replace("-", "_")] = tuple(filter(None, value)) if isinstance(value, list) else value
        return values

    def _set(
        self, origin: Origin, words: list[str], note: str = "", sensitivity: str = "", prefer: str = ""
    ) -> list[UserSet]:
        phrases = {phrase_tokens(member): member for member in words}
        mistake, preferred = _mistake_in_set(phrases), phrase_tokens(prefer)
        if prefer and preferred not in phrases:
            mistake = mistake or f'`prefer` must be one of the set\'s words, and "{prefer[:60]}" is not'
        if mistake:
            self.problems.append(Problem(origin, mistake))
            self.broken = True
        return [] if mistake else [UserSet(tuple(phrases), " ".join(note.split()), origin, sensitivity, preferred)]

    def _words(self, origin: Origin, line: str) -> list[str]:
        words = words_in(line)
        if long := next((one for one in words if len(one.split()) > _WIDEST_FINDING), None):
            message = f'"{long[:60]}" is read as one phrase. Put each word on a line of its own, or between commas'
            self.problems.append(Problem(origin, message, warning=True))
        return words

    def _usable(self, pattern: str, path: KeyPath) -> bool:
        if mistake := pattern_mistake(pattern):
            self._report(path, mistake)
        return not mistake

    def _path(self, name: str) -> Path:
        return self._base / os.path.expanduser(name.replace("\0", ""))  # noqa: PTH111 - this one never raises

    def _lines(self, name: str, path: KeyPath) -> Iterator[tuple[Origin, str, str]]:
        """Each entry of a list file, with the comment after it."""
        file = self._path(name)
        self.stamps[file] = stamp(file)
        try:
            text, _ = read_text(file)
        except ConfusibleError as error:
            self._report(path, f"{name}: {error}")
            return
        for number, line in enumerate(LINE_END.split(text), start=1):
            entry, *note = _NOTE.split(line, maxsplit=1)
            if entry.strip(" \t\u00a0,;\x1a") not in ("", "sep="):  # spreadsheets add both
                yield Origin(file, number), entry.strip(), "".join(note)


def _entries(items: list[Any], path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    return (((*path, at), item) for at, item in enumerate(items) if item is not None)


def _mistake_in_set(phrases: dict[Phrase, str]) -> str | None:
    for tokens, member in phrases.items():
        if (
            not tokens
            or PLACEHOLDER in tokens
            or EDGE in tokens
            or not any(map(str.isalpha, tokens[0]))
            or "<" in tokens[0]
        ):
            return f'"{member}" cannot be in a set: it is read as code or punctuation, and only words are checked'
        if len(tokens) > LONGEST_PHRASE:
            return f'"{member[:60]}" is too long for a set: the limit is {LONGEST_PHRASE} tokens'
    if len(phrases) > LARGEST_SET:
        return f"a set may have {LARGEST_SET} members at most, and this one has {len(phrases)}"
    return "a set needs two or more members that differ in more than case" if len(phrases) < 2 else None
