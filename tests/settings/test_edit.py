import re
import subprocess
import sys
import tomllib

import pytest

from confusible import ConfusibleError
from confusible._settings.edit import NEW_FILE, add_entry, ensure_exists, set_value
from confusible._settings.layer import Layer


def test_comments_layout_and_encoding_are_kept(tmp_path):
    config = tmp_path / "confusible.toml"
    before = '# Café\r\nwords = [\r\n    "one",  # why\r\n]\r\n\r\n[rules]\r\nneighbour   = false\r\n'
    config.write_bytes(before.encode("utf-16"))
    add_entry(config, "words", "two")
    add_entry(config, "words", "two")
    assert config.read_bytes() == before.replace("why\r\n", 'why\r\n    "two",\r\n').encode("utf-16")
    add_entry(config, "ignore-phrases", 'a "b"')
    assert tomllib.loads(config.read_text("utf-16"))["ignore-phrases"] == ['a "b"']


@pytest.mark.parametrize(
    "before",
    [
        "[tool.confusible]\norder = 2\n\n[tool.other]\nx = 1\n",
        "[tool.confusible.rules]\nneighbour = false\n",
        "[tool.confusible]\n[tool.other]\n[[tool.confusible.overrides]]\nfiles = ['a']\n",
    ],
)
def test_pyproject_gets_it_in_its_own_table(tmp_path, before):
    (tmp_path / "pyproject.toml").write_text(before)
    add_entry(tmp_path / "pyproject.toml", "words", "one")
    expected = tomllib.loads(before)
    expected["tool"]["confusible"]["words"] = ["one"]
    assert tomllib.loads((tmp_path / "pyproject.toml").read_text()) == expected


OTHER_TOOLS = (
    '[project]\r\ndescription = """10\u00a0km "or" so\r\n\u202f!"""\n'
    "name\u00a0= '''it's\u00a0here\n[tool.confusible]'''  # a\u00a0note\nratio = nan\nwhen = 2020-01-02 03:04:05.5\n"
    "[[tool.x.y]]\na = 1\n[tool.z]\n[[tool.x.y]]\na = [ {b.c = ']'} ,\n]\n"
)


@pytest.mark.parametrize(
    "marked",
    [
        '[tool.confusible]«\nwords = ["new"]»',
        '[tool.confusible]\r\n  order = 2  # why«\r\n  words = ["new"]»\r\n\r\n# Next\r\n[tool.last]\n',
        '[tool.confusible]\nwords = [«"new"»]\n',
        '[tool.confusible]\n"words" = [ "a"«, "new"» , ]  # ]\n',
        '[tool.confusible]\nwords = [\n\t"a"«,»  # why«\n\t"new"»\n]\n',
        '[tool.confusible]\nwords = [\n  "a",\n  "b"«, "new"»]\n',
        '[tool.confusible]\rwords = [\r  "a",«\r  "new",»\r  # "b",\r]\r',
        '[tool]\nconfusible.order = 2«\nconfusible.words = ["new"]»\nlast = 1\n',
        '[tool]\nconfusible = { order = 2«, words = ["new"]» }\n',
        '[tool.confusible.rules]\nneighbour = false«\n\n[tool.confusible]\nwords = ["new"]»\n[tool.last]\n',
        '[tool.confusible]«\nwords = ["new"]»\n[[tool.confusible.overrides]]\nwords = []\n',
    ],
)
def test_no_other_byte_of_pyproject_changes(tmp_path, marked):
    """What is to be added stands between « and »."""
    config = tmp_path / "pyproject.toml"
    config.write_bytes((OTHER_TOOLS + re.sub("«[^»]*»", "", marked)).encode("utf-8-sig"))
    add_entry(config, "words", "new")
    assert config.read_bytes() == (OTHER_TOOLS + re.sub("[«»]", "", marked)).encode("utf-8-sig")


def test_a_set_joins_those_that_are_tables(tmp_path):
    config = tmp_path / "confusible.toml"
    config.write_text('[[sets]]\nwords = ["a", "b"]\n\n[rules]\n')
    for _ in range(2):
        add_entry(config, "sets", ["c", "d"])
    assert config.read_text() == '[[sets]]\nwords = ["a", "b"]\n\n[[sets]]\nwords = ["c", "d"]\n\n[rules]\n'


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("# Ours", "# Ours\nrules.extra-word = false\n"),
        ("[[sets]]\n", "rules.extra-word = false\n[[sets]]\n"),
        ("[rules]\nextra-word = true # why\n", "[rules]\nextra-word = false # why\n"),
        ("[rules]\nneighbour = true\n", "[rules]\nneighbour = true\nextra-word = false\n"),
        ("rules = {}\n", "rules = {extra-word = false}\n"),
    ],
)
def test_a_value_is_set_however_its_table_is_written(tmp_path, before, after):
    (tmp_path / "confusible.toml").write_text(before)
    set_value(tmp_path / "confusible.toml", ("rules", "extra-word"), False)
    assert (tmp_path / "confusible.toml").read_text() == after


def test_a_new_file_sets_nothing_and_its_examples_work(tmp_path, checker):
    ensure_exists(tmp_path / "confusible.toml")
    assert tomllib.loads((tmp_path / "confusible.toml").read_text()) == {}
    examples = tomllib.loads(re.sub(r"(?m)^# (?=[\w.-]+ = )", "", NEW_FILE))
    assert len(examples) == 8 and Layer(examples, tmp_path).problems == []
    assert not checker.check(NEW_FILE, "toml")


def test_a_read_only_file_is_left_alone(tmp_path):
    (tmp_path / "confusible.toml").touch(0o444)
    with pytest.raises(ConfusibleError, match="was not changed: the file is read-only"):
        add_entry(tmp_path / "confusible.toml", "words", "one")


def test_a_broken_file_is_left_alone(tmp_path):
    (tmp_path / "confusible.toml").write_text("words = [")
    with pytest.raises(ConfusibleError, match="was not changed"):
        add_entry(tmp_path / "confusible.toml", "words", "one")
    assert (tmp_path / "confusible.toml").read_text() == "words = ["


def test_a_link_cannot_send_the_write_elsewhere(tmp_path):
    (tmp_path / "elsewhere").write_text("# precious\n")
    (tmp_path / "confusible.toml").symlink_to(tmp_path / "elsewhere")
    with pytest.raises(ConfusibleError, match="link"):
        add_entry(tmp_path / "confusible.toml", "words", "one")
    assert (tmp_path / "elsewhere").read_text() == "# precious\n"


def test_writers_at_the_same_time_lose_nothing(tmp_path):
    script = (
        "import sys, pathlib; from confusible._settings.edit import add_entry; input();"
        "[add_entry(pathlib.Path('confusible.toml').absolute(), 'words', sys.argv[1] + str(n)) for n in range(25)]"
    )
    writers = [
        subprocess.Popen([sys.executable, "-c", script, name], cwd=tmp_path, stdin=subprocess.PIPE) for name in "abc"
    ]
    for writer in writers:
        writer.stdin.write(b"\n")
        writer.stdin.close()
    assert [writer.wait(60) for writer in writers] == [0, 0, 0]
    assert len(set(tomllib.loads((tmp_path / "confusible.toml").read_text())["words"])) == 75
    assert [path.name for path in tmp_path.iterdir()] == ["confusible.toml"]
