"""`workspace/executeCommand`, and the commands that need more than the settings. See docs/editors.md."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

from lsprotocol import converters, types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from confusible import ConfusibleError
from confusible._lsp import commands
from confusible._lsp.progress import progress
from confusible._lsp.server import Server

T = TypeVar("T")

_Params = types.ExecuteCommandParams


async def execute(ls: Server, params: _Params) -> Any:
    try:
        if params.command not in NAMES:
            raise ConfusibleError(f"there is no command {params.command!r}")
        return await _OWN.get(params.command, _on_settings)(ls, params)
    except ConfusibleError as error:
        raise JsonRpcInvalidParams(f"Confusible: {error}") from error
    finally:
        ls.notice_files()


async def _on_settings(ls: Server, params: _Params) -> Any:
    open_files, arguments = {uri: buffer.path for uri, buffer in ls.buffers.items()}, tuple(params.arguments or ())
    return await ls.settings.lane.run(commands.execute, params.command, ls.settings, open_files, arguments)


async def _status(ls: Server, params: _Params) -> dict[str, Any]:
    await ls.configured.wait()  # the editor may just have changed a setting
    status: dict[str, Any] = await _on_settings(ls, params)
    buffer, reason = ls.buffers.get(str(params.arguments[0])) if params.arguments else None, None
    if buffer:
        setup = await ls.settings.lane.run(ls.settings.setup, buffer.path)
        reason = setup.reason_to_skip(buffer.format, buffer.language)
    return status | {"notChecked": reason}


def _arguments(params: _Params, kinds: type[T]) -> T:
    try:
        return converters.get_converter().structure(params.arguments, kinds)
    except Exception as error:  # cattrs passes on whatever a wrong value raises
        raise ConfusibleError(f"{params.command}: the arguments are not those of its code action") from error


async def _ignore_finding(ls: Server, params: _Params) -> str:
    uri, where, text = _arguments(params, tuple[str, types.Range, str])
    if not (current := await ls.current(uri)):
        raise ConfusibleError(f"{uri} is not open")
    buffer, result = current
    if not (buffer.path and buffer.setup and (baseline := buffer.setup.baseline)):
        raise ConfusibleError("a baseline knows a document by its file: save this one first")
    span = result.positions.span(where)
    finding = next((one for one in result.findings if (one.start, one.end) == span and one.text == text), None)
    if finding is None:
        raise ConfusibleError(f'"{text[:60]}" is no longer flagged there')
    await ls.settings.lane.run(baseline.accept, buffer.path, finding, result.positions.text)
    return baseline.path.as_uri()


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
        task = ls.survey.start(bar.report)
        bar.on_cancel(task.cancel)
        try:
            await asyncio.wait([task])
        finally:
            task.cancel()  # if the request was cancelled
    if not task.cancelled():
        task.result()
    return {"files": ls.survey.files, "findings": ls.survey.findings, "cancelled": task.cancelled()}


async def _clear_workspace(ls: Server, params: _Params) -> None:
    ls.survey.clear()


_OWN: dict[str, Callable[[Server, _Params], Awaitable[Any]]] = {
    commands.STATUS: _status,
    commands.IGNORE_FINDING: _ignore_finding,
    commands.APPLY_FIX: _apply_fix,
    "confusible.checkWorkspace": _check_workspace,
    "confusible.clearWorkspace": _clear_workspace,
}
NAMES = list({**commands.COMMANDS, **_OWN})
