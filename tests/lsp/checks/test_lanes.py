"""A reader that takes its time holds up only its own document, and leaves no mark on the findings."""

import sys

import pytest

from tests.lsp.client import span
from tests.lsp.typist import Typist
from tests.support import OTHER_SLIP, SLIP

# Its plain-text reader gets stuck on the word "Wait", and goes on once it meets "Go". "Stuck" waits until it is stuck.
STALLING = """
import threading
from confusible._cli.main import run
from confusible._prose.shared import items
from confusible._prose.formats import plain
read, stuck, go = plain.read, threading.Event(), threading.Event()
def stalling(text, start):
    if "Wait" in text:
        stuck.set()
        go.wait()
    elif "Stuck" in text:
        stuck.wait()
    elif "Go" in text:
        go.set()
    yield from read(text, start)
    if "Odd" in text:
        yield items.Unread(text.index("Odd"), 3, "this is too odd")
plain.read = stalling
run()
"""


@pytest.fixture
def stalling(connect):
    client = connect([sys.executable, "-c", STALLING, "serve"])
    client.initialize()
    return client


def test_a_stuck_check_blocks_no_other_and_is_overtaken_cleanly(stalling):
    slow = stalling.open("untitled:slow", f"Wait. {SLIP}", "plaintext")
    assert len(stalling.diagnostics(stalling.open("untitled:a", f"Stuck. {SLIP}", "plaintext"))) == 1
    for number in range(20):  # more than there are threads
        stalling.change(slow, {"text": f"Wait {number}.\n\n{OTHER_SLIP}" + " Yes." * (number % 2)})
        assert len(stalling.diagnostics(stalling.open(f"untitled:{number}", SLIP))) == 1
    stalling.open("untitled:go", "Go.", "plaintext")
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


def test_a_key_is_answered_while_a_slow_method_still_reads(connect):
    slow = "from confusible._scoring.base import Method; Method.is_slow = True"
    client = connect([sys.executable, "-c", slow + STALLING, "serve"])
    client.initialize()
    typist = Typist(client, "Wai", f"\n\n{SLIP}", "plaintext")
    assert typist.type("t") == ["then"]
    [finding] = typist.screens[-1]
    assert typist.type("ing there for it's owner, we sat in the sun.") == ["then"]
    assert {screen[0] for screen in typist.screens} == {finding}
    client.open("untitled:go", "Go.", "plaintext")
    assert client.diagnostics(typist.uri, 2)[0]["range"] == span(0, 18, 0, 22)
