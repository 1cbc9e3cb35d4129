"""A progress bar in the editor, with a button that cancels the work."""

from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from uuid import uuid4

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.progress import Progress

from confusible._lsp.wire.connection import Connection


class Bar:
    """With no token, it does nothing."""

    def __init__(self, progress: Progress, token: types.ProgressToken | None) -> None:
        self._progress, self._token, self._percent = progress, token, -1

    def report(self, done: int, total: int) -> None:
        if self._token is not None and (percent := 100 * done // total) > self._percent:
            self._percent = percent
            report = types.WorkDoneProgressReport(message=f"{done:,} of {total:,} files", percentage=percent)
            self._progress.report(self._token, report)

    def on_cancel(self, action: Callable[[], object]) -> None:
        if self._token is not None:
            self._progress.tokens[self._token].add_done_callback(lambda future: action())


@asynccontextmanager
async def progress(ls: Connection, title: str, token: types.ProgressToken | None) -> AsyncIterator[Bar]:
    """`token` is the client's own, if its request had one."""
    if token is None and ls.offers("window.work_done_progress"):
        with suppress(JsonRpcException):
            await ls.work_done_progress.create_async(ours := str(uuid4()))
            token = ours
    if token is not None:
        ls.work_done_progress.begin(token, types.WorkDoneProgressBegin(title=title, cancellable=True, percentage=0))
    try:
        yield Bar(ls.work_done_progress, token)
    finally:
        if token is not None:
            ls.work_done_progress.end(token, types.WorkDoneProgressEnd())
