"""The client, as any part of the server may need it: what it can do, and work that goes on beside its messages."""

import asyncio
import logging
from collections.abc import Coroutine
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from confusible import __version__
from confusible._lsp.wire.protocol import lenient_converter

log = logging.getLogger(__name__)


def _is_no_refusal(record: logging.LogRecord) -> bool:
    """pygls logs a traceback for every error that is sent as an answer, though one line says it all."""
    return not (record.exc_info and isinstance(record.exc_info[1], JsonRpcException))


class Connection(LanguageServer):
    def __init__(self) -> None:
        cells = types.NotebookDocumentFilterWithNotebook(notebook="*")
        notebooks = types.NotebookDocumentSyncOptions([cells], save=True)
        super().__init__(
            "confusible", __version__, notebook_document_sync=notebooks, converter_factory=lenient_converter
        )
        logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_no_refusal)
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
