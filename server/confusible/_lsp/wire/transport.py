"""Feed pygls from standard input.

Its own loop never answers a malformed request, and never recovers from a wrong Content-Length.
"""

import asyncio
import json
import logging
import re
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, BinaryIO

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import JsonRPCProtocol

from confusible._lsp.wire.protocol import Stage, drop_what_is_not_ours

LARGEST_MESSAGE = 512 << 20  # bytes

_LENGTH = re.compile(rb"content-length: *(\d{1,18})\s*$", re.IGNORECASE)

log = logging.getLogger(__name__)


class _Output:
    def __init__(self, stream: BinaryIO, ended: asyncio.Event) -> None:
        self._stream, self._ended = stream, ended

    def write(self, data: bytes) -> None:
        try:
            self._stream.write(data)
            self._stream.flush()
        except OSError:  # the client has gone
            self._ended.set()

    def close(self) -> None:
        self._ended.set()


async def serve_streams(
    protocol: JsonRPCProtocol, stage: Callable[[], Stage], source: BinaryIO, sink: BinaryIO, ended: asyncio.Event
) -> None:
    """Serve until the input ends, or something else sets `ended`."""
    loop = asyncio.get_running_loop()
    protocol.set_writer(_Output(sink, ended))

    def pump() -> None:
        with suppress(RuntimeError):  # a signal has closed the loop
            with suppress(OSError):
                for body in _bodies(source):
                    loop.call_soon_threadsafe(_dispatch, protocol, stage, body)
            loop.call_soon_threadsafe(ended.set)

    threading.Thread(target=pump, daemon=True).start()
    await ended.wait()


def _bodies(source: BinaryIO) -> Iterator[bytes]:
    length = None
    for line in source:
        if header := _LENGTH.search(line[-100:]):  # what comes before it is the rest of a bad message
            length = int(header[1])
        elif length is not None and not line.strip():
            yield source.read(length) if length <= LARGEST_MESSAGE else b""
            length = None


def _dispatch(protocol: JsonRPCProtocol, stage: Callable[[], Stage], body: bytes) -> None:
    def refuse(id: Any, code: types.ErrorCodes, message: str) -> None:
        answer = {"jsonrpc": "2.0", "id": id, "error": {"code": code.value, "message": message}}
        protocol._send_data(answer)  # noqa: SLF001 - pygls has no public way to answer what it could not parse

    try:
        data = json.loads(body.decode("utf-8", "replace"))
    except (ValueError, RecursionError) as error:
        refuse(None, types.ErrorCodes.ParseError, f"the message is not JSON: {error}")
        return
    id = data.get("id") if isinstance(data, dict) and "method" in data else None
    if not isinstance(data, dict) or data.get("jsonrpc") != "2.0" or not isinstance(id, int | str | None):
        refuse(id if isinstance(id, int | str) else None, types.ErrorCodes.InvalidRequest, "this is not JSON-RPC 2.0")
        return
    if isinstance(method := data.get("method"), str):
        if refusal := stage().refusal(method):
            if id is not None:
                refuse(id, *refusal)
            return
        drop_what_is_not_ours(method, data)
    try:
        protocol.handle_message(protocol.structure_message(data))
    except JsonRpcException:
        if id is not None:
            refuse(id, types.ErrorCodes.InvalidParams, f"the parameters of {data['method']} are not valid")
    except Exception:
        log.exception("could not handle a message")
