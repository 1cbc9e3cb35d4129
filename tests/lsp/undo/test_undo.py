"""Ignoring says what it wrote and where, and can be taken back."""

import pytest

from confusible._baseline.file import NAME as BASELINE
from tests.lsp.client import LITERALS, span
from tests.support import OTHER_SLIP, SLIP

BUTTONS = {"textDocument": {"codeAction": LITERALS}, "window": {"showMessage": {}}}
QUESTION = "window/showMessageRequest"
THEN = 'Added "then" to the accepted words in confusible.toml.'
ODD_CONFIG = b"\xef\xbb\xbf# Ours\r\nwords = [ 'kubectl' ]   # no line end"
ODD_BASELINE = b"version 1\r\n# A note that a rewrite drops\r\nb.md: so [form] it 0000-0000\r\n"


def choose(client, uri, finding, title):
    [action] = [one for one in client.actions(uri, finding) if one["title"].startswith(title)]
    return client.request("workspace/executeCommand", action["command"])


def told(client):
    return client.sent("window/showMessage")["message"]


@pytest.fixture
def with_buttons(connect, tmp_path):
    client = connect()
    client.unanswered = {QUESTION}
    client.initialize(tmp_path, capabilities=BUTTONS, clientInfo={"name": "Visual Studio Code"})
    return client


def offer(client):
    """The message, and a function that presses its button."""
    question = client.wait(lambda message: message.get("method") == QUESTION)
    assert question["params"]["actions"] == [{"title": "Undo"}]
    return question["params"]["message"], lambda: client.send({"id": question["id"], "result": {"title": "Undo"}})


@pytest.mark.parametrize("exists", [False, True])
def test_each_action_says_what_it_wrote_and_undo_restores_the_bytes(with_buttons, tmp_path, home, exists):
    client, config, own = with_buttons, tmp_path / "confusible.toml", home / "confusible" / "confusible.toml"
    uri = client.open((tmp_path / "a.md").as_uri(), f"{SLIP}\n\nPut it on the the lid.")
    slip, doubled = client.diagnostics(uri, 2)
    for finding, title, file, deed in [
        (slip, "Ignore this one", tmp_path / BASELINE, 'Added "then" (a.md, line 1) to the ignored findings'),
        (slip, "Ignore the phrase", config, 'Added "faster then the" to the ignored phrases'),
        (slip, "Switch off the pair", config, 'Switched off the pair "then" / "than"'),
        (slip, 'Never flag "then" in this', config, 'Added "then" to the accepted words'),
        (slip, 'Never flag "then" in any', own, 'Added "then" to the accepted words'),
        (doubled, "Switch off the rule", config, "Switched off the rule extra-word"),
    ]:
        before = ODD_BASELINE if file.name == BASELINE else ODD_CONFIG
        if exists:
            file.parent.mkdir(exist_ok=True)
            file.write_bytes(before)
        assert choose(client, uri, finding, title) == file.as_uri()  # with the question still open
        message, undo = offer(client)
        assert message.startswith(f"Confusible: {deed} in ")
        assert message.endswith(f" in {file.name}." if file != own else f"{own.relative_to(home.parent)}.")
        client.diagnostics(uri, 1)
        undo()
        assert told(client).startswith(f"Confusible: Undone: {deed} in ")
        client.diagnostics(uri, 2)
        assert file.read_bytes() == before if exists else not file.exists()


def test_a_file_that_has_changed_since_is_left_alone(with_buttons, tmp_path):
    client, config = with_buttons, tmp_path / "confusible.toml"
    client.execute("acceptWord", None, "then")
    _, undo = offer(client)
    config.write_bytes(newer := config.read_bytes() + b"# Mine\n")
    undo()
    assert told(client) == f"Confusible: not undone: {THEN} The file has changed since. Edit it by hand."
    assert config.read_bytes() == newer


def test_a_refused_undo_is_kept_and_hides_no_older_one(with_buttons, tmp_path, home):
    client, config, own = with_buttons, tmp_path / "confusible.toml", home / "confusible" / "confusible.toml"
    client.execute("acceptWord", None, "form", "user")
    client.execute("acceptWord", None, "then")
    written = config.read_bytes()
    config.write_bytes(written + b"# Mine\n")
    refusal = f"Confusible: not undone: {THEN} The file has changed since. Edit it by hand."
    assert client.execute("undoIgnore")["message"].startswith(
        f'{refusal} Undo again to take back the one before: Added "form" to the accepted words in '
    )
    assert own.exists()
    assert client.execute("undoIgnore") is None and not own.exists()
    assert told(client).startswith('Confusible: Undone: Added "form" to the accepted words in ')
    assert client.execute("undoIgnore")["message"] == refusal
    config.write_bytes(written)
    assert client.execute("undoIgnore") is None and not config.exists()
    assert told(client).startswith(f"Confusible: Undone: {THEN}")


def test_an_undo_action_takes_back_only_what_its_title_says(editor, tmp_path):
    uri = editor.open((tmp_path / "a.md").as_uri(), f"{SLIP}\n\n{OTHER_SLIP}")
    slip, other = editor.diagnostics(uri, 2)
    choose(editor, uri, other, "Ignore this one")
    choose(editor, uri, slip, 'Never flag "then" in this')
    (tmp_path / "confusible.toml").write_text('words = ["then", "mine"]')
    for _ in range(2):
        assert f"not undone: {THEN}" in choose(editor, uri, slip, 'Undo: Added "then"')["message"]
    assert choose(editor, uri, other, 'Undo: Added "form"') is None and not (tmp_path / BASELINE).exists()


def test_the_button_of_a_change_that_is_too_old_says_so(with_buttons, tmp_path):
    for word in ["then", *(f"word{letter}{other}" for letter in "abcde" for other in "abcdefghij")]:
        with_buttons.execute("acceptWord", None, word)
    offer(with_buttons)[1]()
    assert told(with_buttons) == f"Confusible: not undone: {THEN} Only the last 50 changes can be."


def test_a_link_in_the_place_of_the_file_is_not_followed(with_buttons, tmp_path):
    client, config, other = with_buttons, tmp_path / "confusible.toml", tmp_path / "other.toml"
    client.execute("acceptWord", None, "then")
    config.rename(other)
    config.symlink_to(other)
    offer(client)[1]()
    assert "has changed since" in told(client) and other.exists()


def test_changes_are_undone_last_first_and_only_once(with_buttons, tmp_path):
    client, config = with_buttons, tmp_path / "confusible.toml"
    client.execute("acceptWord", None, "then")
    first = config.read_bytes()
    pods = 'Added "pod" / "pot" to the sets of words that you mix up in confusible.toml.'
    client.execute("addSet", None, ["pod", "pot"])
    client.execute("acceptWord", None, "then")
    assert told(client) == "Confusible: confusible.toml has that already, so nothing was written."
    assert client.execute("undoIgnore") is None and config.read_bytes() == first
    assert told(client) == f"Confusible: Undone: {pods} The file is as it was."
    (_, undo_first), (_, undo_second) = offer(client), offer(client)
    undo_second()
    assert told(client) == f"Confusible: undone already: {pods}" and config.read_bytes() == first
    undo_first()
    assert told(client) == f"Confusible: Undone: {THEN} The file was new, and is removed." and not config.exists()
    assert "nothing to undo" in client.execute("undoIgnore")["message"]


def test_closing_the_message_undoes_nothing_and_a_refusal_gets_the_plain_message(with_buttons, tmp_path):
    client = with_buttons
    for word, reply in [("then", {"result": None}), ("form", {"error": {"code": -32601, "message": "no"}})]:
        client.execute("acceptWord", None, word)
        client.send({"id": client.wait(lambda message: message.get("method") == QUESTION)["id"]} | reply)
    assert told(client) == 'Confusible: Added "form" to the accepted words in confusible.toml.'
    assert 'words = ["then", "form"]' in (tmp_path / "confusible.toml").read_text()


@pytest.mark.parametrize(("name", "window"), [("Neovim", BUTTONS["window"]), ("Eglot", BUTTONS["window"]), ("ed", {})])
def test_a_client_without_buttons_gets_the_message_and_an_action_on_that_line(connect, tmp_path, name, window):
    client = connect()
    client.initialize(tmp_path, capabilities=BUTTONS | {"window": window}, clientInfo={"name": name})
    uri = client.open((tmp_path / "a.md").as_uri(), f"{SLIP}\n\n{OTHER_SLIP}")
    slip, other = client.diagnostics(uri, 2)
    choose(client, uri, slip, "Switch off the pair")
    assert told(client) == 'Confusible: Switched off the pair "then" / "than" in confusible.toml.'
    assert not any("Undo" in one["title"] for one in client.actions(uri, other))
    choose(client, uri, slip, 'Undo: Switched off the pair "then" / "than"')
    assert not list(tmp_path.iterdir()) and client.actions(uri, slip)[0]["title"] == 'Change to "than"'
    assert QUESTION not in [one.get("method") for one in client.seen]


@pytest.mark.parametrize("place", ["git's file", "the box in VS Code"])
def test_ignoring_one_in_a_commit_message_writes_nothing(with_buttons, tmp_path, place):
    client, text = with_buttons, f"Speed it up\n\n{SLIP}\n\n{OTHER_SLIP}\n"
    (tmp_path / ".git").mkdir()
    uri, language = (tmp_path / ".git" / "COMMIT_EDITMSG").as_uri(), "gitcommit"
    if place != "git's file":
        uri, language = "vscode-scm:git/scm0/input", "scminput"
    slip, other = client.diagnostics(client.open(uri, text, language), 2)
    assert choose(client, uri, slip, "Ignore this one") is None
    message, undo = offer(client)
    assert message == 'Confusible: Ignoring "then" in this commit message only. No file was changed.'
    assert client.diagnostics(uri, 1) == [other]
    client.change(uri, {"text": f"{text}\nThat is all for now.\n"})
    assert client.diagnostics(uri) == [other]
    undo()
    client.diagnostics(uri, 2)
    assert [one.name for one in tmp_path.rglob("*")] == [".git"]


@pytest.mark.parametrize("left", ["", "# A template"])
def test_an_ignore_in_the_box_ends_with_its_commit(with_buttons, left):
    client = with_buttons
    uri = client.open("vscode-scm:git/scm0/input", SLIP, "scminput")
    choose(client, uri, client.diagnostics(uri, 1)[0], "Ignore this one")
    client.diagnostics(uri, 0)
    client.change(uri, {"range": span(0, 0, 0, len(SLIP)), "text": left})
    client.change(uri, {"range": span(0, 0, 0, 0), "text": f"{SLIP}\n"})
    assert len(client.diagnostics(uri)) == 1
    assert client.execute("undoIgnore") is None
    assert told(client).endswith('"then" in this commit message only. It had already ended with its message.')
