import signal
import struct
import subprocess
import sys

import pytest

from confusible import ConfusibleError
from confusible._model import container
from confusible._model.stack import Stack, open_model
from tests.support import COMMAND, ROOT, build

FIXTURES = ROOT / "tests" / "fixtures"


@pytest.mark.parametrize("name", ["format-1-full.model", "format-1-compact.model"])
def test_models_of_format_1_still_open(name):
    """Built from sentences.txt by the first release. Never rebuild them."""
    queries = [("the",), ("red", "kite"), ("flew", "over", "the"), ("<s>", "the", "red", "kite"), ("kite", "heron")]
    assert Stack([open_model(FIXTURES / name)]).count(queries) == [8, 2, 2, 2, 0]


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: b"", "cut short"),
        (lambda data: data[:20], "cut short"),
        (lambda data: data[:-1], "cut short"),
        (lambda data: data[:100] + b"\xff\x00\xff" + data[103:], "damaged"),
        (lambda data: data[:-9] + b"!" + data[-8:], "damaged"),
        (lambda data: data[:12] + struct.pack("<I", 99) + data[16:], "format 99.*Upgrade"),
        (lambda data: b"some other kind of file, of some length", "not a Confusible model"),
    ],
)
def test_a_bad_model_says_what_to_do(tmp_path, spoil, message):
    (tmp_path / "bad").write_bytes(spoil((FIXTURES / "format-1-full.model").read_bytes()))
    with pytest.raises(ConfusibleError, match=f"{message}.*confusible model build"):
        open_model(tmp_path / "bad")


def test_a_model_of_another_tokenizer_is_refused(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(container, "TOKENIZER_VERSION", 99)
        build(tmp_path / "other", ["ant bee"])
    with pytest.raises(ConfusibleError, match=r"tokenizer 99.*Rebuild"):
        open_model(tmp_path / "other")


@pytest.fixture
def old_model(tmp_path):
    build(tmp_path / "team.model", ["ant bee"])
    (tmp_path / "text.txt").write_text("The kite flew over the hill.\n" * 5_000)
    return (tmp_path / "team.model").read_bytes()


@pytest.mark.skipif(sys.platform == "win32", reason="needs resource limits")
def test_a_full_disk_leaves_the_old_model(tmp_path, old_model):
    import resource

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    command = [*COMMAND, "model", "build", "text.txt", "-o", "team.model"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, preexec_fn=little_room)
    assert run.returncode == 2 and "cannot write the model" in run.stderr
    assert (tmp_path / "team.model").read_bytes() == old_model
    assert sorted(path.name for path in tmp_path.iterdir()) == ["team.model", "text.txt"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_a_killed_build_leaves_the_old_model(tmp_path, old_model):
    script = (
        "import os, signal; from confusible._cli.main import main; from confusible._model.container import Writer;"
        "Writer.finish = lambda self: os.kill(os.getpid(), signal.SIGKILL);"
        "main(['model', 'build', 'text.txt', '-o', 'team.model'])"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path).returncode == -signal.SIGKILL
    assert (tmp_path / "team.model").read_bytes() == old_model
