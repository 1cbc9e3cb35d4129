"""The whole path through pytest-lsp's client, which also checks the server against the specification."""

import asyncio

import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient

from tests.support import COMMAND, SLIP

URI = "untitled:Untitled-1"


@pytest_lsp.fixture(config=ClientServerConfig(server_command=[*COMMAND, "serve", "--stdio"]))
async def client(lsp_client: LanguageClient):
    yield
    await lsp_client.shutdown_session()


async def published(client):
    return await asyncio.wait_for(client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS), 60)


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 37), ("utf-16", 33), ("utf-32", 32)])
async def test_squiggle_fix_and_close(client, encoding, column):
    general = types.GeneralClientCapabilities(position_encodings=[encoding])
    literals = types.ClientCodeActionLiteralOptions(types.ClientCodeActionKindOptions([]))
    actions = types.CodeActionClientCapabilities(code_action_literal_support=literals)
    offers = types.ClientCapabilities(
        general=general, text_document=types.TextDocumentClientCapabilities(code_action=actions)
    )
    result = await client.initialize_session(types.InitializeParams(offers))
    assert result.capabilities.position_encoding == encoding

    item = types.TextDocumentItem(URI, "markdown", 7, f"One\f\u2028two.\r\n\r\n😀 ée\u0301. {SLIP}")
    client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    where = types.Range(types.Position(2, column), types.Position(2, column + 4))
    message = 'Did you mean "than" instead of "then"?'
    expected = types.Diagnostic(where, message, types.DiagnosticSeverity.Warning, "confusible", source="confusible")
    first = await published(client)
    assert (first.version, list(first.diagnostics)) == (7, [expected])

    document = types.TextDocumentIdentifier(URI)
    fix, *_ = await client.text_document_code_action_async(
        types.CodeActionParams(document, where, types.CodeActionContext([]))
    )
    assert fix.is_preferred and list(fix.edit.changes[URI]) == [types.TextEdit(where, "than")]

    change = types.TextDocumentContentChangePartial(where, "than")
    client.text_document_did_change(
        types.DidChangeTextDocumentParams(types.VersionedTextDocumentIdentifier(8, URI), [change])
    )
    second = await published(client)
    assert (second.version, list(second.diagnostics)) == (8, [])

    client.text_document_did_close(types.DidCloseTextDocumentParams(document))
    assert list((await published(client)).diagnostics) == []
