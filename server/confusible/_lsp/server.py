"""The server's state, and when it checks: off the event loop, after a pause, and only ever the newest text."""

import asyncio
import logging
import os
import sys
import time
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from confusible import ConfusibleError, __version__
from confusible._checking.draft import Draft
from confusible._lsp.buffer import Buffer, Result, Setup
from confusible._lsp.diagnostics import Publisher
from confusible._lsp.workspace import Workspace

T = TypeVar("T")

_BATCH = 12_000  # characters: little memory, and other documents never wait long for their turn
_POLL_SECONDS = 1.0
_EARLY_SECONDS = 0.3  # a first check that is far from done by then shows what it has
_SETTINGS_SECONDS = 1.0  # how long checks wait for the editor to send its settings

log = logging.getLogger(__name__)


class Server(LanguageServer):
    def __init__(self) -> None:
        cells = types.NotebookDocumentFilterWithNotebook(notebook="*")
        super().__init__("confusible", __version__, notebook_document_sync=types.NotebookDocumentSyncOptions([cells]))
        self.buffers: dict[str, Buffer] = {}
        self.settings = Workspace()
        self.publisher = Publisher(self, self.buffers)
        self.encoding = "utf-16"
        self.shut_down = False
        self.ended = asyncio.Event()
        self._configured = asyncio.Event()
        self._configured.set()
        self._worker = ThreadPoolExecutor(1)  # one thread, so that engines and drafts need no locks
        self._folder_setups: list[Setup] = []
        self._tasks: set[asyncio.Task[None]] = set()

    def report_server_error(self, error: Exception, source: Any) -> None:
        log.error("%s", error)

    async def work(self, function: Callable[..., T], *arguments: Any) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._worker, function, *arguments)

    def spawn(self, coroutine: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        task = asyncio.create_task(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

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

    def schedule(self, buffer: Buffer, *, edited: bool = False, unasked: bool = False) -> None:
        """Check a buffer, and drop any check of it that is under way."""
        if buffer.task:
            buffer.task.cancel()
        buffer.fresh.clear()
        pause = buffer.setup.resolved.settings.debounce_ms / 1000 if edited and buffer.setup else 0
        buffer.task = self.spawn(self._check(buffer, pause, unasked))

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
        self.spawn(self._read_folders())
        for buffer in self.buffers.values():
            self.schedule(buffer, unasked=True)

    def notice_files(self) -> bool:
        changed = self.settings.files_changed()
        if changed:
            self.reconfigure()
        return changed

    def ask_for_settings(self) -> None:
        workspace = self.client_capabilities.workspace
        if workspace and workspace.configuration:
            self._configured.clear()
            asyncio.get_running_loop().call_later(_SETTINGS_SECONDS, self._configured.set)
            self.spawn(self._pull_settings())
        else:
            self.reconfigure()

    async def watch(self) -> None:
        """Notice changed files whether or not the client watches them, and notice if the client dies."""
        parent = self.process_id if self.process_id and _is_running(self.process_id) else None
        while parent is None or _is_running(parent):
            await asyncio.sleep(_POLL_SECONDS)
            self.notice_files()
        self.ended.set()

    async def _pull_settings(self) -> None:
        scopes: dict[Path | None, str | None] = {None: None}
        scopes.update(self.settings.folders.items())
        items = [types.ConfigurationItem(scope_uri=uri, section="confusible") for uri in scopes.values()]
        with suppress(JsonRpcException):
            answers = await self.workspace_configuration_async(types.ConfigurationParams(items))
            self.settings.pulled = dict(zip(scopes, answers or (), strict=False))
        self.reconfigure()
        self._configured.set()

    async def _read_folders(self) -> None:
        setups = [await self.work(self.settings.setup, folder / "_") for folder in list(self.settings.folders)]
        self._folder_setups = setups  # held, so that their engines outlive the documents that use them
        self.publisher.of_workspace = tuple(problem for setup in setups for problem in setup.problems)
        self.publisher.update_problems()

    async def _check(self, buffer: Buffer, pause: float, unasked: bool) -> None:
        await asyncio.sleep(pause)
        await self._configured.wait()
        if self.notice_files():
            return  # another check has taken over
        positions, version = buffer.positions, buffer.version
        try:
            await self._set_up(buffer)
            findings = []
            if draft := buffer.draft:
                steps = draft.advance(positions.text, _BATCH)
                # Findings so far would wipe those further down, so only a document that has none yet gets them.
                due = time.monotonic() + _EARLY_SECONDS if buffer.result is None else float("inf")
                while (read := await self.work(next, steps, None)) is not None:
                    early = time.monotonic() > due and read and read[-1].start < len(positions.text) / 2
                    if early and (findings := await self.work(draft.findings, positions.text, read)):
                        self._show(buffer, Result(positions, version, findings), unasked)
                        due, unasked = time.monotonic() + 10 * _EARLY_SECONDS, True
                findings = await self.work(draft.findings, positions.text)
            result = Result(positions, version, findings)
        except ConfusibleError as error:
            result = Result(positions, version, [], str(error))
        except Exception as error:
            log.exception("could not check %s", buffer.uri)
            result = Result(positions, version, [], f"internal error: {error!r}")
        self._show(buffer, result, unasked)

    async def _set_up(self, buffer: Buffer) -> None:
        if buffer.setup and buffer.setup.generation == self.settings.generation:
            return
        old, new = buffer.setup, await self.work(self.settings.setup, buffer.path)
        if new.resolved.excluded or not buffer.format:
            buffer.draft = None
        elif not (old and old.engine is new.engine and buffer.draft):
            buffer.draft = await self.work(Draft, new.engine, buffer.format)
        buffer.setup = new
        self.publisher.update_problems()

    def _show(self, buffer: Buffer, result: Result, unasked: bool) -> None:
        buffer.result = result
        buffer.fresh.set()
        self.publisher.publish(buffer, unasked)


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
