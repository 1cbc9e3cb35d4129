import subprocess
import sys
import tomllib

import pytest

from confusible import ConfusibleError
from confusible._settings.edit import add_entry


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
