import subprocess
import sys

import pytest

from tests.cli.support import install_command, write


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
