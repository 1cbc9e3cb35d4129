"""Follows the manual's own commands in real repositories, with the real pre-commit."""

import re

import pytest

from tests.cli.support import REAL_INSTALLS, commit, git, needs_git, posix, write
from tests.support import OTHER_SLIP, ROOT, SLIP

pytestmark = [needs_git, posix]

NEW_SLIP = SLIP.replace("engine", "train")


def hook_repository(folder):
    """Our hooks, with the command that is under test in place of a download of its dependencies."""
    if REAL_INSTALLS:
        return str(ROOT), git(ROOT, "rev-parse", "HEAD").strip()
    hooks = (ROOT / ".pre-commit-hooks.yaml").read_text().replace("language: python", "language: system")
    commit(folder, {".pre-commit-hooks.yaml": hooks})
    return str(folder), git(folder, "rev-parse", "HEAD").strip()


def test_the_page_leads_to_a_green_build_that_fails_on_a_new_slip(shell, tmp_path, home):
    page = (ROOT / "docs/adopting.md").read_text()
    look, config, fix, accept, hooks, install = re.findall(r"^```\w+\n(.*?)^```", page, re.DOTALL | re.MULTILINE)
    commit(tmp_path, {"a.md": f"{OTHER_SLIP}\n\n{SLIP}\n", "b.py": f"# {SLIP}\n", "vendor/c.md": SLIP})
    assert shell(look, tmp_path).stdout.endswith("4 findings in 3 files.\n")
    write(tmp_path, {"confusible.toml": config})
    assert shell(fix, tmp_path, stdin="y\nr\nq\n").stdout.endswith("Fixed 1 of 3 findings, and accepted 1.\n")
    run = shell(accept, tmp_path)
    assert run.returncode == 0 and "The baseline accepts 2 findings." in run.stdout
    assert git(tmp_path, "status", "--porcelain") == ""

    address, revision = hook_repository(home / "hooks")
    hooks = hooks.replace("/path/or/url/of/confusible", address).replace("COMMIT", f'"{revision}"')
    write(tmp_path, {".pre-commit-config.yaml": hooks, "b.py": f"# {NEW_SLIP}\n\n# {SLIP}\n"})
    run = shell(look, tmp_path)
    assert run.returncode == 1 and re.findall(r"^\S+: ", run.stdout, re.MULTILINE) == ["b.py:1:27: "]
    run = shell(f"{install}git add --all; git commit -m 'Add a note'", tmp_path)
    assert run.returncode == 1 and run.stdout.count("Did you mean") == 1
    run = shell(f"git restore --staged --worktree b.py; git commit -m '{OTHER_SLIP}'", tmp_path)
    assert run.returncode == 1 and run.stdout.count("Did you mean") == 1 and '"form"' in run.stdout
    assert shell("git commit -m 'Add the hooks'", tmp_path).returncode == 0


@pytest.fixture
def hooked(shell, tmp_path, home):
    """A repository with the hook for commit messages. Gives a function that says if a script was refused."""
    address, revision = hook_repository(home / "hooks")
    hooks = f"repos: [{{repo: {address}, rev: '{revision}', hooks: [{{id: confusible-commit-message}}]}}]"
    commit(tmp_path, {".pre-commit-config.yaml": hooks})
    assert shell("pre-commit install --hook-type commit-msg", tmp_path).returncode == 0

    def refused(script):
        run = shell(script, tmp_path)
        assert run.returncode == 0 or "1 finding in 1 " in run.stdout, run.stdout
        return run.returncode != 0

    return refused


def test_the_message_is_checked_as_git_will_keep_it_whatever_is_excluded(hooked, tmp_path):
    write(tmp_path, {"confusible.toml": 'exclude = ["*", "!docs/"]'})
    command = f"git commit --allow-empty -m 'Speed it up' -m '#12: {SLIP}'"
    assert hooked(command)
    assert not hooked(f"{command} --edit")
    assert "#12" not in git(tmp_path, "log", "-1")


def test_a_worktrees_message_has_that_worktrees_config(hooked, tmp_path, home):
    git(tmp_path, "worktree", "add", home / "topic")
    write(tmp_path, {"confusible.toml": 'words = ["then"]'})
    write(home, {"topic/confusible.toml": 'words = ["form"]'})
    assert hooked(f"git -C {home}/topic commit --allow-empty -m '{SLIP}'")
    assert not hooked(f"git -C {home}/topic commit --allow-empty -m '{OTHER_SLIP}'")
