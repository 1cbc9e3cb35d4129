"""The files of a repository as they were in one commit."""

import hashlib
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from confusible._git.client import PLAIN_DIFF, GitError, fields, git
from confusible._git.remote import Remote
from confusible._git.repository import is_root

_SHA1_DIGITS = 40


def snapshot_of(root: Path, ref: str) -> "Snapshot | None":
    """None if the repository has no such commit."""
    named = git(root, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{ref}^{{commit}}", fine=(0, 1))
    id = named.decode().strip()
    return Snapshot(root, id) if id.isalnum() else None


class Snapshot:
    """Files are given by their real paths."""

    def __init__(self, root: Path, id: str, is_lacking: bool = False) -> None:
        self.root, self._id = root, id
        self._algorithm = "sha1" if len(id) == _SHA1_DIGITS else "sha256"
        self._remote = Remote(root, self._algorithm)
        self._expected: list[Path] = []
        if is_lacking:
            self._remote.fetch_commit(id)

    def expect(self, file: Path) -> None:
        """`content` may be asked for this file. A partial clone then fetches all that it lacks in one go."""
        self._expected.append(file)

    def content(self, file: Path, likely: bytes) -> bytes | None:
        """None if there was no such file, under this name or another. If it was the `likely` one, git is spared."""
        name = self._name(file)
        blob = self._objects.get(("blob", name)) or self._objects.get(("blob", self._old_names.get(name, "")))
        if not blob:
            return None
        if hashlib.new(self._algorithm, b"blob %d\0" % len(likely) + likely, usedforsecurity=False).hexdigest() == blob:
            return likely
        if blob in self._missing:
            self._fetch([blob, *(self._objects.get(("blob", self._name(one)), blob) for one in self._expected)])
        return self._git("cat-file", "blob", blob)

    def submodule(self, root: Path) -> "Snapshot | None":
        """That of the commit to which a submodule was pinned, here or in the place that it has since moved from."""
        if pinned := self._objects.get(("commit", self._name(root))):
            return snapshot_of(root, pinned) or Snapshot(root, pinned, is_lacking=True)  # as in a shallow one
        gone = (id for (type, name), id in self._objects.items() if type == "commit" and not is_root(self.root / name))
        return next(filter(None, (snapshot_of(root, id) for id in gone)), None)

    def tracks(self, path: Path) -> bool:
        return bool(self._git("--literal-pathspecs", "ls-files", "-z", "--", self._name(path)))

    def _name(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def _git(self, *arguments: str) -> bytes:
        return git(self.root, *arguments, variables=self._remote.variables)

    @cached_property
    def _objects(self) -> dict[tuple[str, str], str]:
        """The id of each, by its type and path."""
        try:
            listed = self._git("ls-tree", "-r", "-z", self._id)
        except GitError:
            if not self._remote.is_promised:
                raise
            self._remote.fetch([self._git("cat-file", "commit", self._id).split()[1].decode()])  # its tree
            listed = self._git("ls-tree", "-r", "-z", self._id)
        rows = (row.partition("\t") for row in fields(listed))
        return {(about.split()[1], name): about.split()[2] for about, _, name in rows}

    @cached_property
    def _old_names(self) -> dict[str, str]:
        """Of the files that were renamed since, by their new names."""
        compare = ("diff-index", "-z", "--cached", "--ignore-submodules", *PLAIN_DIFF)
        if self._missing:  # git finds renames by reading the files that went and came
            rows = [row.split() for row in fields(self._git(*compare, "--no-renames", "--raw", self._id, "--"))[::2]]
            went, came = [row[2] for row in rows if row[4] == "D"], [row[3] for row in rows if row[4] == "A"]
            if went and came:
                self._fetch(went + came)
        found = fields(self._git(*compare, "--find-renames", "--diff-filter=R", "--name-status", self._id, "--"))
        return dict(zip(found[2::3], found[1::3], strict=True))

    @cached_property
    def _missing(self) -> set[str]:
        """What a partial clone lacks of this commit, and of the one that is checked out."""
        if not self._remote.is_promised:
            return set()
        listed = self._git("rev-list", "--objects", "--missing=print", "--no-walk", "--quiet", self._id, "HEAD", "--")
        return {line[1:] for line in listed.decode().split() if line.startswith("?")}

    def _fetch(self, blobs: Iterable[str]) -> None:
        if lacking := self._missing.intersection(blobs):
            self._remote.fetch(sorted(lacking))
            self._missing -= lacking
