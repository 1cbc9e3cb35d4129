"""An open document: the client's text, and the newest findings in it."""

import asyncio
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import parse_qs, unquote, urlsplit

from lsprotocol import types
from pygls.uris import to_fs_path

from confusible._baseline.entry import Entry, match
from confusible._checking.draft import Draft
from confusible._checking.finding import LocatedSlip
from confusible._files.lines import Lines
from confusible._lsp.documents.lane import Lane
from confusible._lsp.documents.positions import Positions
from confusible._lsp.documents.writer import Run, Writer
from confusible._pipeline import project
from confusible._pipeline.job import format_of
from confusible._prose.edits.edit import Edit
from confusible._prose.formats import format_of_language
from confusible._prose.shared.items import Unread

_CELL_SCHEME = re.compile(r"^vscode-notebook-cell:")
_REMOTE = re.compile(r"^vscode-remote://[^/]*")
_COMMIT_BOX = "vscode-scm:"


def path_of(uri: str) -> Path | None:
    """The file behind a URI. A notebook's cell has its notebook's, and an unsaved buffer has none."""
    try:
        name = to_fs_path(_CELL_SCHEME.sub("file:", uri))
    except ValueError:
        return None
    return Path(name) if name and "\0" not in name and Path(name).is_absolute() and Path(name).name else None


def _message_file_of(box: str) -> Path | None:
    """Where git would keep the message in a commit box. VS Code names the repository in the box's URI."""
    [root, *_] = parse_qs(unquote(box.partition("?")[2])).get("rootUri", [""])
    folder = path_of(_REMOTE.sub("file://", root))
    return folder / ".git" / "COMMIT_EDITMSG" if folder else None


@dataclass(frozen=True)
class Setup(project.Setup):
    """How a document is to be checked, with the settings that only an editor obeys."""

    generation: int  # of the workspace's settings

    def reason_to_skip(self, format: str | None, language: str = "") -> str | None:
        """Why a document gets no check. `language` is the client's id for it."""
        settings = self.resolved.settings
        disabled = {
            name for one in settings.disabled_languages for name in (one.lower(), format_of_language(one.lower()))
        }
        if not settings.enabled:
            return "checking is switched off"
        if self.resolved.excluded:
            return "this file is excluded"
        if format is None:
            return f"there is no reader for the language `{language}`"
        if {format, language.lower()} & disabled:
            return f"checking is switched off for `{language or format}`"
        return None


@dataclass(frozen=True)
class Result:
    positions: Positions  # of the text that was checked
    findings: list[LocatedSlip]  # those on show
    unread: Sequence[Unread] = ()
    complete: list[LocatedSlip] | None = None  # those of `confusible check`, if this very text was checked to its end
    run: Run | None = None  # that was under way
    generation: int = -1  # of the settings


class Buffer:
    def __init__(self, item: types.TextDocumentItem, encoding: str, notebook: str | None = None) -> None:
        self.uri, self.version, self.notebook = item.uri, item.version, notebook
        self.language: str = getattr(item.language_id, "value", item.language_id)
        self.path = path_of(notebook or item.uri)
        # That of VS Code's Source Control view. It is never pulled, saved or closed, and serves every commit.
        self.is_commit_box = item.uri.startswith(_COMMIT_BOX)
        self.place = _message_file_of(item.uri) if self.is_commit_box else self.path  # the file whose settings it has
        self.positions = Positions(Lines(item.text), encoding)
        self.writer = Writer()
        self.setup: Setup | None = None
        self.draft: Draft | None = None
        self.draft_format: str | None = None
        self.lane = Lane()  # for all work on the draft
        self.result: Result | None = None
        self.edits: list[Edit] = []  # since `result`
        self.fresh = asyncio.Event()  # `result` is of the current text and settings
        self.task: asyncio.Task[None] | None = None
        self.is_in_sight = False  # the client has pulled its diagnostics, and still shows them
        self.focus = 0  # the offset at which the writer was last seen to look or to type
        self.is_due = True  # it was opened or saved, or its settings changed, and no check has ended since
        self.saves_itself = False  # the save that is under way is on the editor's timer
        self.dismissed: list[Entry] = []  # findings that are ignored for as long as this commit message lasts
        self.asked_about: str | None = None  # the text of the line on which actions were last offered

    @property
    def format(self) -> str | None:
        return self.format_in(self.setup)

    def format_in(self, setup: Setup | None) -> str | None:
        name = self.path or PurePosixPath(unquote(urlsplit(self.uri.partition(":")[2].lstrip("/")).path))
        given = project.given_format(setup.resolved) if setup else None
        return format_of(name, self.positions.text, given, self.language)

    @property
    def is_commit_message(self) -> bool:
        return self.draft_format in ("gitcommit", "jjdescription")

    @property
    def ends_at_a_pause(self) -> bool:
        """Whether the writer may well commit next, with no full stop or save to show that the text is finished."""
        head = self.positions.text[: self.writer.cursor]
        return self.is_commit_box or (self.is_commit_message and "\n" not in head.lstrip())

    def unaccepted(self, setup: Setup, findings: list[LocatedSlip], text: str) -> list[LocatedSlip]:
        findings = setup.unaccepted(findings, text)
        dismissed = match(self.dismissed, findings, text)
        return [one for at, one in enumerate(findings) if at not in dismissed]

    def change(self, version: int, changes: Iterable[types.TextDocumentContentChangeEvent]) -> None:
        self.version = version
        for change in changes:
            old = self.positions.text
            if isinstance(change, types.TextDocumentContentChangePartial):
                edit = Edit(*self.positions.span(change.range), change.text)
            else:
                edit = self.writer.edit_between(old, change.text)
            self.writer.follow(old, edit)
            self.edits.append(edit)
            self.focus = edit.start
            self.positions = self.positions.edited(edit)
            if self.is_commit_box and (edit.end - edit.start == len(old) or not self.positions.text.strip()):
                self.dismissed = []  # a commit leaves the box empty, or with a template
