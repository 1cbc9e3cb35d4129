"""Ask git about a repository that may be a stranger's, whose config must not get to run a program.

The commands used here never compare the work tree, so they run no filters. The other ways in are closed below.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from confusible._errors import ConfusibleError

PLAIN_DIFF = ("--no-ext-diff", "--no-textconv", "--no-color")

_OPTIONS = ("--no-pager", "--no-optional-locks", "-c", "core.fsmonitor=", "-c", f"core.hooksPath={os.devnull}")
# A partial clone would fetch what it lacks, by a command that its config names. See remote.py.
_OFFLINE = {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": "none"}
# A hook inherits the first few, which would tie every folder to the hook's repository.
_DROPPED = {"GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_DIFF_OPTS", "GIT_LITERAL_PATHSPECS"}


class GitError(ConfusibleError):
    """Git failed, and this is the first line of what it said."""


class NoGitError(GitError):
    """Git is not installed."""


def git(
    folder: Path,
    *arguments: str,
    fine: tuple[int, ...] = (0,),
    warnings: list[str] | None = None,
    variables: dict[str, str] | None = None,
    input: bytes = b"",
) -> bytes:
    """What a command prints. `fine` has the exit statuses that are no failure. `warnings` is added to."""
    environment = {name: value for name, value in os.environ.items() if name not in _DROPPED}
    environment |= {**_OFFLINE, "LC_ALL": "C", **(variables or {})}
    command = [_program(), *_OPTIONS, *arguments]
    try:
        done = subprocess.run(command, cwd=folder, env=environment, input=input, capture_output=True)
    except OSError as error:
        raise GitError(f"cannot run git: {error.strerror}") from error
    if done.returncode not in fine:
        lines = done.stderr.decode(errors="replace").strip().split("\n")
        said = next((line for line in lines if not line.startswith("warning: ")), lines[0]).strip()
        raise GitError(said.removeprefix("fatal: ") or f"git exited with {done.returncode}")
    if warnings is not None:
        warnings += os.fsdecode(done.stderr).splitlines()
    return done.stdout


def fields(output: bytes) -> list[str]:
    """Of a command that was given -z."""
    return os.fsdecode(output).split("\0")[:-1]


def _program() -> str:
    """Never one in the current folder, where Windows looks first."""
    name = "git.exe" if sys.platform == "win32" else "git"
    for folder in map(Path, os.get_exec_path()):
        if folder.is_absolute() and (found := shutil.which(str(folder / name))):
            return found
    raise NoGitError("git is not installed")
