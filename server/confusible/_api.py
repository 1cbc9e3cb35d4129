"""The public classes: a thin shell around the core, as the command line and the server are."""

import os
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any, Self

from confusible._checking.draft import Draft
from confusible._checking.finding import Finding
from confusible._checking.loading import absolute, load_engine, raise_errors
from confusible._settings.config import Configs
from confusible._settings.layer import Layer
from confusible._settings.values import Settings

__all__ = ["Checker", "Document", "Finding"]

_PUBLIC = [field.name for field in fields(Finding)]


class Document:
    """Get one from `Checker.document`. Use it from one thread at a time."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft

    def check(self, text: str) -> list[Finding]:
        """The findings in the document's current text, in order: the same as `Checker.check` would give."""
        return [Finding(*(getattr(found, name) for name in _PUBLIC)) for found in self._draft.check(text)]


class Checker:
    """Finds slips in texts. `settings` has the keys of a config file; no config file is read.

    Raises `ConfusibleError` if a setting is wrong or a model cannot be opened.
    """

    def __init__(self, settings: Mapping[str, Any] | None = None) -> None:
        layer = Layer(settings or {}, Path.cwd())
        raise_errors(layer.problems)
        self._load(layer.applied(Settings(), None))

    @classmethod
    def for_path(cls, path: str | os.PathLike[str]) -> Self:
        """A checker with the settings that the user's and the workspace's config files give a file."""
        file = absolute(path)
        resolved = Configs().resolve(file, file if file.is_dir() else file.parent)
        raise_errors(resolved.problems)
        checker = cls.__new__(cls)
        cls._load(checker, resolved.settings)
        return checker

    def check(self, text: str, format: str = "text") -> list[Finding]:
        """The findings in a text, in order. `format` is a format's name or an editor's language id."""
        return self.document(format).check(text)

    def document(self, format: str = "text") -> Document:
        """For a text that changes: each check costs only what changed since the last."""
        return Document(Draft(self._engine, format))

    def _load(self, settings: Settings) -> None:
        self._engine, problems = load_engine(settings)
        raise_errors(problems)
