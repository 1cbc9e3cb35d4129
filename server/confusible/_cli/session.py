"""What every command needs: the files that its paths name, their settings, and a place to report trouble."""

import os
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path

from confusible._checking.engine import Engine
from confusible._checking.loading import absolute, load_engine, raise_errors
from confusible._cli.terminal import Progress, complain
from confusible._errors import ConfusibleError
from confusible._prose.formats import format_of_path
from confusible._settings.config import Configs, Layers
from confusible._settings.layer import Layer
from confusible._settings.values import Problem, Settings

_FLAGS = ("method", "sensitivity", "models", "bundled-model", "order", "discount", "exclude")

_Test = Callable[[Path], object]


@cache
def engine_for(settings: Settings) -> tuple[Engine, list[Problem]]:
    return load_engine(settings)


class Session:
    def __init__(self, arguments: Namespace) -> None:
        self.failed = False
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

    def settings(self, file: Path | None = None) -> Settings | None:
        """An absolute file's settings, or None if it is excluded. Raises if they cannot all be used."""
        if self._flags.excludes(file):
            return None
        resolved = self._layers_of(file.parent if file else self._here).resolve(self._as_matched(file))
        raise_errors(resolved.problems)
        if resolved.excluded:
            return None
        settings = self._flags.applied(resolved.settings, file)
        return self._usable.get(settings) or self._vetted(settings)

    def config_of(self, folder: Path) -> Path | None:
        return self._layers_of(folder).config

    def config_excludes(self, file: Path) -> bool:
        return self._layers_of(file.parent).resolve(self._as_matched(file)).excluded

    def fail(self, name: str | Path, message: str) -> None:
        self.failed = True
        complain(f"{name}: {message}")

    def files_in(self, paths: Iterable[str], wanted: _Test = format_of_path, admitted: _Test = bool) -> Iterator[Path]:
        """The files that are named, and those in the named folders that are `wanted`.

        Each comes once, under the first of its names that is `admitted`.
        """
        seen, real_folder = set(), cache(os.path.realpath)
        for path in map(Path, paths):
            for file in filter(wanted, self._walk(path)) if os.path.isdir(path) else [path]:  # noqa: PTH112 - never raises
                if not os.path.islink(file):  # noqa: PTH114
                    real = real_folder(os.path.dirname(file)), file.name  # noqa: PTH120
                elif os.path.exists(file):  # noqa: PTH110
                    real = os.path.split(os.path.realpath(file))
                else:
                    _note(file, "skipped, as it is a link that leads nowhere")
                    continue
                if real not in seen and admitted(file):
                    seen.add(real)
                    yield file

    def _walk(self, folder: Path) -> Iterator[Path]:
        from confusible._files.walk import walk  # slow to import, and a check of one file does without

        return walk(folder, self.fail, _note)

    def _layers_of(self, folder: Path) -> Layers:
        if folder not in self._layers:
            self._layers[folder] = self._configs.layers([self._named] if self._named else self._configs.above(folder))
        return self._layers[folder]

    def _as_matched(self, file: Path | None) -> Path | None:
        """A named config may be kept apart, as in ci/. For files outside its folder, patterns start from here."""
        if file and self._named and not file.is_relative_to(self._named.parent) and file.is_relative_to(self._here):
            return self._named.parent / file.relative_to(self._here)
        return file

    def _vetted(self, settings: Settings) -> Settings:
        problems = engine_for(settings)[1]
        raise_errors(problems)
        for problem in problems:
            if problem not in self._warned:
                self._warned.add(problem)
                complain(str(problem), "warning")
        self._usable[settings] = settings
        return settings


def size_of(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _note(path: Path, message: str) -> None:
    complain(f"{path}: {message}", "note")
