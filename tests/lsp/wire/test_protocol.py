"""The letter of LSP 3.17."""

from tests.lsp.client import LITERALS, PATIENCE, span
from tests.support import SLIP

NOT_INITIALIZED, INVALID_REQUEST, INVALID_PARAMS = -32002, -32600, -32602
HOVER = {"textDocument": {"uri": "untitled:a"}, "position": {"line": 0, "character": 26}}


def test_requests_outside_the_session_get_their_errors(connect):
    client = connect()
    client.open("untitled:a", SLIP)
    for method in ("textDocument/hover", "shutdown", "no/such"):
        assert client.request(method, HOVER)["code"] == NOT_INITIALIZED
    client.initialize()
    assert client.request("textDocument/hover", HOVER) is None  # the early notification was dropped
    assert client.request("initialize", {"processId": None, "capabilities": {}})["code"] == INVALID_REQUEST
    assert client.request("shutdown", None) is None
    for method in ("textDocument/hover", "shutdown"):
        assert client.request(method, HOVER)["code"] == INVALID_REQUEST
    client.notify("exit", None)
    assert client.process.wait(PATIENCE) == 0


def test_unknown_values_of_enumerations_fail_nothing(connect):
    client = connect()
    capabilities = {
        "general": {"positionEncodings": ["utf-7", "utf-8"]},
        "workspace": {
            "symbol": {"symbolKind": {"valueSet": [1, 99]}},
            "workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "shrug"},
        },
        "textDocument": {
            "codeAction": LITERALS | {"tagSupport": {"valueSet": [7]}},
            "completion": {"completionItemKind": {"valueSet": [0, 99]}, "insertTextMode": 9},
            "hover": {"contentFormat": ["asciidoc", "markdown"]},
            "publishDiagnostics": {"tagSupport": {"valueSet": [3]}},
            "rename": {"prepareSupportDefaultBehavior": 5},
        },
    }
    assert client.initialize(capabilities=capabilities, trace="compact")["positionEncoding"] == "utf-8"
    [ours] = client.diagnostics(client.open("untitled:a", SLIP))
    assert client.request("textDocument/hover", HOVER)["contents"]["kind"] == "markdown"
    foreign = {"range": span(0, 0, 0, 1), "message": {"value": "?"}, "severity": 0, "tags": [9], "code": 1.5}
    context = {"diagnostics": [foreign, ours | {"tags": [9]}], "triggerKind": 3, "only": ["quickfix", "new.kind"]}
    params = {"textDocument": {"uri": "untitled:a"}, "range": span(0, 0, 0, 0), "context": context}
    assert client.request("textDocument/codeAction", params)[0]["title"] == 'Change to "than"'


def test_a_client_without_literals_gets_commands_that_work(connect, tmp_path):
    client = connect()
    client.answer = lambda method, params: {"applied": True}
    offered = client.initialize(tmp_path, capabilities={"workspace": {"applyEdit": True}})["executeCommandProvider"]
    uri = client.open((tmp_path / "a.md").as_uri(), SLIP)
    fix, *_ = commands = client.actions(uri, client.diagnostics(uri)[0])
    assert all(
        set(one) == {"title", "command", "arguments"} and one["command"] in offered["commands"] for one in commands
    )
    assert client.request("workspace/executeCommand", fix) is None
    edits = client.sent("workspace/applyEdit")["edit"]["changes"]
    assert edits == {uri: [{"range": span(0, 25, 0, 29), "newText": "than"}]}
    client.change(uri, {"text": f"So. {SLIP}"})
    assert "has changed" in client.request("workspace/executeCommand", fix)["message"]
    assert client.execute("applyFix", uri)["code"] == client.execute("noSuch")["code"] == INVALID_PARAMS


def test_a_language_without_a_reader_is_named_once(editor):
    for name in "ab":
        assert editor.diagnostics(editor.open(f"untitled:{name}", f"-- {SLIP}", "pascal")) == []
    [said] = [one["params"]["message"] for one in editor.seen if one.get("method") == "window/logMessage"]
    assert "`pascal` are not checked" in said
    assert "no reader" in editor.execute("status", "untitled:a")["notChecked"]
