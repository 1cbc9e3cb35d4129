"""An open document: the client's text, and the newest findings in it."""

import asyncio
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

from lsprotocol import types
from pygls.uris import to_fs_path

from confusible._checking.draft import Draft
from confusible._checking.engine import Engine
from confusible._checking.finding import LocatedSlip
from confusible._lsp.positions import Positions
from confusible._prose.formats import format_of_language, format_of_path
from confusible._settings.config import Resolved
from confusible._settings.values import Problem

_CELL_SCHEME = re.compile(r"^vscode-notebook-cell:")


def path_of(uri: str) -> Path | None:
    """The file behind a URI. A notebook's cell has its notebook's, and an unsaved buffer has none."""
    try:
        name = to_fs_path(_CELL_SCHEME.sub("file:", uri))
    except ValueError:
        return None
    return Path(name) if name and "\0" not in name and Path(name).is_absolute() and Path(name).name else None


@dataclass(frozen=True)
class Setup:
    """How a document is to be checked."""

    resolved: Resolved
    engine: Engine
    problems: tuple[Problem, ...]
    generation: int  # of the workspace's settings


@dataclass(frozen=True)
class Result:
    positions: Positions  # of the text that was checked
    version: int
    findings: list[LocatedSlip]
    refusal: str | None = None  # why it was not checked


class Buffer:
    def __init__(self, item: types.TextDocumentItem, encoding: str, notebook: str | None = None) -> None:
        self.uri, self.version, self.notebook = item.uri, item.version, notebook
        self.path = path_of(notebook or item.uri)
        self.positions = Positions(item.text, encoding)
        self.setup: Setup | None = None
        self.draft: Draft | None = None
        self.result: Result | None = None
        self.fresh = asyncio.Event()  # `result` is of the current text and settings
        self.task: asyncio.Task[None] | None = None
        self._language, self._encoding = item.language_id, encoding

    @cached_property
    def format(self) -> str | None:
        """By the language id, unless that only says "some text" and the name says more."""
        language = getattr(self._language, "value", self._language)
        name = self.path or PurePosixPath(unquote(urlsplit(self.uri.partition(":")[2].lstrip("/")).path))
        by_language, by_name = format_of_language(language.lower()), format_of_path(name)
        if by_name == "notebook" and language != "json" and "notebook" not in language:
            return by_language  # a cell, or a notebook that a plugin shows as text
        if by_language in (None, "text") or by_name == "mdx":
            return by_name or by_language or (None if language else "text")
        return by_language

    def change(self, version: int, changes: Iterable[types.TextDocumentContentChangeEvent]) -> None:
        self.version = version
        for change in changes:
            text = change.text
            if isinstance(change, types.TextDocumentContentChangePartial):
                start, end = self.positions.span(change.range)
                text = self.positions.text[:start] + text + self.positions.text[end:]
            self.positions = Positions(text, self._encoding)
