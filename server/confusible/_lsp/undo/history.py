"""What the user has had us ignore: each change is announced, and can be taken back."""

import re
from collections import deque
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from confusible import ConfusibleError
from confusible._lsp.checks.diagnostics import Publisher, for_a_pop_up
from confusible._lsp.checks.workspace import Workspace
from confusible._lsp.documents.buffer import Buffer
from confusible._lsp.undo.written import Written
from confusible._lsp.wire.connection import Connection

_UNDO = types.MessageActionItem("Undo")
_LONGEST_HISTORY = 50
# These say that they can show a choice, but do so in a prompt that takes the keyboard until it is answered.
_PROMPTS = re.compile(r"vim|emacs|eglot", re.IGNORECASE)


@dataclass(eq=False)
class Change:
    deed: str
    revert: Callable[[], Awaitable[str]]  # says what it did
    origin: tuple[str, str] | None  # the document's URI, and the text of the line on which it was asked for
    is_undone: bool = False


class History:
    def __init__(
        self, client: Connection, workspace: Workspace, publisher: Publisher, on_restored: Callable[[], object]
    ) -> None:
        self._client, self._workspace, self._publisher, self._on_restored = client, workspace, publisher, on_restored
        self._changes: deque[Change] = deque(maxlen=_LONGEST_HISTORY)

    def wrote(self, written: Written, buffer: Buffer | None) -> None:
        name = self._name_of(written.path)

        async def revert() -> str:
            try:
                await self._workspace.lane.run(written.restore)
            except ConfusibleError as error:
                raise ConfusibleError(f"not undone, as {name} {error}.") from error
            self._on_restored()
            return f"{name} was new, and is removed." if written.before is None else f"{name} is as it was."

        if written.before == written.after:
            self._publisher.tell(f"{name} has that already, so nothing was written.")
        else:
            self.add(f"{written.deed} in {name}.", revert, buffer)

    def add(self, deed: str, revert: Callable[[], Awaitable[str]], buffer: Buffer | None) -> None:
        change = Change(deed, revert, (buffer.uri, buffer.asked_about) if buffer and buffer.asked_about else None)
        self._changes.append(change)
        if self._shows_buttons:
            self._client.spawn(self._offer(change))  # the command must not wait for an answer that may never come
        else:
            self._publisher.tell(deed)

    def undoable_from(self, uri: str, line: str) -> str | None:
        """The last change, if it was asked for on this line and the client had no button to offer for it."""
        last = self._changes[-1] if self._changes and not self._shows_buttons else None
        return last.deed if last and last.origin == (uri, line) else None

    async def undo_last(self) -> None:
        if not self._changes:
            raise ConfusibleError("there is nothing to undo: nothing has been ignored since the server started")
        await self._undo(self._changes[-1])

    @property
    def _shows_buttons(self) -> bool:
        return self._client.offers("window.show_message") is not None and not _PROMPTS.search(self._client.client_name)

    async def _offer(self, change: Change) -> None:
        question = types.ShowMessageRequestParams(types.MessageType.Info, for_a_pop_up(change.deed), [_UNDO])
        try:
            answer = await self._client.window_show_message_request_async(question)
        except JsonRpcException:
            self._publisher.tell(change.deed)
            return
        if answer and answer.title == _UNDO.title:
            try:
                await self._undo(change)
            except ConfusibleError as error:
                self._publisher.tell(str(error), types.MessageType.Warning)

    async def _undo(self, change: Change) -> None:
        if change.is_undone:
            raise ConfusibleError("that is undone already.")
        with suppress(ValueError):
            self._changes.remove(change)  # even if it fails, so that it does not hide those before it
        outcome = await change.revert()
        change.is_undone = True
        self._publisher.tell(f"Undone. {outcome}")

    def _name_of(self, path: Path) -> str:
        """As short as it can be while it says where the file is."""
        folders = self._workspace.folders
        if folder := self._workspace.folder_of(path):
            return str(path.relative_to(folder if len(folders) == 1 else folder.parent))
        with suppress(ValueError, RuntimeError):  # it is elsewhere, or there is no home
            return str("~" / path.relative_to(Path.home()))
        return str(path)
