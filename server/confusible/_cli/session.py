"""What every command starts from: the project as its flags shape it, and a terminal to report trouble on."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from confusible._checking.loading import absolute, raise_errors
from confusible._cli.terminal import Progress, complain
from confusible._errors import ConfusibleError
from confusible._pipeline.engines import engine_for
from confusible._pipeline.files.selection import Selection
from confusible._pipeline.files.targets import targets_of
from confusible._pipeline.listener import Listener
from confusible._pipeline.project import Project
from confusible._pipeline.survey import Shown, Survey
from confusible._settings.layer import Layer
from confusible._settings.values import Problem, Settings

_FLAGS = ("method", "sensitivity", "models", "bundled-model", "order", "discount", "exclude")


class Session(Listener):
    """Unlike an editor, it stops at any mistake in the settings."""

    def __init__(self, arguments: Namespace) -> None:
        super().__init__()
        self.progress = Progress()
        self._arguments = arguments
        self._usable: set[Settings] = set()
        self._warned: set[Problem] = set()
        flags = Layer({flag: getattr(arguments, flag, None) for flag in _FLAGS}, Path.cwd())
        raise_errors(flags.problems)
        walked = [target.folder for target in targets_of(getattr(arguments, "paths", [])) if target.is_walked]
        name = getattr(arguments, "config", None)
        try:
            self.project = Project([Path.cwd(), *walked], flags=flags, config=absolute(name) if name else None)
        except ConfusibleError as error:
            raise ConfusibleError(f"--config {name}: {error}") from error

    def settings(self) -> Settings:
        """Those of the current folder. Raises if they cannot all be used."""
        resolved = self.project.resolved(None)
        self.vet_config(resolved.problems)
        self.vet_settings(resolved.settings)
        return resolved.settings

    def survey(self) -> Survey:
        """For `check` and `fix`."""
        given = self._arguments
        selection = Selection(self.project, self, given.language, given.known_formats)
        return Survey(selection, Shown(given.changed_since, given.min_confidence, given.no_baseline))

    def tell(self, message: str, level: str) -> None:
        complain(message, level)

    def show_progress(self, message: str | None) -> None:
        if message:
            self.progress.show(message)
        else:
            self.progress.clear()

    def vet_config(self, problems: Sequence[Problem]) -> None:
        raise_errors(problems)
        for problem in problems:
            if problem not in self._warned:
                self._warned.add(problem)
                complain(str(problem), "warning")

    def vet_settings(self, settings: Settings) -> None:
        if settings not in self._usable:
            self.vet_config(engine_for(settings)[1])
            self._usable.add(settings)
