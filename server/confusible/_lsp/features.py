"""The requests and notifications that the server handles."""

from collections.abc import Awaitable, Callable
from functools import reduce
from typing import Any, cast

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from confusible import ConfusibleError
from confusible._lsp import commands
from confusible._lsp.actions import code_actions
from confusible._lsp.buffer import path_of
from confusible._lsp.hover import explanation
from confusible._lsp.server import Server
from confusible._settings.schema import SCHEMA


def create_server() -> Server:
    server = Server()
    for method, handler in _HANDLERS.items():
        # pygls would keep a copy of each text too, and break its lines at form feeds. Ours replace its handlers.
        if method not in (types.INITIALIZE, types.SHUTDOWN):
            server.protocol.fm.builtin_features.pop(method, None)
        server.feature(method, _OPTIONS.get(method))(handler)
    for name in commands.COMMANDS:
        server.command(name)(_command(name))
    return server


def _capability(ls: Server, path: str) -> Any:
    return reduce(lambda holder, name: getattr(holder, name, None), path.split("."), cast(Any, ls.client_capabilities))


def _initialize(ls: Server, params: types.InitializeParams) -> None:
    ls.encoding = getattr(ls.workspace.position_encoding, "value", ls.workspace.position_encoding) or "utf-16"
    ls.settings.initial = params.initialization_options
    for uri in [folder.uri for folder in params.workspace_folders or ()] or [ls.workspace.root_uri]:
        if folder := path_of(uri or ""):
            ls.settings.folders[folder] = uri or ""
    refreshes = bool(_capability(ls, "workspace.diagnostics.refresh_support"))
    asks = _capability(ls, "text_document.diagnostic") is not None
    # Neovim 0.11 offers to pull but cannot be told to pull again, so a change of settings would never show.
    stuck = not refreshes and params.client_info is not None and params.client_info.name == "Neovim"
    ls.publisher.client_pulls, ls.publisher.client_refreshes = asks and not stuck, refreshes
    if ls.publisher.client_pulls and types.TEXT_DOCUMENT_DIAGNOSTIC not in ls.protocol.fm.features:
        options = types.DiagnosticOptions(inter_file_dependencies=False, workspace_diagnostics=False)
        ls.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)(_pull)
    ls.spawn(ls.watch())


def _initialized(ls: Server, params: object) -> None:
    ls.ask_for_settings()


def _shutdown(ls: Server, params: object) -> None:
    ls.shut_down = True


def _exit(ls: Server, params: object) -> None:
    ls.ended.set()


def _did_open(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    ls.open(params.text_document)


def _did_change(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    if buffer := ls.buffers.get(params.text_document.uri):
        buffer.change(params.text_document.version, params.content_changes)
        ls.schedule(buffer, edited=True)


def _did_close(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    ls.close(params.text_document.uri)


def _files_changed(ls: Server, params: object) -> None:
    ls.notice_files()


def _notebook_opened(ls: Server, params: types.DidOpenNotebookDocumentParams) -> None:
    for cell in params.cell_text_documents:
        ls.open(cell, params.notebook_document.uri)


def _notebook_changed(ls: Server, params: types.DidChangeNotebookDocumentParams) -> None:
    if cells := params.change.cells:
        if cells.structure:
            for closed in cells.structure.did_close or ():
                ls.close(closed.uri)
            for cell in cells.structure.did_open or ():
                ls.open(cell, params.notebook_document.uri)
        for content in cells.text_content or ():
            _did_change(ls, types.DidChangeTextDocumentParams(content.document, content.changes))


def _notebook_closed(ls: Server, params: types.DidCloseNotebookDocumentParams) -> None:
    for cell in params.cell_text_documents:
        ls.close(cell.uri)


def _configuration_changed(ls: Server, params: types.DidChangeConfigurationParams) -> None:
    if isinstance(params.settings, dict):
        ours = "confusible" in params.settings or not SCHEMA["properties"].keys().isdisjoint(params.settings)
        ls.settings.pushed = params.settings if ours else None
    ls.ask_for_settings()


def _folders_changed(ls: Server, params: types.DidChangeWorkspaceFoldersParams) -> None:
    removed = {path_of(folder.uri) for folder in params.event.removed}
    added = {path: folder.uri for folder in params.event.added if (path := path_of(folder.uri))}
    ls.settings.folders = {path: uri for path, uri in ls.settings.folders.items() if path not in removed} | added
    ls.ask_for_settings()


async def _pull(ls: Server, params: types.DocumentDiagnosticParams) -> types.RelatedFullDocumentDiagnosticReport:
    if current := await ls.current(params.text_document.uri):
        buffer, _ = current
        return types.RelatedFullDocumentDiagnosticReport(
            ls.publisher.diagnostics(buffer) if ls.publisher.is_pulled(buffer) else []
        )
    return types.RelatedFullDocumentDiagnosticReport([])


async def _code_action(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    if current := await ls.current(params.text_document.uri):
        buffer, result = current
        return code_actions(buffer, result, params, has_home=bool(buffer.path or ls.settings.folders))
    return []


async def _hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    if not (current := await ls.current(params.text_document.uri)):
        return None
    buffer, result = current
    offset = result.positions.offset(params.position)
    finding = next((one for one in result.findings if one.start <= offset <= one.end), None)
    if finding is None or buffer.setup is None:
        return None
    formats = _capability(ls, "text_document.hover.content_format") or ()
    contents = explanation(buffer.setup.engine, finding, types.MarkupKind.Markdown in formats)
    return types.Hover(contents, result.positions.range(finding.start, finding.end))


def _command(name: str) -> Callable[..., Awaitable[Any]]:
    async def run(ls: Server, *arguments: Any) -> Any:
        open_files = {uri: buffer.path for uri, buffer in ls.buffers.items()}
        try:
            return await ls.work(commands.execute, name, ls.settings, open_files, arguments)
        except ConfusibleError as error:
            raise JsonRpcInvalidParams(f"Confusible: {error}") from error
        finally:
            ls.notice_files()

    return run


_HANDLERS: dict[str, Callable[..., Any]] = {
    types.INITIALIZE: _initialize,
    types.INITIALIZED: _initialized,
    types.SHUTDOWN: _shutdown,
    types.EXIT: _exit,
    types.TEXT_DOCUMENT_DID_OPEN: _did_open,
    types.TEXT_DOCUMENT_DID_CHANGE: _did_change,
    types.TEXT_DOCUMENT_DID_CLOSE: _did_close,
    types.TEXT_DOCUMENT_DID_SAVE: _files_changed,
    types.TEXT_DOCUMENT_CODE_ACTION: _code_action,
    types.TEXT_DOCUMENT_HOVER: _hover,
    types.NOTEBOOK_DOCUMENT_DID_OPEN: _notebook_opened,
    types.NOTEBOOK_DOCUMENT_DID_CHANGE: _notebook_changed,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE: _notebook_closed,
    types.WORKSPACE_DID_CHANGE_CONFIGURATION: _configuration_changed,
    types.WORKSPACE_DID_CHANGE_WATCHED_FILES: _files_changed,
    types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: _folders_changed,
}
_OPTIONS = {types.TEXT_DOCUMENT_CODE_ACTION: types.CodeActionOptions([types.CodeActionKind.QuickFix])}
