"""What is on show while the writer types. For some servers the writer never pauses, and for one after every key."""

from itertools import groupby

import pytest

from tests.lsp.client import ALWAYS_PAUSES, NEVER_PAUSES, PULLS, Client, span
from tests.lsp.typist import Typist
from tests.support import OTHER_SLIP, SLIP


def started(tmp_path_factory, command, **capabilities):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CONFIG_HOME", str(tmp_path_factory.mktemp("home")))
        client = Client(command)
    client.initialize(capabilities=capabilities)
    yield client
    client.close()


@pytest.fixture(scope="module")
def pushed(tmp_path_factory):
    yield from started(tmp_path_factory, NEVER_PAUSES)


@pytest.fixture(scope="module")
def pulled(tmp_path_factory):
    yield from started(tmp_path_factory, NEVER_PAUSES, **PULLS)


@pytest.fixture(scope="module")
def pausing(tmp_path_factory):
    yield from started(tmp_path_factory, ALWAYS_PAUSES)


@pytest.mark.parametrize(
    ("language", "before", "keys", "after"),
    [
        ("markdown", "", "Talk to your mother, which is more than I did.", ""),
        ("markdown", "Talk to ", "your mother and to ", "the teacher about it."),
        ("markdown", "Talk to", " your mother and to", " the teacher about it."),
        ("markdown", "Talk to your mother", "\b\b\b\b\b\bfather.", ""),
        ("markdown", "Run ", "`git chekout teh old branch` and `a.b` first.", ""),
        ("plaintext", "Please talk", " to your\nmother.", ""),
        ("python", "x = 1\n# Talk", " to your\n# mother first.", "\ny = 2\n"),
        ("html", "<p>Talk", " to your <b>mother</b> first.", "</p>"),
    ],
)
def test_correct_prose_never_flashes(pushed, language, before, keys, after):
    typist = Typist(pushed, before, after, language)
    typist.screens.clear()
    typist.type(keys)
    assert typist.ever_shown == set()


@pytest.mark.parametrize("client", ["pushed", "pulled"])
def test_a_slip_waits_for_its_neighbours_and_then_stays(request, client):
    typist = Typist(request.getfixturevalue(client), "The new engine is ", pulls=client == "pulled")
    assert typist.type("faster then t") == []
    assert typist.type("he old ") == ["then"]
    typist.type("one, which we sold.")
    assert [shown for shown, _ in groupby(map(bool, typist.screens))] == [False, True]


def test_the_end_of_a_sentence_or_a_paragraph_shows_all(pushed):
    assert Typist(pushed, "It is much older ").type("then me.") == ["then"]
    assert Typist(pushed, "# Open ").type("teh door\n\n") == ["teh"]
    assert Typist(pushed, "# Open ", language="python").type("teh door\nx") == ["teh"]


def test_findings_on_show_do_not_blink(pushed):
    typist = Typist(pushed, f"{OTHER_SLIP} {SLIP[:-1]}", f".\n\n{SLIP}")
    typist.type(", whic\b\b\b\bwhich `we` sold")
    assert {tuple(one.text for one in screen) for screen in typist.screens} == {("form", "then", "then")}


def test_a_mended_word_loses_its_squiggle_at_once(pushed):
    assert Typist(pushed, "The new engine is faster then", " the old one.").type("\b\ban") == []


@pytest.mark.parametrize("event", ["save", "paste", "edit elsewhere", "cursor elsewhere", "reopening"])
def test_nothing_is_held_for_ever(pushed, event):
    typist = Typist(pushed, "Notes\n\nThe new engine is faster ")
    assert typist.type("then the") == []
    if event == "save":
        pushed.save(typist.uri)
    elif event == "paste":
        typist.edit(len(typist.text), len(typist.text), " old one was")
    elif event == "edit elsewhere":
        typist.edit(5, 5, "x")
        typist.type("\b")
    elif event == "cursor elsewhere":
        pushed.actions(typist.uri, {"range": span(0, 0, 0, 0), "message": ""})
    else:
        pushed.open(typist.uri, typist.text)
    if event not in ("paste", "edit elsewhere"):
        typist.look()
    assert typist.shown == ["then"]


def test_typing_in_another_file_releases_what_a_pause_did_not(pausing):
    typist = Typist(pausing, "The new engine is faster ")
    typist.type("then the")
    assert typist.pause() == []
    Typist(pausing).type("A")
    pausing.diagnostics(typist.uri, 1)


def test_a_save_on_the_editors_timer_releases_nothing(pushed):
    typist = Typist(pushed, "The new engine is faster ")
    typist.type("then the")
    pushed.notify("textDocument/willSave", {"textDocument": {"uri": typist.uri}, "reason": 2})
    pushed.save(typist.uri)
    assert typist.look() == []


@pytest.mark.parametrize(
    ("before", "keys", "after", "released"),
    [
        ("Please open ", "teh ", "", "teh"),
        ("The new engine is faster ", "then the ", "", "then"),
        ("The new engine is faster th", "e", "n the old one.", "then"),
        ("Please open ", "teh ", "door.", "teh"),
    ],
)
def test_a_pause_releases_a_finished_word(pausing, before, keys, after, released):
    typist = Typist(pausing, before, after)
    typist.type(keys)
    assert typist.pause() == [released]


def test_a_real_pause_tells_a_client_that_pulls(connect):
    pulled = connect()
    pulled.initialize(capabilities=PULLS)
    typist = Typist(pulled, "Please open ", pulls=True)
    typist.type("teh ")
    while typist.look() != ["teh"]:
        pulled.sent("workspace/diagnostic/refresh")
    assert typist.screens[-1][0].rule == "unknown-word"


@pytest.mark.parametrize(
    ("before", "keys", "after"),
    [("Talk to ", "your ", ""), ("Talk to your ", "mothe", ""), ("I talked to ", "your ", "about it.")],
)
def test_a_pause_releases_nothing_that_the_next_key_could_undo(pausing, before, keys, after):
    typist = Typist(pausing, before, after)
    typist.type(keys)
    assert typist.pause() == []


@pytest.mark.parametrize(
    ("uri", "language", "before", "released"),
    [
        ("file:///x/.git/COMMIT_EDITMSG", "gitcommit", "", ["then"]),
        ("file:///y/.git/COMMIT_EDITMSG", "gitcommit", "Speed it up\n\n", []),
        ("vscode-scm:git/scm0/input", "scminput", "", ["then"]),
        ("vscode-scm:git/scm1/input", "scminput", "Speed it up\n\n", ["then"]),
    ],
)
def test_a_pause_ends_a_commits_subject_and_all_in_the_box(pausing, uri, language, before, released):
    typist = Typist(pausing, f"{before}It is much faster ", language=language, uri=uri)
    typist.type("then before")
    assert typist.pause() == released


def test_keys_that_overtake_the_checks_give_the_same_findings(pushed):
    uri = pushed.open("untitled:burst", f"It is faster \n\n{SLIP}")
    for column, key in enumerate("then the", start=13):
        pushed.change(uri, {"range": span(0, column, 0, column), "text": key})
    assert [one["range"] for one in pushed.diagnostics(uri)] == [span(2, 25, 2, 29)]


def test_a_client_that_sends_whole_texts_is_followed_too(pushed):
    uri, keys = pushed.open("untitled:whole", "Talk to the teacher."), "their mother and to "
    pushed.diagnostics(uri)
    for length in range(1, len(keys) + 1):
        pushed.change(uri, {"text": f"Talk to {keys[:length]}the teacher."})
        assert pushed.diagnostics(uri) == []
