"""The server from start to exit, with what differs on Windows: pipes in text mode, drive letters and line ends."""

from tests.cli.support import write
from tests.lsp.client import Client, span
from tests.support import OTHER_SLIP, SLIP


def test_a_finding_is_published_fixed_and_gone(tmp_path):
    folder = tmp_path / "my café"
    write(folder, {"confusible.toml": 'words = ["form"]\r\n'})
    client = Client()
    try:
        client.initialize(folder)
        uri = (folder / "a.md").as_uri()
        if drive := folder.drive:  # as VS Code writes it
            uri = uri.replace(drive, f"{drive[0].lower()}%3A", 1)
        client.open(uri, f"{OTHER_SLIP}\r\n\r\n😀 {SLIP}\r\n")
        [diagnostic] = client.diagnostics(uri)
        assert diagnostic["range"] == span(2, 28, 2, 32)
        [edit] = client.actions(uri, diagnostic)[0]["edit"]["changes"][uri]
        assert edit == {"range": diagnostic["range"], "newText": "than"}
        client.change(uri, {"range": edit["range"], "text": edit["newText"]})
        assert client.diagnostics(uri) == []
        client.request("shutdown", None)
        client.notify("exit", None)
        assert client.process.wait(60) == 0
    finally:
        client.close()
