"""A patch must apply, and its lines must not be obeyed by a terminal or a CI log."""

import re
import shutil
import subprocess

import pytest

from tests.cli.support import needs_git, posix, write
from tests.support import COMMAND, SLIP

pytestmark = [needs_git, posix]

CODE = f"::std::size_t count;\n// {SLIP}\n::error::x; // ##[error] ##vso[task.complete]\n"


@pytest.fixture(autouse=True)
def no_ci(monkeypatch):
    for name in ("GITHUB_ACTIONS", "TF_BUILD"):
        monkeypatch.delenv(name, raising=False)


@pytest.mark.parametrize("tool", [["patch", "-p1", "--batch"], ["git", "apply"]], ids=lambda tool: tool[0])
@pytest.mark.parametrize("on_github", [False, True])
def test_lines_that_look_like_commands_apply(cli, tmp_path, monkeypatch, on_github, tool):
    if not shutil.which(tool[0]):
        pytest.skip(f"{tool[0]} is not installed")
    if on_github:
        monkeypatch.setenv("GITHUB_ACTIONS", "true")
    write(tmp_path, {"a.cpp": CODE, "b.cpp": CODE})
    run = cli("fix", "--diff")
    subprocess.run(tool, input=run.out.encode(), cwd=tmp_path, check=True, capture_output=True)
    assert {(tmp_path / name).read_text() for name in ("a.cpp", "b.cpp")} == {CODE.replace("then", "than")}
    obeyed = re.sub(r"(?s)::stop-commands::(\w{32})\n.*?\n::\1::\n", "", run.out)
    assert obeyed == ("" if on_github else run.out) and not run.err


def test_azure_gets_no_command_and_a_pipe_no_control_code(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("TF_BUILD", "True")
    write(tmp_path, {"a.cpp": f"{CODE}// \x1b[2J\n"})
    run = cli("fix", "--diff")
    assert "than" in run.out and "##vso[" not in run.out and "\x1b" not in run.out and "will not apply" in run.err


def test_a_file_gets_the_exact_patch(tmp_path, monkeypatch):
    monkeypatch.setenv("TF_BUILD", "True")
    text = f"{CODE}// \x1b[2J\n"
    write(tmp_path, {"a.cpp": text})
    with (tmp_path / "a.patch").open("wb") as patch:
        subprocess.run([*COMMAND, "fix", "--diff", "a.cpp"], cwd=tmp_path, stdout=patch)
    subprocess.run(["git", "apply", "a.patch"], cwd=tmp_path, check=True)
    assert (tmp_path / "a.cpp").read_text() == text.replace("then", "than")
