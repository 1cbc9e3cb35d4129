"""What the user has had us ignore: each change is announced, and can be taken back."""

import asyncio
import re
from collections import deque
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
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
    number: int
    deed: str
    revert: Callable[[], Awaitable[str]]  # gives what more there is to say, or raises why it cannot
    origin: tuple[str, str] | None  # the document's URI, and the text of the line on which it was asked for
    is_undone: bool = False
    was_refused: bool = False


async def _too_old() -> str:
    raise ConfusibleError(f"Only the last {_LONGEST_HISTORY} changes can be")


class History:
    def __init__(
        self, client: Connection, workspace: Workspace, publisher: Publisher, on_restored: Callable[[], object]
    ) -> None:
        self._client, self._workspace, self._publisher, self._on_restored = client, workspace, publisher, on_restored
        self._changes: deque[Change] = deque()
        self._numbers, self._turn = count(1), asyncio.Lock()

    def wrote(self, written: Written, buffer: Buffer | None) -> None:
        name = self._name_of(written.path)

        async def revert() -> str:
            try:
                await self._workspace.lane.run(written.restore)
            except ConfusibleError as error:
                raise ConfusibleError(f"The file {error}") from error
            self._on_restored()
            return "The file was new, and is removed." if written.before is None else "The file is as it was."

        if written.before == written.after:
            self._publisher.tell(f"{name} has that already, so nothing was written.")
        else:
            self.add(f"{written.deed} in {name}.", revert, buffer)

    def add(self, deed: str, revert: Callable[[], Awaitable[str]], buffer: Buffer | None, remark: str = "") -> None:
        origin = (buffer.uri, buffer.asked_about) if buffer and buffer.asked_about else None
        change, message = Change(next(self._numbers), deed, revert, origin), f"{deed} {remark}".rstrip()
        self._changes.append(change)
        if len(self._changes) > _LONGEST_HISTORY:
            self._changes.popleft().revert = _too_old  # its button may still be on show, and must hold no file's bytes
        if self._shows_buttons:
            self._client.spawn(self._offer(change, message))  # an answer may never come, so the command cannot wait
        else:
            self._publisher.tell(message)

    def undoable_from(self, uri: str, line: str) -> list[Change]:
        """Of those that are next to be undone, the ones that were asked for on this line and have no button."""
        return [] if self._shows_buttons else [one for one in self._next() if one.origin == (uri, line)]

    async def undo_last(self) -> None:
        """A change that was refused is tried again, as its file may have been put back. It hides none before it."""
        async with self._turn:
            if not (changes := self._next()):
                raise ConfusibleError("there is nothing to undo: nothing has been ignored since the server started")
            for change in changes[:-1]:
                with suppress(ConfusibleError):
                    return await self._undo(change)
            try:
                await self._undo(changes[-1])
            except ConfusibleError as error:
                if (earlier := self._next()[-1]).was_refused:
                    raise
                raise ConfusibleError(f"{error} Undo again to take back the one before: {earlier.deed}") from error

    async def undo_numbered(self, number: int) -> None:
        async with self._turn:
            if not (change := next((one for one in self._changes if one.number == number), None)):
                raise ConfusibleError("that change is undone already, or is too old to be")
            await self._undo(change)

    def _next(self) -> list[Change]:
        """The last changes, newest first, as far as one that has never been refused."""
        changes = list(reversed(self._changes))
        return changes[: next((at + 1 for at, one in enumerate(changes) if not one.was_refused), None)]

    @property
    def _shows_buttons(self) -> bool:
        return self._client.offers("window.show_message") is not None and not _PROMPTS.search(self._client.client_name)

    async def _offer(self, change: Change, message: str) -> None:
        question = types.ShowMessageRequestParams(types.MessageType.Info, for_a_pop_up(message), [_UNDO])
        try:
            answer = await self._client.window_show_message_request_async(question)
        except JsonRpcException:
            self._publisher.tell(message)
            return
        if answer and answer.title == _UNDO.title:
            try:
                async with self._turn:
                    await self._undo(change)
            except ConfusibleError as error:
                self._publisher.tell(str(error), types.MessageType.Warning)

    async def _undo(self, change: Change) -> None:
        if change.is_undone:
            raise ConfusibleError(f"undone already: {change.deed}")
        try:
            outcome = await change.revert()
        except ConfusibleError as error:
            change.was_refused = True
            raise ConfusibleError(f"not undone: {change.deed} {error}.") from error
        change.is_undone = True
        with suppress(ValueError):  # newer ones have pushed it out meanwhile
            self._changes.remove(change)
        self._publisher.tell(f"Undone: {change.deed} {outcome}".rstrip())

    def _name_of(self, path: Path) -> str:
        """As short as it can be while it says where the file is."""
        folders = self._workspace.folders
        if folder := self._workspace.folder_of(path):
            return str(path.relative_to(folder if len(folders) == 1 else folder.parent))
        with suppress(ValueError, RuntimeError):  # it is elsewhere, or there is no home
            return str("~" / path.relative_to(Path.home()))
        return str(path)
