"""The messages that the server handles, and what its notifications do."""

from collections.abc import Callable
from typing import Any

from lsprotocol import types

from confusible._lsp.documents.buffer import path_of
from confusible._lsp.handlers import execution, requests
from confusible._lsp.server import Server
from confusible._lsp.wire.protocol import DID_HIDE, DID_SCROLL, Stage
from confusible._settings.schema import SCHEMA


def create_server() -> Server:
    server = Server()
    for method, handler in _HANDLERS.items():
        # pygls would keep a copy of each text too, and break its lines at form feeds. Ours replace its handlers.
        if method not in (types.INITIALIZE, types.SHUTDOWN):
            server.protocol.fm.builtin_features.pop(method, None)
        server.feature(method, _OPTIONS.get(method))(handler)
    server.protocol.fm.commands.update(dict.fromkeys(execution.NAMES, execution.execute))  # to be advertised
    return server


def _initialize(ls: Server, params: types.InitializeParams) -> None:
    ls.encoding = getattr(ls.workspace.position_encoding, "value", ls.workspace.position_encoding) or "utf-16"
    ls.settings.initial = params.initialization_options
    for uri in [folder.uri for folder in params.workspace_folders or ()] or [ls.workspace.root_uri]:
        if folder := path_of(uri or ""):
            ls.settings.folders[folder] = uri or ""
    ls.client_name = params.client_info.name if params.client_info else ""
    # A client that cannot be told to pull again would never show an ignore, a pause or a new setting.
    if ls.offers("text_document.diagnostic") is not None and ls.offers("workspace.diagnostics.refresh_support"):
        ls.publisher.client_pulls = True
        options = types.DiagnosticOptions(inter_file_dependencies=False, workspace_diagnostics=False)
        ls.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)(requests.pull)
    ls.stage = Stage.RUNNING
    ls.spawn(ls.watch())


def _initialized(ls: Server, params: object) -> None:
    if types.TEXT_DOCUMENT_DIAGNOSTIC not in ls.protocol.fm.features:
        ls.feature(types.TEXT_DOCUMENT_DIAGNOSTIC)(requests.pull)  # not advertised, but answered
    ls.ask_for_settings()


def _shutdown(ls: Server, params: object) -> None:
    ls.stage = Stage.SHUT_DOWN


def _exit(ls: Server, params: object) -> None:
    ls.ended.set()


def _did_open(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    ls.open(params.text_document)


def _did_change(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    if buffer := ls.buffers.get(params.text_document.uri):
        buffer.change(params.text_document.version, params.content_changes)
        ls.edited(buffer)


def _will_save(ls: Server, params: types.WillSaveTextDocumentParams) -> None:
    if buffer := ls.buffers.get(params.text_document.uri):
        buffer.saves_itself = params.reason == types.TextDocumentSaveReason.AfterDelay


def _did_save(ls: Server, params: types.DidSaveTextDocumentParams) -> None:
    ls.notice_files()
    if buffer := ls.buffers.get(params.text_document.uri):
        ls.saved(buffer)


def _did_close(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    ls.close(params.text_document.uri)


def _did_hide(ls: Server, params: Any) -> None:
    if buffer := ls.buffers.get(params.textDocument.uri):  # pygls renames only the fields of LSP's own messages
        ls.publisher.hidden(buffer)


def _did_scroll(ls: Server, params: Any) -> None:
    if buffer := ls.buffers.get(params.textDocument.uri):
        buffer.focus = buffer.positions.offset(types.Position(params.position.line, 0))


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


def _notebook_saved(ls: Server, params: types.DidSaveNotebookDocumentParams) -> None:
    for buffer in ls.buffers.values():
        if buffer.notebook == params.notebook_document.uri:
            ls.saved(buffer)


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


_HANDLERS: dict[str, Callable[..., Any]] = {
    types.INITIALIZE: _initialize,
    types.INITIALIZED: _initialized,
    types.SHUTDOWN: _shutdown,
    types.EXIT: _exit,
    types.TEXT_DOCUMENT_DID_OPEN: _did_open,
    types.TEXT_DOCUMENT_DID_CHANGE: _did_change,
    types.TEXT_DOCUMENT_DID_CLOSE: _did_close,
    DID_HIDE: _did_hide,
    DID_SCROLL: _did_scroll,
    types.TEXT_DOCUMENT_WILL_SAVE: _will_save,
    types.TEXT_DOCUMENT_DID_SAVE: _did_save,
    types.TEXT_DOCUMENT_CODE_ACTION: requests.code_action,
    types.TEXT_DOCUMENT_HOVER: requests.hover,
    types.WORKSPACE_EXECUTE_COMMAND: execution.execute,
    types.NOTEBOOK_DOCUMENT_DID_OPEN: _notebook_opened,
    types.NOTEBOOK_DOCUMENT_DID_CHANGE: _notebook_changed,
    types.NOTEBOOK_DOCUMENT_DID_SAVE: _notebook_saved,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE: _notebook_closed,
    types.WORKSPACE_DID_CHANGE_CONFIGURATION: _configuration_changed,
    types.WORKSPACE_DID_CHANGE_WATCHED_FILES: _files_changed,
    types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: _folders_changed,
}
_OPTIONS = {types.TEXT_DOCUMENT_CODE_ACTION: types.CodeActionOptions([types.CodeActionKind.QuickFix])}
