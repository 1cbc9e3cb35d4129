"""What every command needs: the files that its paths name, their settings, and a place to report trouble."""

import os
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

from confusible._checking.engine import Engine
from confusible._checking.loading import absolute, load_engine, raise_errors
from confusible._cli.terminal import Progress, complain
from confusible._errors import ConfusibleError
from confusible._git.repository import real_path
from confusible._prose.formats import format_of_path
from confusible._settings.config import Configs, Layers, Resolved
from confusible._settings.layer import Layer
from confusible._settings.values import Problem, Settings

_FLAGS = ("method", "sensitivity", "models", "bundled-model", "order", "discount", "exclude")


@cache
def engine_for(settings: Settings) -> tuple[Engine, list[Problem]]:
    return load_engine(settings)


class Session:
    def __init__(self, arguments: Namespace) -> None:
        self.failures: list[tuple[str, str]] = []  # a file, and what went wrong with it
        self.progress = Progress()
        self._here = Path.cwd()
        self._configs = Configs()
        self._layers: dict[Path, Layers] = {}  # by folder
        self._flags = Layer({flag: getattr(arguments, flag, None) for flag in _FLAGS}, self._here)
        self._usable: dict[Settings, Settings] = {}
        self._warned: set[Problem] = set()
        raise_errors(self._flags.problems)
        self._named: Path | None = None
        if name := getattr(arguments, "config", None):
            self._named = absolute(name)
            try:
                self._configs.require(self._named)
            except ConfusibleError as error:
                raise ConfusibleError(f"--config {name}: {error}") from error

    def settings(self) -> Settings | None:
        """Those of the current folder. Raises if they cannot all be used."""
        resolved = self.resolved(None)
        return self.vetted(resolved.settings) if resolved else None

    def resolved(self, file: Path | None) -> Resolved | None:
        """What the configs and the flags give an absolute file, or None if it is excluded."""
        if self._flags.excludes(file):
            return None
        resolved = self._layers_of(file.parent if file else self._here).resolve(self._as_matched(file))
        raise_errors(resolved.problems)
        return None if resolved.excluded else replace(resolved, settings=self._flags.applied(resolved.settings, file))

    def vetted(self, settings: Settings) -> Settings:
        """Raises if they cannot all be used."""
        if settings not in self._usable:
            problems = engine_for(settings)[1]
            raise_errors(problems)
            for problem in problems:
                if problem not in self._warned:
                    self._warned.add(problem)
                    complain(str(problem), "warning")
        return self._usable.setdefault(settings, settings)

    def config_of(self, folder: Path) -> Path | None:
        return self._layers_of(folder).config

    def config_excludes(self, file: Path) -> bool:
        return self._layers_of(file.parent).resolve(self._as_matched(file)).excluded

    @property
    def failed(self) -> bool:
        return bool(self.failures)

    def fail(self, name: str | Path, message: str) -> None:
        self.failures.append((str(name), message))
        complain(f"{name}: {message}")

    def files_in(self, paths: Iterable[str], wanted: Callable[[Path], object] = format_of_path) -> Iterator[Path]:
        """Text to learn from or to measure on: the files that are named, and those in folders that are `wanted`."""
        from confusible._pipeline.files.walk import walk  # slow to import

        seen = set()
        for path in map(Path, paths):
            for file in filter(wanted, walk(path, self.fail, note)) if os.path.isdir(path) else [path]:  # noqa: PTH112 - never raises
                if not leads_nowhere(file) and (real := real_path(file)) not in seen:
                    seen.add(real)
                    yield file

    def _layers_of(self, folder: Path) -> Layers:
        if folder not in self._layers:
            self._layers[folder] = self._configs.layers([self._named] if self._named else self._configs.above(folder))
        return self._layers[folder]

    def _as_matched(self, file: Path | None) -> Path | None:
        """A named config may be kept apart, as in ci/. For files outside its folder, patterns start from here."""
        if file and self._named and not file.is_relative_to(self._named.parent) and file.is_relative_to(self._here):
            return self._named.parent / file.relative_to(self._here)
        return file


def size_of(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def leads_nowhere(path: Path) -> bool:
    """If so, the user is told."""
    if dangling := os.path.islink(path) and not os.path.exists(path):  # noqa: PTH110, PTH114 - never raise
        note(path, "skipped, as it is a link that leads nowhere")
    return dangling


def note(name: str | Path, message: str) -> None:
    complain(f"{name}: {message}", "note")
