import os
import re
import subprocess
import sysconfig

import pytest

from tests.support import ROOT, SLIP

SNIPPET = re.search(r"```lua\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)[1]


@pytest.fixture
def workspace(tmp_path):
    (tmp_path / "my notes é" / ".git").mkdir(parents=True)
    return tmp_path / "my notes é"


def neovim(workspace, script, *arguments):
    environment = os.environ | {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
    environment |= {"XDG_STATE_HOME": str(workspace.parent), "TERM": "xterm"}
    command = ["nvim", "--headless", "--clean", "-n", "-l", script, *arguments]
    run = subprocess.run(command, cwd=workspace, env=environment, capture_output=True, text=True, timeout=300)
    assert run.returncode == 0, run.stderr


def test_the_readmes_snippet_in_a_real_neovim(workspace, tmp_path):
    (workspace / "notes.md").write_text(f"😀 Café. {SLIP}\n\nWash it in the chicken sink.\n", encoding="utf-8")
    (tmp_path / "test.lua").write_text(SNIPPET + (ROOT / "tests/editors/neovim.lua").read_text())
    neovim(workspace, tmp_path / "test.lua")
    assert "faster than the" in (workspace / "notes.md").read_text(encoding="utf-8")
    assert 'ignore-phrases = ["the chicken sink"]' in (workspace / "confusible.toml").read_text()
    assert "letter [form] the bank" in (workspace / ".confusible-baseline").read_text()


def test_real_keys_meet_steady_squiggles_and_no_prompt(workspace, tmp_path):
    (workspace / "notes.md").write_text(f"\n{SLIP}\n")
    (tmp_path / "init.lua").write_text(SNIPPET)
    neovim(workspace, ROOT / "tests/editors/neovim_keys.lua", tmp_path / "init.lua")
    assert (workspace / "notes.md").read_text().endswith(f"mother.\n\n{SLIP} Done.\n")


def test_a_catalogue_and_a_mapped_file_get_squiggles(workspace, tmp_path):
    (workspace / "confusible.toml").write_text('formats = { "*.ini" = "markdown" }')
    (workspace / "en.json").write_text(f'{{"a": "{SLIP}"}}')
    (workspace / "notes.ini").write_text(SLIP)
    script = """
        vim.cmd('filetype on')
        for _, name in ipairs({ 'en.json', 'notes.ini' }) do
          vim.cmd.edit(name)
          assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == 1 end, 20), name)
        end
    """
    (tmp_path / "test.lua").write_text(SNIPPET + script)
    neovim(workspace, tmp_path / "test.lua")
