"""Diagnostics reach every client once, pulled or pushed, and a file's rows follow it."""

from urllib.parse import quote

import pytest

from tests.lsp.client import PULLS
from tests.lsp.typist import Typist
from tests.support import OTHER_SLIP, SLIP

BOTH = f"{SLIP}\n\n{OTHER_SLIP}"


def pushed(client):
    return [one["params"] for one in client.seen if one.get("method") == "textDocument/publishDiagnostics"]


@pytest.fixture
def pulling(connect, tmp_path):
    client = connect()
    assert "diagnosticProvider" in client.initialize(tmp_path, capabilities=PULLS)
    return client


def test_a_client_that_pulls_gets_no_pushes(pulling, tmp_path):
    uri = pulling.open((tmp_path / "a.md").as_uri(), BOTH)
    assert len(pulling.pull(uri)) == 2
    (tmp_path / "confusible.toml").write_text('words = ["form"]')
    pulling.sent("workspace/diagnostic/refresh")
    assert len(pulling.pull(uri)) == 1
    pulling.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
    assert pulling.pull(uri) == [] and not pushed(pulling)


@pytest.mark.parametrize("name", ["Neovim", "helix", "any other"])
def test_a_client_that_cannot_be_told_to_pull_again_is_pushed_to(connect, tmp_path, name):
    client = connect()
    offered = client.initialize(tmp_path, capabilities={"textDocument": {"diagnostic": {}}}, clientInfo={"name": name})
    assert "diagnosticProvider" not in offered
    uri = client.open((tmp_path / "a.md").as_uri(), BOTH)
    client.diagnostics(uri, 2)
    client.execute("acceptWord", uri, "form")
    assert client.diagnostics(uri, 1) == client.pull(uri)  # one that pulls all the same is still answered


@pytest.mark.parametrize("host", ["file://", "vscode-remote://server"])
def test_the_commit_box_is_pushed_to_and_checked_without_a_save_as_its_repository_says(pulling, tmp_path, host):
    (repository := tmp_path / "my café").mkdir()
    (repository / "confusible.toml").write_text('check-on = "save"\nwords = ["form"]')
    root = repository.as_uri().replace("file://", host)
    uri = "vscode-scm:git/scm0/input?" + quote(f"rootUri={quote(root, safe='')}", safe="")
    assert Typist(pulling, language="scminput", uri=uri).edit(0, 0, BOTH) == ["then"]
    assert pulling.pull(uri) == []


def test_a_listed_file_has_its_rows_whenever_the_client_does_not_pull_them(pulling, tmp_path):
    (file := tmp_path / "a.md").write_text(SLIP)
    pulling.execute("checkWorkspace")
    uri = pulling.open(file.as_uri(), SLIP)  # as for a preview
    del pulling.versions[uri]
    pulling.diagnostics(uri, 1)
    change = {"textDocument": {"uri": uri, "version": 2}, "contentChanges": [{"text": BOTH}]}
    pulling.notify("textDocument/didChange", change)
    pulling.diagnostics(uri, 2)
    assert len(pulling.pull(uri)) == 2
    pulling.notify("$/confusible/didHide", {"textDocument": {"uri": uri}})
    pulling.diagnostics(uri, 2)
    pulling.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
    pulling.diagnostics(uri, 1)
    assert [len(one["diagnostics"]) for one in pushed(pulling)] == [1, 2, 0, 2, 1]


@pytest.mark.parametrize(
    ("old", "new", "now"),
    [("docs/a.md", "docs/b.md", "docs/b.md"), ("docs", "manual", "manual/a.md"), ("docs/a.md", "fine.md", "fine.md")],
)
def test_rows_follow_a_renamed_file(pulling, tmp_path, old, new, now):
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs/a.md").write_text(SLIP)
    (tmp_path / "fine.md").write_text("Fine.")
    pulling.execute("checkWorkspace")
    (tmp_path / old).rename(tmp_path / new)
    pulling.diagnostics((tmp_path / "docs/a.md").as_uri(), 0)
    pulling.diagnostics((tmp_path / now).as_uri(), 1)
