"""Switching checks off, checking on save, the baseline, and the check of the workspace."""

import json

from tests.lsp.client import PULLS, span
from tests.lsp.typist import Typist
from tests.support import OTHER_SLIP, SLIP


def configure(client, **settings):
    settings = {key.replace("_", "-"): value for key, value in settings.items()}
    client.notify("workspace/didChangeConfiguration", {"settings": {"confusible": settings}})


def test_checking_is_switched_off_and_on(editor):
    prose, script = editor.open("untitled:a", SLIP), editor.open("untitled:b", f"# {SLIP}", "shellscript")
    editor.diagnostics(prose, 1), editor.diagnostics(script, 1)
    configure(editor, disabled_languages=["sh"])
    editor.diagnostics(script, 0)
    assert editor.execute("status", script)["notChecked"] == "checking is switched off for `shellscript`"
    assert editor.execute("status", prose)["notChecked"] is None
    configure(editor, enabled=False)
    editor.diagnostics(prose, 0)
    configure(editor)
    editor.diagnostics(prose, 1), editor.diagnostics(script, 1)


def test_on_save_only_findings_move_with_their_words_and_none_are_added(connect):
    client = connect()
    client.initialize(options={"check-on": "save"})
    typist = Typist(client, SLIP)
    assert typist.edit(0, 0, f"{OTHER_SLIP}\n\n") == ["then"]
    client.save(typist.uri)
    assert typist.look() == ["form", "then"]
    assert typist.edit(20, 20, "a") == ["then"]


def test_ignoring_one_writes_the_baseline_that_check_reads(editor, tmp_path, cli):
    file, baseline = tmp_path / "a.md", tmp_path / ".confusible-baseline"
    file.write_text(f"{SLIP}\n\nAnd again:\n\n{SLIP}\n")
    uri = editor.open(file.as_uri(), file.read_text())
    first, second = editor.diagnostics(uri, 2)
    [action] = [one for one in editor.actions(uri, second) if one["title"] == "Ignore this one"]
    assert editor.request("workspace/executeCommand", action["command"]) == baseline.as_uri()
    assert editor.diagnostics(uri, 1) == [first]
    assert [one["line"] for one in json.loads(cli("check", "--format", "json", "a.md").out)] == [1]
    assert "no longer flagged" in editor.request("workspace/executeCommand", action["command"])["message"]

    cli("check", "--update-baseline", "a.md")
    editor.diagnostics(uri, 0)
    baseline.write_text("version 1\n<<<<<<< HEAD\n")
    editor.diagnostics(uri, 2)
    [problem] = editor.diagnostics(baseline.as_uri(), 1)
    assert problem["range"]["start"]["line"] == 1 and "merge conflict" in problem["message"]


def test_the_workspace_is_checked_into_the_problems_list(connect, tmp_path):
    files = {"a.md": f"😀 {SLIP}", "run": f"#!/bin/sh\n# {SLIP}", "fine.md": "Fine.", "old.md": SLIP, "x.pas": SLIP}
    for name, text in (files | {"confusible.toml": 'exclude = ["old.md"]'}).items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    client, page, script = connect(), (tmp_path / "a.md").as_uri(), (tmp_path / "run").as_uri()
    client.initialize(tmp_path, capabilities=PULLS | {"window": {"workDoneProgress": True}})
    assert client.execute("checkWorkspace") == {"files": 4, "findings": 2, "cancelled": False}
    kinds = [one["params"]["value"]["kind"] for one in client.seen if one.get("method") == "$/progress"]
    assert kinds == ["begin", *["report"] * 4, "end"]
    assert client.diagnostics(page)[0]["range"] == span(0, 28, 0, 32) and client.diagnostics(script)

    client.open(page, files["a.md"])
    del client.versions[page]
    assert len(client.pull(page)) == 1
    assert client.diagnostics(page) == []  # or it would show twice
    client.notify("textDocument/didClose", {"textDocument": {"uri": page}})
    client.diagnostics(page, 1)
    (tmp_path / "a.md").unlink()
    client.diagnostics(page, 0)
    client.execute("clearWorkspace")
    client.diagnostics(script, 0)


def test_a_check_of_the_workspace_can_be_cancelled_either_way(editor, tmp_path):
    for number in range(2_000):
        (tmp_path / f"{number}.md").write_text(SLIP)

    def under_way(token):
        id = editor.ask("workspace/executeCommand", {"command": "confusible.checkWorkspace", "workDoneToken": token})
        editor.sent("$/progress", lambda params: params["token"] == token and params["value"]["kind"] == "report")
        return id

    id = under_way("button")
    editor.notify("window/workDoneProgress/cancel", {"token": "button"})
    assert editor.reply(id)["result"]["cancelled"]
    id = under_way("request")
    editor.notify("$/cancelRequest", {"id": id})
    assert editor.reply(id)["error"]["code"] == -32800
    editor.sent("$/progress", lambda params: params["token"] == "request" and params["value"]["kind"] == "end")
