"""The folders of a workspace, the settings of each, and the engines that those call for."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary, WeakValueDictionary

from confusible._baseline.file import Baseline, Baselines, baseline_of
from confusible._checking.engine import Engine
from confusible._checking.loading import load_engine
from confusible._files.decode import stamp
from confusible._lsp.documents.buffer import Setup
from confusible._lsp.documents.lane import Lane
from confusible._model.container import for_a_long_run
from confusible._settings.config import NAMES, Configs
from confusible._settings.layer import Layer
from confusible._settings.values import Origin, Problem

_CLIENT_KEYS = ("server", "trace")  # settings that belong to the extension
_LINE = re.compile(r"line (\d+): ")


class Workspace:
    """`setup` reads files and opens models, so it runs in `lane`."""

    def __init__(self) -> None:
        self.folders: dict[Path, str] = {}  # with their URIs
        self.initial: Any = None  # initializationOptions
        self.pushed: Any = None  # from didChangeConfiguration
        self.pulled: dict[Path | None, Any] = {}  # from workspace/configuration, by folder
        self.generation = 0  # rises whenever settings may have changed
        self.lane = Lane()
        self._watched, self._unwatched = _sources(), _sources()
        self._stamps = self._watched[0].stamps
        self._engines: WeakValueDictionary[object, Engine] = WeakValueDictionary()
        self._problems: WeakKeyDictionary[Engine, list[Problem]] = WeakKeyDictionary()

    def folder_of(self, path: Path | None) -> Path | None:
        """The innermost folder that holds a file. Unsaved buffers belong to the first."""
        folders = list(self.folders)
        if path is None:
            return next(iter(folders), None)
        return max(filter(path.is_relative_to, folders), key=lambda folder: len(folder.parts), default=None)

    def setup(self, path: Path | None, watch: bool = True) -> Setup:
        """With `watch`, the files that it rests on count for `files_changed`."""
        generation, folder = self.generation, self.folder_of(path)
        configs, baselines = self._watched if watch else self._unwatched
        resolved = configs.resolve(path, path.parent if path else folder, self._editor_layers(path))
        stamps = {model.path: stamp(model.path) for model in resolved.settings.models}
        configs.watch(stamps)
        key = resolved.settings, tuple(stamps.values())
        engine = self._engines.get(key)
        if engine is None:
            with for_a_long_run():
                engine, problems = load_engine(resolved.settings)
            self._engines[key], self._problems[engine] = engine, problems
        homes = [resolved.config and resolved.config.parent, folder]
        baseline = baseline_of(path, lambda above: baselines.of(above, homes)) if path else None
        problems = [*resolved.problems, *self._problems[engine], *_problems_of(baseline)]
        return Setup(resolved, engine, tuple(problems), generation, baseline)

    def given_formats(self, paths: list[Path]) -> list[str | None]:
        """What the setting `formats` says of each file. Like `setup`, it runs in `lane`."""
        configs = self._unwatched[0]
        layers = cache(lambda folder: configs.layers(configs.above(folder), self._editor_layers(folder)))
        return [layers(path.parent).resolve(path).format for path in paths]

    def _editor_layers(self, path: Path | None) -> list[Layer]:
        folder = self.folder_of(path)
        base = folder or (path.parent if path else Path.home())
        return [Layer(_own(raw), base) for raw in (self.initial, self.pulled.get(folder) or self.pushed) if raw]

    def config_for(self, path: Path | None) -> Path | None:
        """The workspace's config file for a document, or the place to make one."""
        home = self.folder_of(path) or (path.parent if path else None)
        return self.setup(path).resolved.config or (home / NAMES[0] if home else None)

    def files_changed(self) -> bool:
        """Whether a config file, a list, a model or a baseline has appeared, changed or gone since last asked."""
        stamps = self._stamps
        changed = {path: now for path, before in stamps.copy().items() if (now := stamp(path)) != before}
        stamps.update(changed)
        return bool(changed)

    def outdate(self) -> None:
        """Make every setup stale. Each file is watched again when a new one needs it."""
        self.generation += 1
        self._stamps.clear()


def _sources() -> tuple[Configs, Baselines]:
    configs = Configs()
    return configs, Baselines(configs.stamps)


def _problems_of(baseline: Baseline | None) -> Iterator[Problem]:
    if baseline and baseline.problem:
        message = baseline.problem.removeprefix(f"{baseline.path}: ")
        place = _LINE.match(message)
        line, message = (int(place[1]), message[place.end() :]) if place else (1, message)
        yield Problem(Origin(baseline.path, line), message, fallback="Until it is mended, it accepts no findings.")


def _own(raw: Any) -> Any:
    if not isinstance(raw, dict):
        return raw
    section = raw.get("confusible", raw)
    return (
        {key: value for key, value in section.items() if key not in _CLIENT_KEYS}
        if isinstance(section, dict)
        else section
    )
