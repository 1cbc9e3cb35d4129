"""`confusible serve`"""

import asyncio
import logging
import os
import sys
from argparse import Namespace
from typing import NoReturn

from confusible._lsp import heap
from confusible._lsp.handlers.features import create_server
from confusible._lsp.wire.protocol import Stage
from confusible._lsp.wire.transport import serve_streams


def run(arguments: Namespace) -> None:
    logging.basicConfig(stream=sys.stderr, level=logging.ERROR, format="confusible: %(levelname)s: %(message)s")
    if sys.stdin.isatty():
        print(
            "confusible: waiting for an editor to speak LSP. To check files, use `confusible check`.", file=sys.stderr
        )
    heap.share_between_threads()
    # Keep the real standard output for the protocol. Whatever else prints goes to standard error.
    output = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    async def serve() -> NoReturn:
        server = create_server()
        await serve_streams(server.protocol, lambda: server.stage, sys.stdin.buffer, output, server.ended)
        # At once: a thread may be blocked on the input, or deep in a check that nobody wants any more.
        os._exit(0 if server.stage is Stage.SHUT_DOWN else 1)

    asyncio.run(serve())
