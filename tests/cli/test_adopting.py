"""Follows the manual's own commands, and the action's, in real repositories.

With REAL_INSTALLS=1, pre-commit and the action install the package themselves, which needs the network.
"""

import os
import re
import subprocess
import sys

import pytest

from tests.cli.support import commit, git, install_command, needs_git, posix, write
from tests.support import OTHER_SLIP, ROOT, SLIP

pytestmark = [needs_git, posix]

NEW_SLIP = SLIP.replace("engine", "train")
REAL_INSTALLS = bool(os.environ.get("REAL_INSTALLS"))


@pytest.fixture
def shell(home):
    """Runs a script as GitHub does."""
    environment = install_command(home / "bin") | {"PRE_COMMIT_HOME": str(home / "pre-commit")}
    environment.pop("PYTHONPATH", None)  # it would hide what a step installs
    write(home, {"bin/pre-commit": f'#!/bin/sh\nexec {sys.executable!r} -m pre_commit "$@"\n'})
    (home / "bin/pre-commit").chmod(0o755)

    def run(script, folder, stdin="", **variables):
        command = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script]
        streams = {"input": stdin, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.run(command, cwd=folder, env=environment | variables, **streams)

    return run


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


def test_the_action_in_a_shallow_clone(shell, tmp_path, home):
    import yaml

    action = yaml.safe_load((ROOT / "action.yml").read_text())
    steps = {step["id"]: step for step in action["runs"]["steps"]}
    outputs = {"steps.python.outputs.python-path": sys.executable, "steps.install.outputs.command": "confusible"}
    runner = {"RUNNER_TEMP": str(home), "GITHUB_ACTION_PATH": str(ROOT), "GITHUB_OUTPUT": str(home / "output")}
    commit(tmp_path / "origin", {"my docs/a.md": f"{SLIP}\n", "b.md": SLIP})
    git(tmp_path / "origin", "switch", "--create", "topic")
    commit(tmp_path / "origin", {"my docs/a.md": f"{SLIP}\n\n{NEW_SLIP}\n"})
    git(tmp_path, "clone", "--depth=1", (tmp_path / "origin").as_uri(), "clone")

    def run_step(id, given):
        context = {f"inputs.{name}": given.get(name, about["default"]) for name, about in action["inputs"].items()}
        variables = {name: (context | outputs)[value.strip("${ }")] for name, value in steps[id]["env"].items()}
        return shell(steps[id]["run"], tmp_path / "clone", **runner, **variables)

    if REAL_INSTALLS:
        run = run_step("install", {})
        assert run.returncode == 0, run.stdout
        name, _, value = (home / "output").read_text().strip().partition("=")
        outputs[f"steps.install.outputs.{name}"] = value

    def check(given):
        run = run_step("check", given)
        return run.returncode, re.findall(r"^::warning file=(.*?),line=(\d+)", run.stdout, re.MULTILINE)

    assert check({}) == (1, [("b.md", "1"), ("my docs/a.md", "1"), ("my docs/a.md", "3")])
    assert check({"changed-since": "origin/main", "paths": "my docs\nb.md\n"}) == (1, [("my docs/a.md", "3")])
    assert check({"args": "--exit-zero --exclude a.*", "paths": "**/*.md"}) == (0, [("b.md", "1")])
