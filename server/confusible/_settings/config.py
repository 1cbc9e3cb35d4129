"""Config files: where they are, and the settings that they give a file."""

import os
import re
import sys
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from confusible._errors import ConfusibleError
from confusible._files.decode import Encoding, read_text, stamp
from confusible._files.lines import LINE_END
from confusible._git.repository import checkout_of, main_checkout, real_path, up_to_root
from confusible._settings.layer import Layer
from confusible._settings.toml_lines import key_lines
from confusible._settings.validate import KeyPath
from confusible._settings.values import Origin, Problem, Settings

NAMES = ("confusible.toml", ".confusible.toml", "pyproject.toml")
PYPROJECT_TABLE = ("tool", "confusible")

_DEFAULTS = Settings()
_DECODING_PLACE = re.compile(r"line (\d+): ")
_TOML_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
# A string or a comment, or a space that word processors put where TOML allows only a plain one.
_LONG_STRING = r'"""(?s:\\.|[^\\])*?"{3,5}' + r"|'''(?s:.)*?'{3,5}"
_HARD_SPACE = re.compile(rf"""({_LONG_STRING}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*)|[\u00a0\u202f]""")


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
        if prefix and ".".join(prefix) not in (text or _legible(path)):
            return None
        line, message = _located(str(error), text)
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


def _legible(path: Path) -> str:
    """What can be made out of a file that has bytes of no one encoding."""
    try:
        return read_text(path, lambda data: (data.decode("ascii", "ignore").replace("\0", ""), Encoding()))[0]
    except ConfusibleError:
        return ""


def _located(error: str, text: str) -> tuple[int, str]:
    """The line that an error of decoding or of TOML names, and the rest of what it says."""
    if place := _TOML_PLACE.search(error):
        return int(place[1] or text.rstrip().count("\n") + 1), f"not valid TOML: {_TOML_PLACE.sub('', error)}"
    place = _DECODING_PLACE.match(error)
    return (int(place[1]), error[place.end() :]) if place else (1, error)


@dataclass(frozen=True)
class Resolved:
    settings: Settings
    excluded: bool
    problems: tuple[Problem, ...]
    config: Path | None  # the workspace's config file
    format: str | None = None  # that the setting `formats` gives the file


@dataclass
class _Entry:
    stamp: object
    newest: Layer | None
    in_use: Layer | None

    @property
    def problems(self) -> list[Problem]:
        fallback = "" if self.in_use is self.newest else "Checking goes on with the last good version of the file."
        return [replace(problem, fallback=fallback) for problem in self.newest.problems] if self.newest else []


@dataclass(frozen=True)
class Layers:
    """What configures the files of one folder."""

    layers: tuple[Layer, ...]
    outer: tuple[Layer, ...]  # of the configs above the nearest, of which only `exclude` counts
    problems: tuple[Problem, ...]
    config: Path | None

    def resolve(self, file: Path | None) -> Resolved:
        settings, format = _DEFAULTS, None
        for layer in self.layers:
            settings, format = layer.applied(settings, file), layer.format_of(file) or format
        if any(layer.excludes(file) for layer in self.outer):  # such as a vendored project, whose mistakes are not ours
            return Resolved(settings, True, (), self.config)
        excluded = any(layer.excludes(file) for layer in self.layers)
        return Resolved(settings, excluded, self.problems, self.config, format)


class Configs:
    """Config files, read again when they change. While one is broken, its last good version stays in use."""

    def __init__(self) -> None:
        self._entries: dict[Path, _Entry] = {}
        self.stamps: dict[Path, object] = {}  # of every file that was read or looked for

    def watch(self, stamps: Mapping[Path, object]) -> None:
        """A file keeps its first stamp, or a later reader would hide its change from an earlier one."""
        for path, now in stamps.items():
            self.stamps.setdefault(path, now)

    def resolve(self, file: Path | None, folder: Path | None, editor: Sequence[Layer] = ()) -> Resolved:
        """Add up the user's config, the editor's settings, and the config nearest above `folder`."""
        return self.layers(self.above(folder) if folder else (), editor).resolve(file)

    def layers(self, configs: Sequence[Path], editor: Sequence[Layer] = ()) -> Layers:
        """`configs` are the workspace's files, the nearest first."""
        user, *found = map(self._entry, (user_config(), *configs))
        nearest = found[0] if found else _Entry(None, None, None)
        return Layers(
            tuple(filter(None, (user.in_use, *editor, nearest.in_use))),
            tuple(entry.in_use for entry in found[1:] if entry.in_use),
            (*user.problems, *(problem for layer in editor for problem in layer.problems), *nearest.problems),
            configs[0] if configs else None,
        )

    def above(self, folder: Path, homes: Sequence[Path] = ()) -> tuple[Path, ...]:
        """The nearest config, and then the others as far as the repository's root.

        If the user works in one of `homes` above a nested repository, they go on as far as the root of that home.
        """
        folder, main, found = checkout_of(folder), None, list[Path]()
        reach = up_to_root(folder)[0]
        for home in homes:
            if reach[-1] != home and reach[-1].is_relative_to(home):
                reach = [folder, *folder.parents][: len(folder.parts) - len(up_to_root(home)[0][-1].parts) + 1]
        for steps, above in enumerate((folder, *folder.parents)):
            if found and steps >= len(reach):
                break
            if main and real_path(above).is_relative_to(main):
                continue  # a worktree may lie inside the main checkout, whose config is that of another branch
            found += filter(None, [self._within(above)])
            main = main_checkout(above) or main
        return tuple(found)

    def require(self, path: Path) -> None:
        """Raise unless this is a config file. The error does not name it."""
        if not self._entry(path).newest:
            read_text(path)
            raise ConfusibleError("it has no table [tool.confusible]")

    def _within(self, folder: Path) -> Path | None:
        paths = (folder / name for name in NAMES)
        return next((path for path in paths if self._entry(path).newest and path != user_config()), None)

    def _entry(self, path: Path) -> _Entry:
        now = stamp(path)
        self.watch({path: now})
        entry = self._entries.get(path)
        if now is None:
            self._entries.pop(path, None)
            return _Entry(None, None, None)
        if entry is None or entry.stamp != now or (entry.newest and entry.newest.stale()):
            layer = _read(path)
            good = entry.in_use if entry and entry.in_use and not entry.in_use.broken else None
            entry = self._entries[path] = _Entry(now, layer, good if good and layer and layer.broken else layer)
        self.watch(entry.newest.stamps if entry.newest else {})
        return entry
