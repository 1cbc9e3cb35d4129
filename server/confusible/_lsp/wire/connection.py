"""The client, as any part of the server may need it: what it can do, and work that goes on beside its messages."""

import asyncio
import logging
from collections.abc import Coroutine
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from confusible import __version__
from confusible._lsp.wire.protocol import lenient_converter

log = logging.getLogger(__name__)


class Connection(LanguageServer):
    def __init__(self) -> None:
        cells = types.NotebookDocumentFilterWithNotebook(notebook="*")
        notebooks = types.NotebookDocumentSyncOptions([cells], save=True)
        super().__init__(
            "confusible", __version__, notebook_document_sync=notebooks, converter_factory=lenient_converter
        )
        self.client_name = ""
        self._tasks: set[asyncio.Task[None]] = set()

    def report_server_error(self, error: Exception, source: Any) -> None:
        log.error("%s", error)

    def offers(self, path: str) -> Any:
        """One of the client's capabilities, by its dotted path. None if it is absent."""
        found: Any = self.client_capabilities
        for name in path.split("."):
            found = getattr(found, name, None)
        return found

    def spawn(self, coroutine: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        task = asyncio.create_task(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task
