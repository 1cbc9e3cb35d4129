import bz2
import gzip
import json
import lzma

import pytest

from confusible import Checker
from confusible._model import corpus
from confusible._model.stack import Stack, open_model
from tests.support import fixes

USES = [("Tell", "about", "now"), ("Show", "in", "first"), ("Call", "for", "later"), ("Meet", "at", "today")]


def count(path, *phrases):
    return Stack([open_model(path)]).count([phrase.split() for phrase in phrases])


def test_build_reads_every_kind_of_file(cli, tmp_path):
    files = {
        "a.md": b"The *red* kite.\n\n```\nred kite\n```",
        "b.txt.gz": gzip.compress("The red\r\nkite.\r\n\r\nMore.".encode("utf-16")),
        "c.html.xz": lzma.compress(b"<p>The red kite.</p>"),
        "d.jsonl.bz2": bz2.compress(b'{"text": "The red kite."}\n\n"The red kite."\n'),
        "e.py": b'x = "red kite"  # The red kite.',
        "f.txt": "A title\nThe red kite café.\n".encode("cp1252"),
        "g.png": b"\x89PNG",
    }
    (tmp_path / "docs").mkdir()
    for name, data in files.items():
        (tmp_path / "docs" / name).write_bytes(data)
    assert cli("model", "build", "docs", "-o", "full.model").status == 0
    assert cli("model", "compact", "full.model", "-o", "small.model", "--min-counts", "2,2").status == 0
    assert count(tmp_path / "full.model", "red kite", "kite café", "title the") == [7, 1, 0]
    assert count(tmp_path / "small.model", "red kite", "kite café") == [7, 0]
    info = json.loads(cli("model", "info", "--format", "json", "small.model").out)
    assert (info["form"], info["format"], len(info["sources"])) == ("compact", 1, 6)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_long_file_is_read_in_pieces_that_lose_nothing(cli, tmp_path, monkeypatch, encoding):
    monkeypatch.setattr(corpus, "_PIECE", 64)
    (tmp_path / "a.txt").write_bytes(("The café’s red kite.\r\n" * 50).encode(encoding))
    cli("model", "build", "a.txt", "-o", "full.model")
    assert count(tmp_path / "full.model", "<s> the café 's red kite . <s>") == [50]


def test_bad_input_is_named_and_nothing_is_overwritten(cli, tmp_path):
    (tmp_path / "a.txt").write_text("The red kite.")
    (tmp_path / "b.jsonl").write_text('{"text": "Fine."}\n{"body": "Other."}\n')
    (tmp_path / "c.txt.gz").write_bytes(gzip.compress(b"The red kite.")[:-6])
    (tmp_path / "empty.txt").write_text("")
    cli("model", "build", "a.txt", "-o", "full.model")
    for arguments, message in [
        (["b.jsonl", "a.txt", "-o", "full.model"], 'b.jsonl: line 2: found no string under "text"'),
        (["c.txt.gz", "-o", "full.model"], "c.txt.gz: cannot read"),
        (["empty.txt", "-o", "full.model"], "no prose"),
        (["nowhere", "-o", "full.model"], "nowhere: no such file"),
        (["a.txt", "-o", "a.txt"], "is not a model"),
    ]:
        run = cli("model", "build", *arguments)
        assert run.status == 2 and message in run.err
    assert count(tmp_path / "full.model", "red kite") == [1] and (tmp_path / "a.txt").read_text() == "The red kite."


def test_the_bundled_model_is_whole(cli):
    assert "all match" in cli("model", "info").out


def own_model(cli, tmp_path, sentences):
    (tmp_path / "ours.txt").write_text("\n".join(sentences * 8), encoding="utf-8")
    cli("model", "build", "ours.txt", "-o", "ours.model")
    return {"models": [str(tmp_path / "ours.model")]}


def test_a_teams_model_learns_its_jargon_and_its_sets(cli, tmp_path, checker):
    text = "Ask the project manger about the recieve queue."
    uses = [f"{verb} the project manger {place} a recieve queue {time}." for verb, place, time in USES]
    settings = own_model(cli, tmp_path, [*uses, "Restart the zorblet daemon now.", "Mount the zarblot volume first."])
    team = Checker(settings | {"sets": [["zorblet", "zarblot"]]})
    assert len(checker.check(text)) == 2 and team.check(text) == []
    assert fixes(team.check("Mount the zorblet volume. Restart the zorblet daemon.")) == [("zorblet", "zarblot")]


@pytest.mark.parametrize("method", ["synchronous-backoff", "combined"])
@pytest.mark.parametrize("bundled", [True, False])
def test_another_language(cli, tmp_path, method, bundled):
    settings = own_model(cli, tmp_path, ["Ich weiß, dass er heute kommt.", "Er sieht das Haus.", "Das Kind ist hier."])
    german = Checker(settings | {"bundled-model": bundled, "method": method, "sets": [["das", "dass"]]})
    assert fixes(german.check("Ich weiß, das er heute kommt. Er sieht das Haus.")) == [("das", "dass")]
