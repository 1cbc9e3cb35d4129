"""Helpers for the tests of the command line."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import COMMAND, ROOT

needs_git = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such files, modes or shell")

# With this, pre-commit and the action install the package themselves, which needs the network.
REAL_INSTALLS = bool(os.environ.get("REAL_INSTALLS"))

# Keeps the machine's own git config out.
GIT_ENVIRONMENT = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1", "GIT_EDITOR": "true"} | {
    f"GIT_{role}_{key}": value
    for role in ("AUTHOR", "COMMITTER")
    for key, value in (("NAME", "test"), ("EMAIL", "test@example.invalid"))
}


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


def git(folder, *arguments):
    environment = os.environ | GIT_ENVIRONMENT | {"GIT_ALLOW_PROTOCOL": "file", "GIT_NO_LAZY_FETCH": "0"}
    run = subprocess.run(["git", *arguments], cwd=folder, env=environment, capture_output=True)
    assert run.returncode == 0, run.stderr
    return run.stdout.decode()


def commit(folder, files):
    """Writes and commits the files, in a repository that is made if need be."""
    write(folder, files)
    if not (folder / ".git").exists():
        git(folder, "init", "--initial-branch=main")
    git(folder, "add", "--all")
    git(folder, "commit", "--message", "Change some files")


def clone(origin, folder, *flags):
    """Through git's own protocol, from a server that allows all that GitHub's does."""
    for key in ("allowFilter", "allowAnySHA1InWant"):
        git(origin, "config", f"uploadpack.{key}", "true")
    git(origin, "clone", *flags, origin.as_uri(), folder)
    return folder


def add_submodule(folder, origin, name):
    git(folder, "submodule", "add", origin.as_uri(), name)
    commit(folder, {})


def found(cli, *arguments):
    """The files of a check's findings."""
    return paths(cli("check", "--format", "json", *arguments))


def places(run):
    return [(Path(finding["path"]).as_posix(), finding["line"]) for finding in json.loads(run.out)]


def paths(run):
    return [path for path, _ in places(run)]


def install_command(folder):
    """A `confusible` in this folder, and an environment that finds it."""
    command = shlex.join(["env", f"PYTHONPATH={ROOT / 'server'}:{ROOT / 'lexicon'}", *COMMAND])
    write(folder, {"confusible": f'#!/bin/sh\nexec {command} "$@"\n'})
    (folder / "confusible").chmod(0o755)
    return os.environ | GIT_ENVIRONMENT | {"PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
