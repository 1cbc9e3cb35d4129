"""The folders of a workspace, the settings of each, and the engines that those call for."""

from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary, WeakValueDictionary

from confusible._checking.engine import Engine
from confusible._checking.loading import load_engine
from confusible._files.decode import stamp
from confusible._lsp.buffer import Setup
from confusible._settings.config import NAMES, Configs
from confusible._settings.layer import Layer
from confusible._settings.values import Problem

_CLIENT_KEYS = ("server", "trace")  # settings that belong to the extension


class Workspace:
    """`setup` reads files and opens models, so it runs on the worker thread."""

    def __init__(self) -> None:
        self.folders: dict[Path, str] = {}  # with their URIs
        self.initial: Any = None  # initializationOptions
        self.pushed: Any = None  # from didChangeConfiguration
        self.pulled: dict[Path | None, Any] = {}  # from workspace/configuration, by folder
        self.generation = 0  # rises whenever settings may have changed
        self._configs = Configs()
        self._engines: WeakValueDictionary[object, Engine] = WeakValueDictionary()
        self._problems: WeakKeyDictionary[Engine, list[Problem]] = WeakKeyDictionary()

    def folder_of(self, path: Path | None) -> Path | None:
        """The innermost folder that holds a file. Unsaved buffers belong to the first."""
        folders = list(self.folders)
        if path is None:
            return next(iter(folders), None)
        return max(filter(path.is_relative_to, folders), key=lambda folder: len(folder.parts), default=None)

    def setup(self, path: Path | None) -> Setup:
        generation, folder = self.generation, self.folder_of(path)
        base = folder or (path.parent if path else Path.home())
        editor = [Layer(_own(raw), base) for raw in (self.initial, self.pulled.get(folder) or self.pushed) if raw]
        resolved = self._configs.resolve(path, path.parent if path else folder, editor)
        stamps = {model.path: stamp(model.path) for model in resolved.settings.models}
        self._configs.stamps.update(stamps)
        key = resolved.settings, tuple(stamps.values())
        engine = self._engines.get(key)
        if engine is None:
            engine, problems = load_engine(resolved.settings)
            self._engines[key], self._problems[engine] = engine, problems
        return Setup(resolved, engine, (*resolved.problems, *self._problems[engine]), generation)

    def config_for(self, path: Path | None) -> Path | None:
        """The workspace's config file for a document, or the place to make one."""
        home = self.folder_of(path) or (path.parent if path else None)
        return self.setup(path).resolved.config or (home / NAMES[0] if home else None)

    def files_changed(self) -> bool:
        """Whether a config file, a list or a model has appeared, changed or gone since this was last asked."""
        stamps = self._configs.stamps
        changed = {path: now for path, before in stamps.copy().items() if (now := stamp(path)) != before}
        stamps.update(changed)
        return bool(changed)

    def outdate(self) -> None:
        """Make every setup stale. Each file is watched again when a new one needs it."""
        self.generation += 1
        self._configs.stamps.clear()


def _own(raw: Any) -> Any:
    if not isinstance(raw, dict):
        return raw
    section = raw.get("confusible", raw)
    return (
        {key: value for key, value in section.items() if key not in _CLIENT_KEYS}
        if isinstance(section, dict)
        else section
    )
