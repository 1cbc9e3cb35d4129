import subprocess
import sys

from tests.lsp.client import PATIENCE, span
from tests.support import SLIP, build

METHOD_NOT_FOUND, INVALID_PARAMS, PARSE_ERROR, CANCELLED = -32601, -32602, -32700, -32800


def still_checks(client):
    return len(client.diagnostics(client.open("untitled:after", SLIP))) == 1


def test_malformed_messages(editor):
    for body in (b"{not json", b"\xff\xfe", b"[]", b"null", b"", b'{"jsonrpc": "2.0"}', b'{"id": 1}', b"[" * 100_000):
        editor.send(body)
    assert editor.reply(None)["error"]["code"] == PARSE_ERROR
    editor.write(b"noise\r\nContent-Length: x\r\n\r\nContent-Length: 2\r\n\r\n{longer than it says}")
    editor.send({"id": "unasked", "result": 1})
    editor.notify("textDocument/didOpen", {"textDocument": 5})
    editor.notify("$/cancelRequest", {})
    assert editor.request("textDocument/hover", {"position": "here"})["code"] == INVALID_PARAMS
    assert editor.request("no/such", {"a": 1})["code"] == METHOD_NOT_FOUND
    assert still_checks(editor)


def test_ranges_out_of_bounds_are_clamped(editor):
    uri = editor.open("untitled:a", "😀")
    editor.change(uri, {"range": span(0, 1, 0, 1), "text": ""}, {"range": span(0, 999, 0, 999), "text": "\n\n"})
    editor.change(uri, {"range": span(99, 5, 50, 0), "text": SLIP})
    assert editor.diagnostics(uri)[0]["range"] == span(2, 25, 2, 29)
    assert editor.actions(uri, {"range": span(7, 0, 9, 9), "message": ""}) == []


def test_closed_documents_and_cancellations(connect):
    client = connect()
    client.initialize(options={"debounce-ms": 60_000})
    uri = client.open("untitled:a", SLIP)
    [diagnostic] = client.diagnostics(uri)
    client.change(uri, {"text": f"{SLIP} More."})
    hover = {"textDocument": {"uri": uri}, "position": {"line": 0, "character": 26}}
    cancelled, waiting = client.ask("textDocument/hover", hover), client.ask("textDocument/hover", hover)
    client.notify("$/cancelRequest", {"id": cancelled})
    assert client.reply(cancelled)["error"]["code"] == CANCELLED
    client.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
    assert client.reply(waiting)["result"] is None and client.diagnostics(uri) == []
    client.change(uri, {"text": SLIP})
    assert client.actions(uri, diagnostic) == []
    assert still_checks(client)


def test_a_document_past_a_limit_is_refused_in_so_many_words(editor):
    [refusal] = editor.diagnostics(editor.open("untitled:a", "> " * 1_000 + SLIP))
    assert refusal["message"] == "Not checked: the markup nests more than 100 levels deep, which is the limit."


def test_it_exits_after_shutdown(editor):
    assert editor.request("shutdown", None) is None
    editor.notify("exit", None)
    assert editor.process.wait(PATIENCE) == 0


def test_it_exits_when_its_input_ends(editor):
    editor.open("untitled:a", SLIP * 50_000)
    editor.process.stdin.close()
    assert editor.process.wait(PATIENCE) == 1


def test_it_exits_when_its_client_dies(connect):
    parent = subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE)
    client = connect()
    client.initialize(processId=parent.pid)
    assert still_checks(client)
    parent.communicate(b"\n")
    assert client.process.wait(PATIENCE) == 1


AUDITED = """
import os, sys
from confusible._cli.main import run
from confusible._checking.engine import Engine
log = open(sys.argv.pop(), "a", buffering=1)
sys.dont_write_bytecode = True
def audit(event, arguments):
    writes = event == "open" and not isinstance(arguments[0], int) and arguments[2] & (os.O_WRONLY | os.O_RDWR)
    connects = event in ("socket.connect", "socket.getaddrinfo", "socket.bind")
    if writes or connects or event.startswith(("subprocess", "os.exec", "os.system", "pickle")):
        print(event, arguments[0], file=log)
sys.addaudithook(audit)
examine = Engine.examine
Engine.examine = lambda *arguments: print("stray output", flush=True) or examine(*arguments)
run()
"""


def test_it_runs_nothing_connects_nowhere_writes_only_configs_and_keeps_stdout_clean(connect, tmp_path, home):
    build(tmp_path / "team.model", ["The red kite."])
    (tmp_path / "evil.model").write_bytes(b"cos\nsystem\n(S'true'\ntR.")
    (tmp_path / "confusible.toml").write_text('models = ["team.model", "evil.model"]\ncommand = "true"\n')
    client = connect([sys.executable, "-c", AUDITED, "serve", str(home / "audit.log")])
    client.initialize(tmp_path)
    uri = client.open((tmp_path / "a.py").as_uri(), f"# {SLIP}", "python")
    client.request("workspace/executeCommand", client.actions(uri, client.diagnostics(uri, 1)[0])[-2]["command"])
    client.diagnostics(uri, 0)
    [event] = (home / "audit.log").read_text().splitlines()
    assert event.startswith(f"open {tmp_path / '.confusible.toml.'}")


def test_a_command_with_the_wrong_arguments_gives_a_message_and_no_traceback(connect, tmp_path, capfd):
    client = connect()
    names = client.initialize(tmp_path)["executeCommandProvider"]["commands"]
    answer = client.request("workspace/executeCommand", {"command": "confusible.addSet"})
    assert answer["message"].endswith("It takes a document's URI or null, and then a list of words.")
    assert client.sent("window/showMessage")["message"] == answer["message"]
    for name in set(names) - {
        f"confusible.{one}" for one in ("status", "ensureConfig", "checkWorkspace", "clearWorkspace")
    }:
        for arguments in (None, [], [5], [None, 5], [None, None], [None, {}], [None, [[]]], [None, "a", []]):
            answer = client.request("workspace/executeCommand", {"command": name, "arguments": arguments})
            assert answer["code"] == INVALID_PARAMS, (name, arguments)
    assert "Traceback" not in capfd.readouterr().err and not list(tmp_path.iterdir())
