"""The lines of a file that differ from a git commit.

`git diff` on the work tree would run the repository's filters, and counts lines in bytes. So the old version is
taken from the commit, and the two are compared as decoded text.
"""

import hashlib
import os
import re
import tempfile
from collections.abc import Container
from functools import cached_property
from pathlib import Path

from confusible._errors import ConfusibleError
from confusible._files.decode import Encoding, decode
from confusible._files.git import GitError, fields, git
from confusible._files.lines import LINE_END
from confusible._files.repository import is_root, up_to_root

_HUNK = re.compile(rb"^@@ -\S+ \+(\d+)(?:,(\d+))? @@", re.MULTILINE)
_PLAIN_DIFF = ("--no-ext-diff", "--no-textconv", "--no-color")
_SHA1_DIGITS = 40


class Changes:
    def __init__(self, ref: str) -> None:
        self._ref = ref
        self._commits: dict[Path, _Commit] = {}  # by a repository's root, and by each folder that was asked about

    def prepare(self, folder: Path) -> None:
        """Raise unless the folder is in a repository that has the commit."""
        if folder not in self._commits:
            folders, in_repository = up_to_root(Path(os.path.realpath(folder)))
            if not in_repository:
                raise ConfusibleError(f"--changed-since needs a git repository, and {folder} is in none")
            self._commits[folder] = self._commits.get(folders[-1]) or _Commit(folders[-1], self._ref)
            self._commits[folders[-1]] = self._commits[folder]

    def lines(self, file: Path, text: str, encoding: Encoding) -> Container[int]:
        """The numbers of the lines that are new in a file's text. A file that was only renamed has none."""
        self.prepare(file.parent)
        return self._commits[file.parent].lines(Path(os.path.realpath(file)), text, encoding)


class _Commit:
    def __init__(self, root: Path, ref: str) -> None:
        self._root = root
        self._submodules: dict[str, _Commit] = {}
        try:
            named = git(root, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{ref}^{{commit}}", fine=(0, 1))
        except GitError as error:
            raise ConfusibleError(f"--changed-since: {error}") from error
        self._id = named.decode().strip()
        if not self._id.isalnum():
            raise ConfusibleError(f"--changed-since: {root} has no commit {ref!r}. In a shallow clone, fetch it first.")

    def lines(self, file: Path, text: str, encoding: Encoding) -> Container[int]:
        everything = range(1, len(text) + 2)
        if not file.is_relative_to(self._root):
            return everything
        relative = file.relative_to(self._root)
        for folder in map(Path.as_posix, reversed(relative.parents)):
            if (pinned := self._objects.get(("commit", folder))) and is_root(self._root / folder):
                self._submodules[folder] = self._submodules.get(folder) or _Commit(self._root / folder, pinned)
                return self._submodules[folder].lines(file, text, encoding)
        name = relative.as_posix()
        blob = self._objects.get(("blob", name)) or self._objects.get(("blob", self._old_names.get(name, "")))
        if not blob:
            return everything
        data = encoding.encode(text)
        algorithm = "sha1" if len(blob) == _SHA1_DIGITS else "sha256"
        if hashlib.new(algorithm, b"blob %d\0" % len(data) + data, usedforsecurity=False).hexdigest() == blob:
            return ()
        data = git(self._root, "cat-file", "blob", blob)
        try:
            old = decode(data)[0]
        except ConfusibleError:  # it was not text then
            return everything
        return _new_lines(old, text)

    @cached_property
    def _objects(self) -> dict[tuple[str, str], str]:
        """The id of each, by its type and path."""
        rows = (row.partition("\t") for row in fields(git(self._root, "ls-tree", "-r", "-z", self._id)))
        return {(about.split()[1], name): about.split()[2] for about, _, name in rows}

    @cached_property
    def _old_names(self) -> dict[str, str]:
        """Of the files that were renamed since, by their new names."""
        renames = ("--cached", "--find-renames", "--diff-filter=R", "--name-status", "--ignore-submodules")
        found = fields(git(self._root, "diff-index", "-z", *renames, *_PLAIN_DIFF, self._id, "--"))
        return dict(zip(found[2::3], found[1::3], strict=True))


def _new_lines(old: str, new: str) -> set[int]:
    old, new = (LINE_END.sub("\n", text).removesuffix("\n") + "\n" for text in (old, new))
    if old == new:
        return set()
    with tempfile.TemporaryDirectory() as folder:
        for name, text in (("old", old), ("new", new)):
            Path(folder, name).write_bytes(text.encode())
        bare = ("--no-index", "--text", "--unified=0", "--inter-hunk-context=0", *_PLAIN_DIFF)
        patch = git(Path(folder), "--git-dir=none", "diff", *bare, "old", "new", fine=(0, 1))
    return {int(first) + step for first, count in _HUNK.findall(patch) for step in range(int(count or 1))}
