"""`confusible model fetch`, with small files from a hub of the test's own, and a method that is not there."""

import hashlib
import threading
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from confusible import Checker, ConfusibleError
from confusible._cli.commands import fetch
from confusible._networks.encoder import files
from tests.lsp.client import Client
from tests.support import SLIP

DATA = {"tokenizer.json": b"{}" * 50, "model.safetensors": bytes(range(256)) * 40}
FILES = [files.File(name, len(data), hashlib.sha256(data).hexdigest()) for name, data in DATA.items()]


class Hub(BaseHTTPRequestHandler):
    def do_GET(self):
        start = int(self.headers.get("Range", "bytes=0-").removeprefix("bytes=").partition("-")[0])
        name = self.path.rpartition("/")[2]
        self.server.asked.append((name, start))
        data = self.server.data.get(name)
        self.send_response(404 if data is None else 206 if start else 200)
        self.send_header("Content-Length", len(data or b"") - start * bool(data))
        if start and data:
            self.send_header("Content-Range", f"bytes {start}-{len(data) - 1}/{len(data)}")
        self.end_headers()
        self.wfile.write((data or b"")[start:])

    def log_message(self, *_):
        pass


@pytest.fixture
def hub(empty_cache, monkeypatch):
    constants = pytest.importorskip("huggingface_hub.constants", reason="needs the `deep` extra")
    server = HTTPServer(("127.0.0.1", 0), Hub)
    server.asked, server.data = [], dict(DATA)
    address = f"http://127.0.0.1:{server.server_port}"
    monkeypatch.setattr(constants, "HUGGINGFACE_CO_URL_TEMPLATE", address + "/{repo_id}/resolve/{revision}/{filename}")
    monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.setattr(fetch, "FILES", FILES)
    threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01}, daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()


def stored():
    return {file.name: files.path_of(file).read_bytes() for file in FILES if files.path_of(file).exists()}


def test_it_says_the_size_first_and_downloads_only_once(cli, hub, empty_cache):
    run = cli("model", "fetch")
    assert run.status == 0 and run.out.startswith("Downloading 0 MB of FacebookAI/roberta-base") and stored() == DATA
    assert "already" in cli("model", "fetch").out and len(hub.asked) == 2


def test_several_fetches_at_once_download_each_file_once(hub):
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(fetch.run, [Namespace(source=None)] * 4)) == [0] * 4
    assert stored() == DATA and len(hub.asked) == 2


def test_an_interrupted_download_goes_on(cli, hub):
    partial = files.path_of(FILES[1]).with_name("model.safetensors.incomplete")
    partial.parent.mkdir(parents=True)
    partial.write_bytes(DATA["model.safetensors"][:3000])
    assert cli("model", "fetch").status == 0 and stored() == DATA
    assert hub.asked[-1] == ("model.safetensors", 3000) and not partial.exists()


def test_a_damaged_download_is_named_and_not_kept(cli, hub):
    hub.data["model.safetensors"] = DATA["model.safetensors"][::-1]
    run = cli("model", "fetch")
    assert run.status == 2 and "model.safetensors is damaged" in run.err and list(stored()) == ["tokenizer.json"]
    hub.data = DATA
    assert cli("model", "fetch").status == 0 and stored() == DATA


def test_a_file_that_was_damaged_since_is_replaced(cli, hub):
    cli("model", "fetch")
    files.path_of(FILES[1]).write_bytes(b"junk")
    run = cli("model", "fetch")
    assert run.status == 0 and "model.safetensors: the file is damaged" in run.err and stored() == DATA


def test_a_failed_download_says_how_to_go_on(cli, hub):
    del hub.data["model.safetensors"]
    run = cli("model", "fetch")
    assert run.status == 2 and "could not download model.safetensors" in run.err and "--from FOLDER" in run.err


def test_a_folder_serves_with_no_network(cli, hub, tmp_path):
    (tmp_path / "tokenizer.json").write_bytes(DATA["tokenizer.json"])
    assert "model.safetensors: there is no such file" in cli("model", "fetch", "--from", tmp_path).err
    (tmp_path / "model.safetensors").write_bytes(b"another model")
    assert "model.safetensors: the file is damaged, or is not" in cli("model", "fetch", "--from", tmp_path).err
    (tmp_path / "model.safetensors").write_bytes(DATA["model.safetensors"])
    assert cli("model", "fetch", "--from", tmp_path).status == 0 and stored() == DATA and hub.asked == []


def test_a_config_cannot_start_a_download(cli, hub, tmp_path):
    (tmp_path / "confusible.toml").write_text('method = "deep"')
    (tmp_path / "a.md").write_text(SLIP)
    assert cli("check", "a.md").status == 2 and hub.asked == []


@pytest.mark.parametrize("command", [("check", "a.md"), ("fix", "--yes", "a.md"), ("explain", SLIP)])
def test_without_the_encoder_a_command_stops_and_says_what_to_run(cli, empty_cache, tmp_path, command):
    (tmp_path / "a.md").write_text(SLIP)
    run = cli(*command, "--method", "deep")
    assert run.status == 2 and files.INSTALL in run.err and files.FETCH in run.err
    assert "than" not in run.out and (tmp_path / "a.md").read_text() == SLIP


def test_so_does_the_api(empty_cache):
    with pytest.raises(ConfusibleError, match=files.FETCH):
        Checker({"method": "deep"})


def test_a_damaged_encoder_is_named_before_any_check(hub):
    for file in files.FILES:
        files.path_of(file).parent.mkdir(parents=True, exist_ok=True)
        files.path_of(file).write_text("junk")
    with pytest.raises(ConfusibleError, match=r"tokenizer\.json: this file of the encoder is damaged"):
        Checker({"method": "deep"})


def test_an_editor_says_so_once_and_goes_on_with_the_default(empty_cache, tmp_path):
    editor = Client()
    try:
        editor.initialize(tmp_path, options={"method": "deep"})
        for name in "ab":
            assert len(editor.diagnostics(editor.open((tmp_path / f"{name}.md").as_uri(), SLIP))) == 1
        [said] = [one["params"]["message"] for one in editor.seen if one.get("method") == "window/showMessage"]
        assert files.FETCH in said and "goes on with `combined`" in said
    finally:
        editor.close()
