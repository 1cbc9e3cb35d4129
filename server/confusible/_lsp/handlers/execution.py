"""`workspace/executeCommand`, and the commands that need more than the settings. See docs/clients.md."""

import asyncio
import sys
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, TypeVar

from lsprotocol import converters, types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from confusible import ConfusibleError
from confusible._baseline.entry import entry_of
from confusible._checking.finding import LocatedSlip
from confusible._lsp.documents.buffer import Buffer
from confusible._lsp.handlers import commands
from confusible._lsp.server import Server
from confusible._lsp.undo.written import Written, write
from confusible._lsp.wire.progress import progress
from confusible._networks.encoder.files import missing_packages

T = TypeVar("T")

_Params = types.ExecuteCommandParams


async def execute(ls: Server, params: _Params) -> Any:
    try:
        if params.command not in NAMES:
            raise ConfusibleError(f"there is no command {params.command!r}")
        return await _OWN.get(params.command, _on_settings)(ls, params)
    except ConfusibleError as error:
        if ls.offers("window.show_message") is None:  # such as Helix, which only logs the answer to a command
            ls.publisher.tell(str(error), types.MessageType.Error)
        raise JsonRpcInvalidParams(f"Confusible: {error}") from error
    finally:
        ls.notice_files()


async def _on_settings(ls: Server, params: _Params) -> Any:
    open_files, arguments = {uri: buffer.place for uri, buffer in ls.buffers.items()}, tuple(params.arguments or ())
    outcome = await ls.settings.lane.run(commands.execute, params.command, ls.settings, open_files, arguments)
    if not isinstance(outcome, Written):
        return outcome
    ls.history.wrote(outcome, ls.buffers.get(str(arguments[0])))
    return outcome.path.as_uri()


async def _status(ls: Server, params: _Params) -> dict[str, Any]:
    await ls.configured.wait()  # the editor may just have changed a setting
    status: dict[str, Any] = await _on_settings(ls, params)
    buffer, reason = ls.buffers.get(str(params.arguments[0])) if params.arguments else None, None
    if buffer:
        setup = await ls.settings.lane.run(ls.settings.setup, buffer.place)
        reason = setup.reason_to_skip(buffer.format, buffer.language)
    return status | {"notChecked": reason, "deep": {"python": sys.executable, "packages": missing_packages()}}


def _arguments(params: _Params, kinds: type[T]) -> T:
    try:
        return converters.get_converter().structure(params.arguments, kinds)
    except Exception as error:  # cattrs passes on whatever a wrong value raises
        raise ConfusibleError(f"{params.command}: the arguments are not those of its code action") from error


async def _ignore_finding(ls: Server, params: _Params) -> str | None:
    uri, where, text = _arguments(params, tuple[str, types.Range, str])
    if not (current := await ls.current(uri)):
        raise ConfusibleError(f"{uri} is not open")
    buffer, result = current
    span = result.positions.span(where)
    finding = next((one for one in result.findings if (one.start, one.end) == span and one.text == text), None)
    if finding is None:
        raise ConfusibleError(f'"{text[:60]}" is no longer flagged there')
    if buffer.is_commit_message:
        _dismiss(ls, buffer, finding, result.positions.text)
        return None
    if not (buffer.path and buffer.setup and (baseline := buffer.setup.baseline)):
        raise ConfusibleError("save this document first: an ignored finding is kept under the name of its file")
    line = result.positions.position(finding.start).line + 1
    deed = f'Added "{finding.prose}" ({buffer.path.name}, line {line}) to the ignored findings'
    accept = partial(baseline.accept, buffer.path, finding, result.positions.text)
    ls.history.wrote(await ls.settings.lane.run(write, baseline.path, deed, accept), buffer)
    return baseline.path.as_uri()


def _dismiss(ls: Server, buffer: Buffer, finding: LocatedSlip, text: str) -> None:
    """A commit message is no file of the project, so an entry in the baseline would only be litter."""
    entry, dismissed = entry_of(finding, text), buffer.dismissed

    async def revert() -> str:
        if ls.buffers.get(buffer.uri) is not buffer or buffer.dismissed is not dismissed:
            return "It had already ended with its message."
        dismissed.remove(entry)
        ls.check_afresh(buffer)
        return ""

    dismissed.append(entry)
    ls.check_afresh(buffer)
    ls.history.add(f'Ignoring "{finding.prose}" in this commit message only.', revert, buffer, "No file was changed.")


async def _undo_ignore(ls: Server, params: _Params) -> None:
    if params.arguments:
        await ls.history.undo_numbered(*_arguments(params, tuple[int]))
    else:
        await ls.history.undo_last()


async def _apply_fix(ls: Server, params: _Params) -> None:
    uri, version, edits = _arguments(params, tuple[str, int, list[types.TextEdit]])
    if uri not in ls.buffers or ls.buffers[uri].version != version:
        raise ConfusibleError("the document has changed since that fix was offered")
    try:
        answer = await ls.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(types.WorkspaceEdit({uri: edits})))
    except JsonRpcException as error:
        raise ConfusibleError(f"the editor did not make the fix: {error}") from error
    if not (answer and answer.applied):
        raise ConfusibleError(
            f"the editor did not make the fix: {(answer and answer.failure_reason) or 'it gave no reason'}"
        )


async def _check_workspace(ls: Server, params: _Params) -> dict[str, Any]:
    if not ls.settings.folders:
        raise ConfusibleError("there is no folder to check: open one")
    ls.notice_files()
    await ls.configured.wait()
    async with progress(ls, "Confusible: checking the workspace", params.work_done_token) as bar:
        task = ls.closed_files.start(bar.report)
        bar.on_cancel(task.cancel)
        try:
            await asyncio.wait([task])
        finally:
            task.cancel()  # if the request was cancelled
    if not task.cancelled():
        task.result()
    return {"files": ls.closed_files.files, "findings": ls.closed_files.findings, "cancelled": task.cancelled()}


async def _clear_workspace(ls: Server, params: _Params) -> None:
    ls.closed_files.clear()


_OWN: dict[str, Callable[[Server, _Params], Awaitable[Any]]] = {
    commands.STATUS: _status,
    commands.IGNORE_FINDING: _ignore_finding,
    commands.UNDO_IGNORE: _undo_ignore,
    commands.APPLY_FIX: _apply_fix,
    "confusible.checkWorkspace": _check_workspace,
    "confusible.clearWorkspace": _clear_workspace,
}
NAMES = list({**commands.COMMANDS, **_OWN})
