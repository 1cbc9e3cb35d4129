"""Random edits leave the server with the client's text, and with the findings of a fresh check."""

import random
import re

import pytest
from lsprotocol import converters, types

from confusible._lsp.documents.buffer import Buffer
from tests.lsp.client import span
from tests.support import OTHER_SLIP, SLIP

PIECES = [
    "😀",
    "é",
    "\r\n",
    "\n",
    "\r",
    "\n\n",
    "\f",
    "\u2028",
    " ",
    "`",
    "*",
    "> ",
    "",
    "",
    f" {SLIP} ",
    f"\n\n{OTHER_SLIP}",
]
WIDTHS = {
    "utf-8": lambda text: len(text.encode()),
    "utf-16": lambda text: len(text.encode("utf-16-le")) // 2,
    "utf-32": len,
}


def position(text, offset, encoding):
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    return len(lines) - 1, WIDTHS[encoding](lines[-1])


def edits(encoding, count):
    """Each change, with the text after it."""
    chance, text = random.Random(encoding), SLIP
    for _ in range(count):
        start = chance.randint(0, len(text))
        end = min(start + chance.choice([0, 0, 1, 3, 40 if len(text) > 1500 else 0]), len(text))
        start, end = (at - (text[max(at - 1, 0) : at + 1] == "\r\n" and at > 0) for at in (start, end))
        new = chance.choice(PIECES)
        change = {"range": span(*position(text, start, encoding), *position(text, end, encoding)), "text": new}
        text = text[:start] + new + text[end:]
        yield change, text


@pytest.mark.parametrize("encoding", WIDTHS)
def test_the_text_stays_equal(encoding):
    buffer, converter = (
        Buffer(types.TextDocumentItem("untitled:a", "markdown", 0, SLIP), encoding),
        converters.get_converter(),
    )
    for change, text in edits(encoding, 3_000):
        buffer.change(1, [converter.structure(change, types.TextDocumentContentChangePartial)])
        assert buffer.positions.text == text


@pytest.mark.parametrize("encoding", WIDTHS)
def test_the_findings_stay_those_of_a_fresh_check(connect, checker, encoding):
    client = connect()
    client.initialize(capabilities={"general": {"positionEncodings": [encoding]}})
    uri, compared = client.open("untitled:a", SLIP), 0
    for number, (change, text) in enumerate(edits(encoding, 2_000), start=1):
        client.change(uri, change)
        if number % 40 == 0:
            # An edit that happens to look like a keystroke holds findings back, until there is one elsewhere.
            client.change(uri, {"range": span(0, 0, 0, 0), "text": ""})
            fresh = [
                (span(*position(text, one.start, encoding), *position(text, one.end, encoding)), one.message)
                for one in checker.check(text, "markdown")
            ]
            assert [(one["range"], one["message"]) for one in client.diagnostics(uri)] == fresh
            compared += len(fresh)
    assert compared > 50
    versions = [
        one["params"]["version"] for one in client.seen if one.get("method") == "textDocument/publishDiagnostics"
    ]
    assert versions == sorted(versions)


def test_a_burst_of_edits_is_checked_once(connect):
    client = connect()
    client.initialize(options={"debounce-ms": 1_000})
    uri = client.open("untitled:a", "Fine.")
    client.diagnostics(uri)
    for length in range(1, len(SLIP) + 1):
        client.change(uri, {"text": SLIP[:length]})
    assert len(client.diagnostics(uri)) == 1
    assert sum(one.get("method") == "textDocument/publishDiagnostics" for one in client.seen) == 2


def test_a_long_document_shows_findings_early_and_requests_are_answered_meanwhile(editor):
    chance = random.Random(1)
    words = f"{SLIP} {OTHER_SLIP} They left their coats by the door".split()
    filler = (" ".join(chance.choices(words, k=40)) for _ in range(30_000))
    uri = editor.open("untitled:long", "\n\n".join([SLIP, *filler]), "plaintext")
    early = editor.diagnostics(uri)
    assert early[0]["range"] == span(0, 25, 0, 29) and early[-1]["range"]["start"]["line"] < 30_000
    assert editor.actions(uri, early[0])[0]["title"] == 'Change to "than"'
    assert len(editor.diagnostics(editor.open("untitled:short", SLIP))) == 1


def test_notebook_cells(editor):
    cells = [{"uri": f"cell:{n}", "languageId": "python", "version": 1, "text": f"# {SLIP}"} for n in range(2)]
    editor.versions |= {cell["uri"]: 1 for cell in cells}
    notebook = {"uri": "file:///a.ipynb", "notebookType": "jupyter-notebook", "version": 1, "cells": []}
    editor.notify("notebookDocument/didOpen", {"notebookDocument": notebook, "cellTextDocuments": cells})
    assert [len(editor.diagnostics(cell["uri"])) for cell in cells] == [1, 1]
    editor.versions["cell:0"] = 2
    content = {"document": {"uri": "cell:0", "version": 2}, "changes": [{"range": span(0, 27, 0, 31), "text": "than"}]}
    editor.notify(
        "notebookDocument/didChange", {"notebookDocument": notebook, "change": {"cells": {"textContent": [content]}}}
    )
    assert editor.diagnostics("cell:0") == []


@pytest.mark.parametrize(
    ("uri", "language", "count"),
    [
        ("file:///c%3A/My%20Notes/caf%C3%A9.md", "markdown", 1),
        ("file:///x/a.typ", "plaintext", 0),
        ("file:///x/a.pas", "pascal", 0),
        ("untitled:Untitled-1", "plaintext", 1),
    ],
)
def test_the_format_comes_from_the_language_or_the_name(editor, uri, language, count):
    assert len(editor.diagnostics(editor.open(uri, f"// {SLIP}", language))) == count
