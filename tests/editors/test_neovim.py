import os
import re
import subprocess
import sysconfig

from tests.support import ROOT, SLIP


def test_the_readmes_snippet_in_a_real_neovim(tmp_path):
    snippet = re.search(r"```lua\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    workspace = tmp_path / "my notes é"
    (workspace / ".git").mkdir(parents=True)
    (workspace / "notes.md").write_text(f"😀 Café. {SLIP}\n\nWash it in the chicken sink.\n", encoding="utf-8")
    (tmp_path / "test.lua").write_text(snippet + (ROOT / "tests/editors/neovim.lua").read_text())
    environment = os.environ | {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
    environment["XDG_STATE_HOME"] = str(tmp_path)
    command = ["nvim", "--headless", "--clean", "-n", "-l", tmp_path / "test.lua"]
    run = subprocess.run(command, cwd=workspace, env=environment, capture_output=True, text=True, timeout=300)
    assert run.returncode == 0, run.stderr
    assert "faster than the" in (workspace / "notes.md").read_text(encoding="utf-8")
    assert 'ignore-phrases = ["the chicken sink"]' in (workspace / "confusible.toml").read_text()
    assert "letter [form] the bank" in (workspace / ".confusible-baseline").read_text()
