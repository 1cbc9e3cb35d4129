"""The server's state, and when it checks: after the debounce, and only ever the newest text."""

import asyncio
import os
import sys
from contextlib import suppress
from pathlib import Path

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from confusible._lsp.checks.check import Check
from confusible._lsp.checks.closed_files import ClosedFiles
from confusible._lsp.checks.diagnostics import Publisher
from confusible._lsp.checks.workspace import Workspace
from confusible._lsp.documents.buffer import Buffer, Result, Setup
from confusible._lsp.heap import Heap
from confusible._lsp.undo.history import History
from confusible._lsp.wire.connection import Connection
from confusible._lsp.wire.protocol import Stage

_POLL_SECONDS = 1.0
_SETTINGS_SECONDS = 1.0  # how long checks wait for the editor to send its settings


class Server(Connection):
    def __init__(self) -> None:
        super().__init__()
        self.buffers: dict[str, Buffer] = {}
        self.settings = Workspace()
        self.publisher = Publisher(self, self.buffers)
        self.history = History(self, self.settings, self.publisher, self.notice_files)
        self.encoding = "utf-16"
        self.closed_files = ClosedFiles(self.settings, self.publisher, self.buffers, lambda: self.encoding)
        self.stage = Stage.NEW
        self.ended = asyncio.Event()
        self.configured = asyncio.Event()
        self.configured.set()
        self._folder_setups: list[Setup] = []
        self._heap = Heap()

    def open(self, item: types.TextDocumentItem, notebook: str | None = None) -> None:
        if (old := self.buffers.get(item.uri)) and old.task:
            old.task.cancel()
            old.fresh.set()
        buffer = self.buffers[item.uri] = Buffer(item, self.encoding, notebook)
        self.publisher.opened(buffer)
        self.schedule(buffer)

    def close(self, uri: str) -> None:
        if buffer := self.buffers.pop(uri, None):
            if buffer.task:
                buffer.task.cancel()
            buffer.result = None
            buffer.fresh.set()  # release the requests that wait for it
            self.publisher.closed(buffer)
            self.closed_files.closed(buffer.path)
            self._heap.has_garbage = True

    def edited(self, buffer: Buffer) -> None:
        self.schedule(buffer, edited=True)
        for other in self.buffers.values():
            if other is not buffer and other.writer.run:
                other.writer.is_elsewhere = True
                if other.task and other.task.done():  # or else it sees that at its pause
                    self.release(other)

    def saved(self, buffer: Buffer) -> None:
        if not buffer.saves_itself:  # a timer says nothing of whether the sentence is finished
            buffer.writer.stop()
        buffer.is_due, buffer.saves_itself = True, False
        self.schedule(buffer, unasked=True)

    def release(self, buffer: Buffer) -> None:
        """The writer has moved on, so nothing is held back any longer."""
        if buffer.writer.run:
            buffer.writer.stop()
            if not (buffer.fresh.is_set() and buffer.result and buffer.result.findings == buffer.result.complete):
                self.schedule(buffer, unasked=True)

    def check_afresh(self, buffer: Buffer) -> None:
        """What it ignores has changed, so the findings on show cannot be carried over."""
        if self.buffers.get(buffer.uri) is buffer:
            buffer.writer.stop()
            buffer.is_due = True
            self.schedule(buffer, unasked=True)

    def schedule(self, buffer: Buffer, *, edited: bool = False, unasked: bool = False) -> None:
        """Check a buffer, and drop any check of it that is under way."""
        if buffer.task:
            buffer.task.cancel()
        buffer.fresh.clear()
        self._heap.was_used = True
        delay = buffer.setup.resolved.settings.debounce_ms / 1000 if edited and buffer.setup else 0
        buffer.task = self.spawn(self._check(buffer, delay, unasked))

    async def current(self, uri: str) -> tuple[Buffer, Result] | None:
        """An open document with the findings in its current text, as soon as there are any."""
        self.notice_files()
        buffer = self.buffers.get(uri)
        while buffer and not buffer.fresh.is_set():
            await buffer.fresh.wait()
        return (buffer, buffer.result) if buffer and buffer.result else None

    def reconfigure(self) -> None:
        """Something that settings come from has changed."""
        self.settings.outdate()
        self._heap.has_garbage = True
        self.spawn(self._read_folders())
        for buffer in self.buffers.values():
            buffer.is_due = True
            self.schedule(buffer, unasked=True)

    def notice_files(self) -> bool:
        changed = self.settings.files_changed()
        if changed:
            self.reconfigure()
        return changed

    def ask_for_settings(self) -> None:
        if self.offers("workspace.configuration"):
            self.configured.clear()
            asyncio.get_running_loop().call_later(_SETTINGS_SECONDS, self.configured.set)
            self.spawn(self._pull_settings())
        else:
            self.reconfigure()

    async def watch(self) -> None:
        """Notice changed files whether or not the client watches them, and notice if the client dies."""
        parent = self.process_id if self.process_id and _is_running(self.process_id) else None
        while parent is None or _is_running(parent):
            await asyncio.sleep(_POLL_SECONDS)
            self.notice_files()
            self._heap.tidy(is_in_use=any(one.task and not one.task.done() for one in self.buffers.values()))
            self.closed_files.renew()
        self.ended.set()

    async def _pull_settings(self) -> None:
        scopes: dict[Path | None, str | None] = {None: None}
        scopes.update(self.settings.folders.items())
        items = [types.ConfigurationItem(scope_uri=uri, section="confusible") for uri in scopes.values()]
        with suppress(JsonRpcException):
            answers = await self.workspace_configuration_async(types.ConfigurationParams(items))
            self.settings.pulled = dict(zip(scopes, answers or (), strict=False))
        self.reconfigure()
        self.configured.set()

    async def _read_folders(self) -> None:
        setups = [
            await self.settings.lane.run(self.settings.setup, folder / "_") for folder in list(self.settings.folders)
        ]
        self._folder_setups = setups  # held, so that their engines outlive the documents that use them
        self.publisher.of_workspace = tuple(problem for setup in setups for problem in setup.problems)
        self.publisher.update_problems()

    async def _check(self, buffer: Buffer, delay: float, unasked: bool) -> None:
        await asyncio.sleep(delay)
        await self.configured.wait()
        if not self.notice_files():  # or else another check has taken over
            await Check(buffer, self.settings, self.publisher, unasked).run()


def _is_running(process: int) -> bool:
    if sys.platform == "win32":
        return True  # signal 0 would kill it there; the end of the input is sign enough
    try:
        os.kill(process, 0)
    except (ProcessLookupError, OverflowError):
        return False
    except PermissionError:
        pass
    return True
