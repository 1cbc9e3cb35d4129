"""What applies to a file: its settings, its engine and its baseline."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from confusible._baseline.file import Baseline, Baselines, baseline_of
from confusible._checking.engine import Engine
from confusible._checking.finding import LocatedSlip
from confusible._pipeline.engines import Engines, model_stamps
from confusible._prose.formats import format_of_language
from confusible._settings.config import Configs, Layers, Resolved
from confusible._settings.layer import Layer
from confusible._settings.values import Origin, Problem

_LINE = re.compile(r"line (\d+): ")


class Sources:
    """The config files and baselines on disk. They may outlive a project, and are read again when they change."""

    def __init__(self) -> None:
        self.configs = Configs()
        self.stamps = self.configs.stamps  # of every file that was read or looked for
        self.baselines = Baselines(self.stamps)


@dataclass(frozen=True)
class Setup:
    """All that applies to one file."""

    file: Path | None
    resolved: Resolved
    engine: Engine
    baseline: Baseline | None  # None where there is no file
    problems: tuple[Problem, ...]

    def unaccepted(self, findings: list[LocatedSlip], text: str) -> list[LocatedSlip]:
        return self.baseline.unaccepted(self.file, findings, text) if self.baseline and self.file else findings


class Project:
    """Files are absolute. A folder keeps the configs and the baseline that it had when it was first asked about.

    `homes` are the folders that the user works in. The first also stands for a text that has no file. The `editor`'s
    settings yield to the project's config, `flags` override it, and `config` takes its place.
    """

    def __init__(
        self,
        homes: Sequence[Path],
        sources: Sources | None = None,
        *,
        editor: Sequence[Layer] = (),
        flags: Layer | None = None,
        config: Path | None = None,
    ) -> None:
        self._homes, self._sources = homes, sources or Sources()
        self._editor, self._flags, self._named = editor, flags, config
        self._layers: dict[Path | None, Layers] = {}  # by folder
        self._baselines: dict[Path, Baseline] = {}  # likewise
        if config:
            self._sources.configs.require(config)

    def resolved(self, file: Path | None) -> Resolved:
        resolved = self._configured(file)
        if not self._flags:
            return resolved
        if self._flags.excludes(file):
            return replace(resolved, excluded=True, problems=())
        return replace(resolved, settings=self._flags.applied(resolved.settings, file))

    def setup(self, file: Path | None, engines: Engines) -> Setup:
        resolved = self.resolved(file)
        self._sources.configs.watch(model_stamps(resolved.settings))
        engine, problems = engines(resolved.settings)
        baseline = self.baseline_of(file) if file else None
        return Setup(file, resolved, engine, baseline, (*resolved.problems, *problems, *_problems_of(baseline)))

    def config_of(self, folder: Path) -> Path | None:
        return self._layers_of(folder).config

    def config_excludes(self, file: Path) -> bool:
        """Whatever the flags say."""
        return self._configured(file).excluded

    def baseline_of(self, file: Path) -> Baseline:
        return baseline_of(file, self.baseline_in)

    def baseline_in(self, folder: Path) -> Baseline:
        if folder not in self._baselines:
            config = self.config_of(folder)
            self._baselines[folder] = self._sources.baselines.of(folder, [config and config.parent, *self._homes])
        return self._baselines[folder]

    def _configured(self, file: Path | None) -> Resolved:
        return self._layers_of(file.parent if file else next(iter(self._homes), None)).resolve(self._as_matched(file))

    def _layers_of(self, folder: Path | None) -> Layers:
        if folder not in self._layers:
            configs = self._sources.configs
            found = [self._named] if self._named else configs.above(folder, self._homes) if folder else ()
            self._layers[folder] = configs.layers(found, self._editor)
        return self._layers[folder]

    def _as_matched(self, file: Path | None) -> Path | None:
        """A named config may be kept apart, as in ci/. For files outside its folder, patterns start from home."""
        named = self._named
        if file and named and not file.is_relative_to(named.parent) and file.is_relative_to(self._homes[0]):
            return named.parent / file.relative_to(self._homes[0])
        return file


def given_format(resolved: Resolved) -> str | None:
    """The format that the setting `formats` gives a file, if there is such a format."""
    return format_of_language(resolved.format or "")


def _problems_of(baseline: Baseline | None) -> Iterator[Problem]:
    if baseline and baseline.problem:
        message = baseline.problem.removeprefix(f"{baseline.path}: ")
        place = _LINE.match(message)
        line, message = (int(place[1]), message[place.end() :]) if place else (1, message)
        yield Problem(Origin(baseline.path, line), message, fallback="Until it is mended, it accepts no findings.")
