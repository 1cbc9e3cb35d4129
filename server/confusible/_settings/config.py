"""Config files: where they are, and the settings that they give a file."""

import os
import re
import sys
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from confusible._errors import ConfusibleError
from confusible._files.decode import read_text, stamp
from confusible._files.lines import LINE_END
from confusible._settings.layer import Layer
from confusible._settings.toml_lines import key_lines
from confusible._settings.validate import KeyPath
from confusible._settings.values import Origin, Problem, Settings

NAMES = ("confusible.toml", ".confusible.toml", "pyproject.toml")
PYPROJECT_TABLE = ("tool", "confusible")

_ERROR_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
# A string or a comment, or a space that word processors put where TOML allows only a plain one.
_HARD_SPACE = re.compile(r"""("(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*)|[\u00a0\u202f]""")


def user_config() -> Path:
    home = os.environ.get("XDG_CONFIG_HOME") or (os.environ.get("APPDATA") if sys.platform == "win32" else None)
    return Path(home or os.path.expanduser("~/.config"), "confusible", NAMES[0])  # noqa: PTH111 - never raises


def plain_toml(text: str) -> str:
    return _HARD_SPACE.sub(lambda match: match[1] or " ", LINE_END.sub("\n", text))


def _read(path: Path) -> Layer | None:
    """The layer in a file, or None for a pyproject.toml that does not configure this program."""
    prefix = PYPROJECT_TABLE if path.name == "pyproject.toml" else ()
    text = ""
    try:
        text = plain_toml(read_text(path)[0])
        raw = tomllib.loads(text)
    except (ConfusibleError, ValueError, RecursionError) as error:
        if prefix and "tool.confusible" not in text:
            return None
        place = _ERROR_PLACE.search(str(error))
        line = int(place[1] or text.rstrip().count("\n") + 1) if place else 1
        message = f"not valid TOML: {_ERROR_PLACE.sub('', str(error))}" if place else str(error)
        layer = Layer({}, path.parent)
        layer.problems.append(Problem(Origin(path, line), message))
        layer.broken = True
        return layer
    for key in prefix:
        if not isinstance(raw, dict) or key not in raw:
            return None
        raw = raw[key]
    lines = cache(lambda: key_lines(text))

    def locate(keys: KeyPath) -> Origin:
        keys = (*prefix, *keys)
        return Origin(path, next((lines()[keys[:n]] for n in range(len(keys), 0, -1) if keys[:n] in lines()), 1))

    return Layer(raw, path.parent, locate)


@dataclass(frozen=True)
class Resolved:
    settings: Settings
    excluded: bool
    problems: tuple[Problem, ...]
    config: Path | None  # the workspace's config file


@dataclass
class _Entry:
    stamp: object
    newest: Layer | None
    in_use: Layer | None

    @property
    def problems(self) -> list[Problem]:
        fallback = "" if self.in_use is self.newest else "Checking goes on with the last good version of the file."
        return [replace(problem, fallback=fallback) for problem in self.newest.problems] if self.newest else []


class Configs:
    """Config files, read again when they change. While one is broken, its last good version stays in use."""

    def __init__(self) -> None:
        self._entries: dict[Path, _Entry] = {}
        self.stamps: dict[Path, object] = {}  # of every file that was read or looked for

    def resolve(self, file: Path | None, folder: Path | None, editor: Sequence[Layer] = ()) -> Resolved:
        """Add up the user's config, the editor's settings, and the config nearest above `folder`."""
        user = self._entry(user_config())
        config = self._nearest(folder) if folder else None
        workspace = self._entry(config) if config else _Entry(None, None, None)
        layers = [layer for layer in (user.in_use, *editor, workspace.in_use) if layer]
        settings = Settings()
        for layer in layers:
            settings = layer.applied(settings, file)
        problems = [*user.problems, *(problem for layer in editor for problem in layer.problems), *workspace.problems]
        return Resolved(settings, any(layer.excludes(file) for layer in layers), tuple(problems), config)

    def _nearest(self, folder: Path) -> Path | None:
        paths = (above / name for above in (folder, *folder.parents) for name in NAMES)
        return next((path for path in paths if path != user_config() and self._entry(path).newest), None)

    def _entry(self, path: Path) -> _Entry:
        now = self.stamps[path] = stamp(path)
        entry = self._entries.get(path)
        if now is None:
            self._entries.pop(path, None)
            return _Entry(None, None, None)
        if entry is None or entry.stamp != now or (entry.newest and entry.newest.stale()):
            layer = _read(path)
            good = entry.in_use if entry and entry.in_use and not entry.in_use.broken else None
            entry = self._entries[path] = _Entry(now, layer, good if good and layer and layer.broken else layer)
        self.stamps.update(entry.newest.stamps if entry.newest else {})
        return entry
