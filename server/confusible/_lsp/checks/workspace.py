"""The folders of a workspace, the settings of each, and the engines that those call for."""

from pathlib import Path
from typing import Any

from confusible._files.decode import stamp
from confusible._lsp.documents.buffer import Setup
from confusible._lsp.documents.lane import Lane
from confusible._pipeline.engines import LiveEngines
from confusible._pipeline.project import Project, Sources
from confusible._settings.config import NAMES
from confusible._settings.layer import Layer

_CLIENT_KEYS = ("server", "trace")  # settings that belong to the extension


class Workspace:
    """`setup` reads files and opens models, so it runs in `lane`."""

    def __init__(self) -> None:
        self.folders: dict[Path, str] = {}  # with their URIs
        self.initial: Any = None  # initializationOptions
        self.pushed: Any = None  # from didChangeConfiguration
        self.pulled: dict[Path | None, Any] = {}  # from workspace/configuration, by folder
        self.generation = 0  # rises whenever settings may have changed
        self.lane = Lane()
        self._watched, self._unwatched = Sources(), Sources()
        self._stamps = self._watched.stamps
        self._engines = LiveEngines()

    def folder_of(self, path: Path | None) -> Path | None:
        """The innermost folder that holds a file. Unsaved buffers belong to the first."""
        folders = list(self.folders)
        if path is None:
            return next(iter(folders), None)
        return max(filter(path.is_relative_to, folders), key=lambda folder: len(folder.parts), default=None)

    def setup(self, path: Path | None, watch: bool = True) -> Setup:
        """With `watch`, the files that it rests on count for `files_changed`."""
        generation, project = self.generation, self.project(path, self._watched if watch else self._unwatched)
        return Setup(**vars(project.setup(path, self._engines)), generation=generation)

    def project(self, path: Path | None, sources: Sources) -> Project:
        """That of the folder which holds a path, with the editor's settings for it."""
        folder = self.folder_of(path)
        base = folder or (path.parent if path else Path.home())
        editor = [Layer(_own(raw), base) for raw in (self.initial, self.pulled.get(folder) or self.pushed) if raw]
        return Project([folder] if folder else [], sources, editor=editor)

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


def _own(raw: Any) -> Any:
    if not isinstance(raw, dict):
        return raw
    section = raw.get("confusible", raw)
    return (
        {key: value for key, value in section.items() if key not in _CLIENT_KEYS}
        if isinstance(section, dict)
        else section
    )
