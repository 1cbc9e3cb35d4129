"""Read .gitattributes. Git is not asked, so that this costs no process, and works in an unpacked archive too."""

import codecs
import re
from pathlib import Path

from confusible._files.patterns import Pattern, pattern_of
from confusible._git.gitignore import lines_of
from confusible._git.repository import info_folder, up_to_root

_LINE = re.compile(r'[ \t]*(?:"((?:\\.|[^"\\])*)"|([^\s#]\S*))(.*)')
_MACRO = "[attr]"

_Rule = tuple[Pattern, list[str]]


class Attributes:
    """Those of a repository hold in its submodules too."""

    def __init__(self) -> None:
        self._files: dict[tuple[Path, Path], tuple[list[_Rule], dict[str, list[str]]]] = {}
        self._folders: dict[Path, tuple[list[_Rule], dict[str, list[str]]]] = {}

    def of(self, file: Path) -> dict[str, bool]:
        """Whether each attribute that is given for an absolute file is on. Any value but `false` is."""
        rules, macros = self._in(file.parent)
        found: dict[str, bool | None] = {}

        def take(words: list[str]) -> None:
            for word in reversed(words):
                name, _, value = word.lstrip("-!").partition("=")
                if name not in found:
                    found[name] = None if word[0] == "!" else word[0] != "-" and value != "false"
                    take(macros.get(word, []))

        for pattern, words in reversed(rules):
            if pattern.matches(file.parts):
                take(words)
        return {name: is_on for name, is_on in found.items() if is_on is not None}

    def _in(self, folder: Path) -> tuple[list[_Rule], dict[str, list[str]]]:
        """The rules for a folder's files, the weakest first, and the macros."""
        if folder not in self._folders:
            folders = up_to_root(folder)[0][::-1]
            files = [self._read(above / ".gitattributes", above) for above in folders]
            files.append(self._read(info_folder(folders[0]) / "attributes", folders[0]))
            self._folders[folder] = [rule for rules, _ in files for rule in rules], files[0][1] | files[-1][1]
        return self._folders[folder]

    def _read(self, file: Path, folder: Path) -> tuple[list[_Rule], dict[str, list[str]]]:
        if (file, folder) not in self._files:
            rules, macros = self._files[file, folder] = [], {}
            for line in filter(None, map(_LINE.match, lines_of(file))):
                name, words = line[2] or _unquoted(line[1]), line[3].split()
                if name.startswith(_MACRO):
                    macros[name.removeprefix(_MACRO)] = words
                elif (pattern := pattern_of(name, len(folder.parts))) and not (pattern.negated or pattern.folders_only):
                    rules.append((pattern, words))
        return self._files[file, folder]


def _unquoted(name: str) -> str:
    """From between quotation marks, where git takes the escapes of C."""
    try:
        return codecs.decode(name.encode(), "unicode_escape").encode("latin-1").decode()
    except UnicodeError:
        return name
