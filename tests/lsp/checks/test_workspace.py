import sys
import tomllib

import pytest

from confusible._baseline.file import NAME as BASELINE
from confusible._lsp.checks.workspace import Workspace
from tests.support import OTHER_SLIP, SLIP, build

SINK = "Wash it in the chicken sink."
SETS = 'sets = [{ words = ["kitchen", "chicken"], prefer = "kitchen" }]\n'

JARGON = "You will recieve an answer soon."
USES = ["Call recieve once a day.", "The recieve step is slow.", "We run recieve last.", "Nobody likes recieve."]


def test_a_config_takes_effect_unwatched_and_its_mistakes_are_shown(editor, tmp_path):
    config = tmp_path / "confusible.toml"
    uri = editor.open((tmp_path / "my café.md").as_uri(), SINK)
    assert editor.diagnostics(uri) == []
    config.write_text(SETS + 'severity = "error"')
    assert editor.diagnostics(uri, 1)[0]["severity"] == 1

    config.write_text(SETS + "severity = = 1")
    assert "confusible.toml:2: not valid TOML" in editor.sent("window/showMessage")["message"]
    assert editor.diagnostics(config.as_uri(), 1)[0]["range"]["start"]["line"] == 1
    editor.change(uri, {"text": f"{SINK} Yes."})
    assert editor.diagnostics(uri)[0]["severity"] == 1

    config.write_text('\n\nsets = [["blorptang", "chicken"]]')
    editor.diagnostics(uri, 0)
    [unseen] = editor.diagnostics(config.as_uri(), 1)
    assert unseen["range"]["start"]["line"] == 2 and "never seen" in unseen["message"]
    config.unlink()
    editor.diagnostics(config.as_uri(), 0)


def test_each_folder_has_its_own_settings(connect, tmp_path):
    first, second = folders = tmp_path / "first", tmp_path / "second"
    for folder in folders:
        folder.mkdir()
    (first / "confusible.toml").write_text(SETS + 'exclude = ["skip.md"]')
    client, quiet = connect(), {second.as_uri(): {"words": ["then"]}}
    client.answer = lambda method, params: [quiet.get(item.get("scopeUri")) for item in params["items"]]
    client.initialize(*folders, capabilities={"workspace": {"configuration": True}})
    uris = [
        client.open(path.as_uri(), f"{SINK} {SLIP}") for path in (first / "a.md", second / "a.md", first / "skip.md")
    ]
    assert [len(client.diagnostics(uri)) for uri in uris] == [2, 0, 0]
    quiet.clear()
    client.notify("workspace/didChangeConfiguration", {"settings": None})
    assert len(client.diagnostics(uris[1], 1)) == 1


def test_pushed_settings(editor):
    uri = editor.open("untitled:a", SINK)
    editor.notify("workspace/didChangeConfiguration", {"settings": {"confusible": tomllib.loads(SETS)}})
    assert "kitchen" in editor.diagnostics(uri, 1)[0]["message"]


@pytest.mark.parametrize(
    ("title", "stored", "left"),
    [
        ("Ignore the phrase", {"ignore-phrases": ["faster then the"]}, 2),
        ('Never flag "then" in this', {"words": ["then"]}, 1),
        ('Never flag "then" in any', {"words": ["then"]}, 1),
        ("Switch off the pair", {"disable-sets": [["then", "than"]]}, 1),
    ],
)
def test_actions_last(editor, connect, tmp_path, home, title, stored, left):
    uri, text = (tmp_path / "a.md").as_uri(), f"{SLIP} It is older then me. {OTHER_SLIP}"
    actions = editor.actions(uri, editor.diagnostics(editor.open(uri, text), 3)[0])
    [action] = [one for one in actions if one["title"].startswith(title)]
    editor.request("workspace/executeCommand", action["command"])
    editor.diagnostics(uri, left)
    config = home / "confusible/confusible.toml" if "any" in title else tmp_path / "confusible.toml"
    assert tomllib.loads(config.read_text()) == stored
    restarted = connect()
    restarted.initialize(tmp_path)
    assert len(restarted.diagnostics(restarted.open(uri, text))) == left


def test_fix_all_of_a_pair(editor):
    uri = editor.open("untitled:a", f"{SLIP} {OTHER_SLIP}\n\n{SLIP.upper()}")
    [action] = [one for one in editor.actions(uri, editor.diagnostics(uri)[0]) if one["title"].startswith("Fix all")]
    assert [edit["newText"] for edit in action["edit"]["changes"][uri]] == ["than", "THAN"]


def test_commands_refuse_what_is_not_theirs(editor, tmp_path, tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside")
    for arguments, message in [
        ([(outside / "a.md").as_uri(), ["pod", "pot"]], "neither open nor"),
        ([f"{tmp_path.as_uri()}/../{outside.name}/a.md", ["pod", "pot"]], "neither open nor"),
        ([None, ["alone"]], "2 or more members"),
        ([None], "missing a required argument"),
    ]:
        error = editor.request("workspace/executeCommand", {"command": "confusible.addSet", "arguments": arguments})
        assert message in error["message"]
    assert not [*outside.iterdir(), *tmp_path.iterdir()]


def test_hover_gives_counts_and_keeps_text_inert(connect):
    client = connect()
    client.initialize(capabilities={"textDocument": {"hover": {"contentFormat": ["markdown"]}}})

    def hover(text, character):
        uri = client.open("untitled:a", text, "plaintext")
        return client.request(
            "textDocument/hover", {"textDocument": {"uri": uri}, "position": {"line": 0, "character": character}}
        )

    value = hover(SLIP, 26)["contents"]["value"]
    assert "Did you mean" not in value  # the editor shows the message beside it
    assert "“faster then the”" in value and "“faster than the”" in value and "times" in value
    assert "“\\( teh”" in hover("(teh door is open)", 2)["contents"]["value"]
    assert hover(SLIP, 2) is None
    assert "The subject of a verb is" in hover("Her will call you.", 1)["contents"]["value"]


def test_a_model_may_be_overwritten_in_place_during_a_check(editor, tmp_path):
    model = tmp_path / "team.model"
    build(model, [f"Nothing much, {SLIP.replace('then', 'than')}"] * 500)
    build(tmp_path / "new.model", USES)
    (tmp_path / "confusible.toml").write_text('models = ["team.model"]')
    uri = editor.open((tmp_path / "a.md").as_uri(), JARGON)
    editor.diagnostics(uri, 1)
    long = editor.open((tmp_path / "b.md").as_uri(), "".join(f"{SLIP} Part {n}.\n\n" for n in range(40_000)))
    editor.diagnostics(long)  # the first of them
    model.write_bytes(b"")
    assert "cut short" in editor.sent("window/showMessage")["message"]
    editor.notify("textDocument/didClose", {"textDocument": {"uri": long}})
    model.write_bytes((tmp_path / "new.model").read_bytes())
    editor.diagnostics(uri, 0)


@pytest.mark.parametrize("name", ["confusible.toml", "team.model", BASELINE])
def test_a_later_document_hides_no_change_from_an_earlier_one(tmp_path, name):
    build(tmp_path / "team.model", USES)
    (tmp_path / "confusible.toml").write_text('models = ["team.model"]')
    workspace = Workspace()
    workspace.setup(tmp_path / "a.md")
    with (tmp_path / name).open("ab") as file:
        file.write(b"\n")
    workspace.setup(tmp_path / "b.md")
    assert workspace.files_changed()


def test_a_model_may_be_rebuilt_or_damaged_under_the_server(editor, tmp_path):
    model = tmp_path / "team.model"
    build(model, ["Nothing much."])
    (tmp_path / "confusible.toml").write_text('models = ["team.model"]\nbundled-model = true')
    uri = editor.open((tmp_path / "a.md").as_uri(), f"{JARGON} {SLIP}")
    editor.diagnostics(uri, 2)
    build(model, USES)
    editor.diagnostics(uri, 1)
    model.write_bytes(model.read_bytes()[:100])
    message = editor.sent("window/showMessage")["message"]
    assert "cut short" in message and "with the bundled one" in message
    editor.diagnostics(uri, 2)


COUNTS_ENGINES = """
import gc
from confusible._checking.engine import Engine
from confusible._cli.main import run
from confusible._lsp.server import Server
gc.disable()
notice = Server.notice_files
def tell_and_notice(self):
    self.publisher.log(f"engines: {sum(type(one) is Engine for one in gc.get_objects())}")
    return notice(self)
Server.notice_files = tell_and_notice
run()
"""


def test_the_engines_of_earlier_settings_are_freed(connect, tmp_path):
    client = connect([sys.executable, "-c", COUNTS_ENGINES, "serve"])
    client.initialize(tmp_path)
    uri = client.open((tmp_path / "a.md").as_uri(), f"{SLIP} {OTHER_SLIP}")
    for left, word in [(1, "then"), (0, "form")]:
        client.execute("acceptWord", uri, word)
        client.diagnostics(uri, left)
    client._unread.clear()
    assert "Confusible: engines: 1" in (client.sent("window/logMessage")["message"] for _ in range(30))
