"""The real encoder, on a few sentences."""

import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from confusible import Checker
from confusible._language import english
from confusible._model.container import open_container
from confusible._networks.encoder import files
from confusible._networks.encoder.encoder import load_encoder
from confusible._networks.encoder.layout import LAYERS, MATRICES
from tests.lsp.client import Client
from tests.support import DEEP_SLIP, OTHER_SLIP, SLIP, fixes

SENTENCES = [SLIP, OTHER_SLIP, DEEP_SLIP, "We want be sure that the file is saved.", "Nothing is wrong with this one."]


def windows_of(encoder):
    return [encoder.cutter.window([*(f" {word}" for word in text[:-1].split()), "."], True, True) for text in SENTENCES]


def test_the_forward_pass_is_that_of_the_reference_library(encoder):
    transformers = pytest.importorskip("transformers", reason="needs the `train` extra")
    torch, stored = pytest.importorskip("torch"), pytest.importorskip("safetensors.torch")
    shape = transformers.RobertaConfig(
        vocab_size=50_265, max_position_embeddings=514, type_vocab_size=1, layer_norm_eps=1e-5
    )
    with torch.device("meta"):
        reference = transformers.RobertaModel(shape, add_pooling_layer=False).eval()
    weights = {
        name.removeprefix("roberta."): one for name, one in stored.load_file(files.path_of(files.WEIGHTS)).items()
    }
    adapter = open_container(english().adapter).arrays
    for layer in range(LAYERS):
        for name, parts in MATRICES.items():
            down, up = (
                adapter[f"layers.{layer}.{name}.{side}"] * adapter[f"layers.{layer}.{name}.{side}.scale"]
                for side in ("down", "up")
            )
            for part, change in zip(parts, np.split(up.T @ down, len(parts)), strict=True):
                weights[f"encoder.layer.{layer}.{part}.weight"] += torch.from_numpy(change)
    reference.load_state_dict(weights, strict=False, assign=True)
    reference.embeddings.position_ids = torch.arange(514)[None]
    reference.embeddings.token_type_ids = torch.zeros(1, 514, dtype=torch.long)

    ours, differences = load_encoder(english().adapter), []
    for window, odds in zip(windows_of(ours), ours.odds(windows_of(ours)), strict=True):
        with torch.no_grad():
            states = reference(torch.tensor([window.pieces])).last_hidden_state[0, list(window.firsts)].numpy()
        scores = states @ adapter["final.weight"].T + adapter["final.bias"]
        differences += np.abs(scores[:, 1:] - scores[:, :1] - odds).ravel().tolist()
    assert np.mean(differences) < 0.3 and max(differences) < 2  # in log odds: ours rounds to bytes


def test_a_reading_depends_on_neither_the_batch_nor_the_workers(encoder, monkeypatch):
    ours = load_encoder(english().adapter)
    ours._known.clear()
    together = ours.odds(windows_of(ours))
    ours._known.clear()
    monkeypatch.setattr(ours, "_threads", ThreadPoolExecutor(1))
    assert [ours.odds([window])[0].tolist() for window in windows_of(ours)] == [one.tolist() for one in together]


def test_it_finds_the_defaults_slips_and_more(checker, deep):
    assert checker.check(DEEP_SLIP) == []
    assert [len(deep.check(text)) for text in SENTENCES] == [1, 1, 1, 1, 0]


def test_it_reads_a_slip_that_the_tagger_does_not_doubt(checker, deep):
    text = "Their shed are bigger than ours, and it's got its own water butt."
    assert checker.check(text) == []
    assert fixes(deep.check(text)) == [("are", "is")]


def test_a_users_set_is_read_too(encoder):
    checker = Checker({"method": "deep", "sets": [["kitchen", "chicken"]]})
    assert fixes(checker.check("Wash the cups in the chicken sink. We had roast chicken.")) == [("chicken", "kitchen")]


def test_the_commands_use_it_and_share_the_defaults_baseline(encoder, cli, tmp_path):
    (tmp_path / "a.md").write_text(f"{SLIP}\n\n{DEEP_SLIP}\n")
    cli("check", "--update-baseline", "a.md")
    assert [one["line"] for one in json.loads(cli("check", "--format=json", "--method=deep", "a.md").out)] == [3]
    assert "flagged." in cli("explain", "--method=deep", DEEP_SLIP).out
    cli("fix", "--yes", "--method=deep", "a.md")
    assert DEEP_SLIP not in (tmp_path / "a.md").read_text() and SLIP in (tmp_path / "a.md").read_text()


def test_a_long_files_findings_come_in_parts_from_where_the_writer_looks(encoder, tmp_path):
    filler = [f"The garden at number {n} has {n + 2} old trees, and a wall that is covered in ivy." for n in range(400)]
    text, editor = "\n\n".join([SLIP, *filler, OTHER_SLIP]), Client()
    try:
        editor.initialize(tmp_path, options={"method": "deep"})
        uri = editor.open((tmp_path / "a.md").as_uri(), text)
        place = {"line": text.count("\n"), "character": 0}
        editor.notify("$/confusible/didScroll", {"textDocument": {"uri": uri}, "position": place})
        [first] = editor.sent("textDocument/publishDiagnostics")["diagnostics"]
        assert first["range"]["start"]["line"] == place["line"]
        assert first in editor.diagnostics(uri, 2)
    finally:
        editor.close()
