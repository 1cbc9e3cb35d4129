"""A reader that takes its time holds up only its own document, and leaves no mark on the findings."""

import sys

import pytest

from tests.lsp.client import span
from tests.lsp.typist import Typist
from tests.support import OTHER_SLIP, SLIP

# Its plain-text reader says when it is stuck on the word "Wait", and goes on when a file appears.
STALLING = """
import pathlib, sys, time
from confusible._cli.main import run
from confusible._prose.shared import items
from confusible._prose.formats import plain
folder, read = pathlib.Path(sys.argv.pop()), plain.read
def stalling(text, start):
    while "Wait" in text and not (folder / "go").exists():
        (folder / "stuck").touch()
        time.sleep(0.01)
    yield from read(text, start)
    if "Odd" in text:
        yield items.Unread(text.index("Odd"), 3, "this is too odd")
plain.read = stalling
run()
"""


@pytest.fixture
def stalling(connect, tmp_path):
    client = connect([sys.executable, "-c", STALLING, "serve", str(tmp_path)])
    client.initialize()
    return client


def test_a_stuck_check_blocks_no_other_and_is_overtaken_cleanly(stalling, tmp_path):
    slow = stalling.open("untitled:slow", f"Wait. {SLIP}", "plaintext")
    while not (tmp_path / "stuck").exists():
        assert len(stalling.diagnostics(stalling.open("untitled:a", SLIP))) == 1
    for number in range(20):  # more than there are threads
        stalling.change(slow, {"text": f"Wait {number}.\n\n{OTHER_SLIP}" + " Yes." * (number % 2)})
        assert len(stalling.diagnostics(stalling.open(f"untitled:{number}", SLIP))) == 1
    (tmp_path / "go").touch()
    assert [one["range"] for one in stalling.diagnostics(slow)] == [span(2, 16, 2, 20)]


def test_a_short_document_gets_its_findings_once_however_slow_its_check(connect):
    always_late = (
        "from confusible._lsp.checks import check; check._EARLY_SECONDS = -1\n"
        "from confusible._cli.main import run; run()"
    )
    client = connect([sys.executable, "-c", always_late, "serve"])
    client.initialize(options={"check-on": "save"})
    assert Typist(client, SLIP).edit(0, 0, f"{OTHER_SLIP}\n\n") == ["then"]
    assert [one["params"]["version"] for one in client.seen if "diagnostics" in one.get("params", {})] == [1, 2]


def test_what_a_reader_left_out_is_shown_beside_the_findings(stalling):
    slip, notice = stalling.diagnostics(stalling.open("untitled:a", f"{SLIP}\nOdd\nthing", "plaintext"))
    assert (slip["code"], notice["code"]) == ("confusible", "not-checked")
    assert notice["message"] == "Not checked: this is too odd." and notice["range"]["end"]["line"] == 1
