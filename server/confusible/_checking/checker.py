"""The public way in: settings -> a checker."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from confusible._checking.document import Document
from confusible._checking.engine import Engine
from confusible._checking.finding import Finding, spelled
from confusible._errors import ConfusibleError
from confusible._language import Language, english, own_model
from confusible._settings.config import Configs
from confusible._settings.layer import Layer
from confusible._settings.values import Origin, Problem, Settings


class Checker:
    """Finds slips in texts. `settings` has the keys of a config file; no config file is read.

    Raises `ConfusibleError` if a setting is wrong or a model cannot be opened.
    """

    def __init__(self, settings: Mapping[str, Any] | None = None) -> None:
        layer = Layer(settings or {}, Path.cwd())
        raise_errors(layer.problems)
        raise_errors(self._load(layer.applied(Settings(), None)))

    @classmethod
    def for_path(cls, path: str | os.PathLike[str]) -> Self:
        """A checker with the settings that the user's and the workspace's config files give a file."""
        file = absolute(path)
        resolved = Configs().resolve(file, file if file.is_dir() else file.parent)
        raise_errors(resolved.problems)
        checker, problems = cls._lenient(resolved.settings)
        raise_errors(problems)
        return checker

    def check(self, text: str, format: str = "text") -> list[Finding]:
        """The findings in a text, in order. `format` is a format's name or an editor's language id."""
        return self.document(format).check(text)

    def document(self, format: str = "text") -> Document:
        """For a text that changes: each check costs only what changed since the last."""
        return Document(self._engine, format)

    @classmethod
    def _lenient(cls, settings: Settings) -> tuple[Self, list[Problem]]:
        """A checker that does without whatever cannot be used, and what that was."""
        checker = cls.__new__(cls)
        return checker, checker._load(settings)

    def _load(self, settings: Settings) -> list[Problem]:
        problems, models = [], {}
        for file in settings.models:
            try:
                models[file.path] = own_model(file.path)
            except ConfusibleError as error:
                problems.append(
                    Problem(
                        file.origin,
                        str(error),
                        fallback="Checking goes on without that model, and with the bundled one.",
                    )
                )
        if not settings.bundled_model and not settings.models:
            problems.append(Problem(Origin(None), "`bundled-model` is off, and `models` names none to use instead"))
        language = Language(english(), list(models.values()), settings.bundled_model or bool(problems))
        try:
            self._engine = Engine(language, settings)
        except ConfusibleError as error:
            problems.append(Problem(settings.method_origin, str(error), fallback="Checking goes on with `combined`."))
            self._engine = Engine(language, replace(settings, method="combined"))
        return [*problems, *_unseen_words(settings, language)]


def absolute(path: str | os.PathLike[str]) -> Path:
    """Without following links, so that a file has the config of the folder that it was found in."""
    return Path(os.path.abspath(path))  # noqa: PTH100


def raise_errors(problems: Iterable[Problem]) -> None:
    if errors := [str(problem) for problem in problems if not problem.warning]:
        raise ConfusibleError("\n".join(errors))


def _unseen_words(settings: Settings, language: Language) -> Iterator[Problem]:
    for user_set in settings.sets:
        for member in user_set.members:
            if not all(word in language.stack for word in member):
                message = (
                    f'the model has never seen "{spelled(member)}", so it cannot tell where that belongs. '
                    "Check the spelling, or add a model of your own text with `confusible model build`."
                )
                yield Problem(user_set.origin, message, warning=True)
