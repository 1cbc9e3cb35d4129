"""The config of docs/editors.md in a real Helix. `make test-helix` runs this, and `make test` does not."""

import re
import shutil

import pytest

from tests.editors.helix.terminal import Helix
from tests.support import OTHER_SLIP, ROOT, SLIP

MANUAL = (ROOT / "docs/editors.md").read_text(encoding="utf-8")
CONFIG = re.search(r"^## Helix$.*?```toml\n(.*?)```", MANUAL, re.DOTALL | re.MULTILINE)[1]


@pytest.fixture
def workspace(tmp_path):
    (tmp_path / "my notes é" / ".git").mkdir(parents=True)
    return tmp_path / "my notes é"


@pytest.fixture
def edit(workspace, home):
    """Writes a file, and opens it in Helix."""
    assert shutil.which("hx") and shutil.which("tmux"), "hx and tmux must be on PATH"
    (home / "helix").mkdir()
    (home / "helix" / "languages.toml").write_text(CONFIG, encoding="utf-8")
    editors = []

    def start(name, text):
        (workspace / name).write_text(text, encoding="utf-8")
        editors.append(Helix(home, workspace, name))
        return editors[-1]

    yield start
    for helix in editors:
        helix.close()


def test_a_squiggle_a_fix_an_ignore_and_its_undo(edit, workspace):
    helix = edit("notes.md", f"😀 Café. {SLIP}\n\n~~~\n{SLIP}\n~~~\n\n{OTHER_SLIP}\n")
    helix.squiggles("then", "form")
    helix.type("]d")
    helix.shows('Did you mean "than" instead of "then"?')
    helix.act('Change to "than"')
    helix.squiggles("form")

    helix.type("]d")
    helix.act("Ignore the phrase")
    helix.shows('Added "letter form the" to the ignored phrases in confusible.toml.')
    helix.squiggles()
    assert 'ignore-phrases = ["letter form the"]' in (workspace / "confusible.toml").read_text()
    helix.act("Undo: ")
    helix.squiggles("form")
    assert not (workspace / "confusible.toml").exists()

    (workspace / "confusible.toml").write_text('words = ["form"]')
    helix.squiggles()
    helix.command("write")
    helix.shows("written")
    assert "Café. The new engine is faster than the old one." in (workspace / "notes.md").read_text(encoding="utf-8")


def test_a_command_with_no_arguments_says_what_it_needs(edit, workspace):
    helix = edit("notes.md", f"{SLIP}\n")
    helix.squiggles("then")
    helix.command("lsp-workspace-command confusible.addSet")
    helix.shows("and then a list of words")
    helix.command('lsp-workspace-command confusible.addSet null ["pod", "pot"]')
    helix.shows('Added "pod" / "pot"')
    assert 'sets = [["pod", "pot"]]' in (workspace / "confusible.toml").read_text()
    assert "Traceback" not in helix.log.read_text(encoding="utf-8")


def test_a_slip_at_the_end_of_a_commits_subject_shows_after_a_pause(edit):
    helix = edit(".git/COMMIT_EDITMSG", f"\n\n{OTHER_SLIP}\n\n# {SLIP}\n")
    helix.squiggles("form")
    helix.type("iIt is much faster then before")
    helix.squiggles("then", "form")
