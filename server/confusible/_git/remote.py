"""Fetch what a partial or shallow clone lacks.

Git would fetch by the clone's own config, which can name programs to run. So the objects go into a scratch repository
that has only the remote's address and headers, and the user's own config. The clone is left as it is.
"""

import atexit
import os
import re
import tempfile
from functools import cached_property
from pathlib import Path

from confusible._git.client import GitError, fields, git

_PROTOCOLS = "file:git:http:https:ssh"
_CREDENTIALS = re.compile(r"http\.(?:.*\.)?extraheader")  # where CI systems leave their token
_QUIETLY = ("--quiet", "--no-tags", "--no-write-fetch-head", "--no-auto-gc", "--recurse-submodules=no")


class Remote:
    def __init__(self, root: Path, algorithm: str) -> None:
        self.variables: dict[str, str] = {}  # with these, git finds what was fetched
        self._root, self._algorithm = root, algorithm

    @property
    def is_promised(self) -> bool:
        """Whether this is a partial clone."""
        return self._promisor is not None

    def fetch(self, ids: list[str]) -> None:
        """Files, or folders without their files."""
        self._fetch(ids, "--filter=blob:none", "this partial clone lacks some files of that commit")

    def fetch_commit(self, id: str) -> None:
        self._fetch([id], "--depth=1", f"it lacks the commit {id[:12]}")

    def _fetch(self, ids: list[str], limit: str, need: str) -> None:
        remote = self._promisor or "origin"
        try:
            address = os.fsdecode(git(self._root, "remote", "get-url", "--", remote)).strip()
            if os.path.exists(self._root / address):  # noqa: PTH110 - never raises
                address = str(self._root / address)
            headers = [(key, value) for key, value in self._config if _CREDENTIALS.fullmatch(key)]
            config = [("remote.origin.url", address), ("fetch.negotiationAlgorithm", "noop"), *headers]
            variables = {"GIT_ALLOW_PROTOCOL": os.environ.get("GIT_ALLOW_PROTOCOL", _PROTOCOLS)} | _as_variables(config)
            command = ("--git-dir=.", "fetch", *_QUIETLY, limit, "--stdin", "origin")
            git(self._scratch, *command, variables=variables, input="".join(f"{id}\n" for id in ids).encode())
        except GitError as error:
            raise GitError(f"{need}, and a fetch from {remote} failed: {error}") from error

    @cached_property
    def _scratch(self) -> Path:
        folder = tempfile.TemporaryDirectory(prefix="confusible-", ignore_cleanup_errors=True)
        atexit.register(folder.cleanup)
        git(Path(folder.name), "init", "--bare", "--template=", f"--object-format={self._algorithm}")
        self.variables["GIT_ALTERNATE_OBJECT_DIRECTORIES"] = str(Path(folder.name, "objects"))
        return Path(folder.name)

    @cached_property
    def _config(self) -> list[tuple[str, str]]:
        """The repository's own."""
        return [one.partition("\n")[::2] for one in fields(git(self._root, "config", "--local", "--includes", "-lz"))]

    @cached_property
    def _promisor(self) -> str | None:
        for key, value in self._config:
            if key == "extensions.partialclone":
                return value
            if (remote := re.fullmatch(r"remote\.(.+)\.promisor", key)) and value != "false":
                return remote[1]
        return None


def _as_variables(config: list[tuple[str, str]]) -> dict[str, str]:
    """After any that the user has set. A token in the arguments would show in the list of processes."""
    first = int(count) if (count := os.environ.get("GIT_CONFIG_COUNT", "")).isdecimal() else 0
    variables = {"GIT_CONFIG_COUNT": str(first + len(config))}
    for at, (key, value) in enumerate(config, start=first):
        variables |= {f"GIT_CONFIG_KEY_{at}": key, f"GIT_CONFIG_VALUE_{at}": value}
    return variables
