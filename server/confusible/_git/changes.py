"""What has changed in a file since a git commit, in whichever repository the file is."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

from confusible._errors import ConfusibleError
from confusible._files.decode import Encoding, decode
from confusible._git.client import GitError
from confusible._git.hunks import LineEdits
from confusible._git.repository import real_path, roots_above, up_to_root
from confusible._git.snapshot import Snapshot, snapshot_of


class Changes:
    """`ref` is looked up as git would in the first of `starts` whose repository holds the file, and has that commit."""

    def __init__(self, ref: str, starts: list[Path], on_note: Callable[[Path, str], None]) -> None:
        self._ref, self._on_note = ref, on_note
        self._roots_above, self._snapshot = cache(roots_above), cache(self._look_up)
        above = (self._roots_above(real_path(start)) for start in dict.fromkeys(starts))
        self._starts = list(dict.fromkeys(roots[0] for roots in above if roots))
        self._inner: dict[tuple[Snapshot, Path], Snapshot | None] = {}
        self._top = cache(self._top_of)

    def prepare(self, file: Path) -> None:
        """Raise unless the file is in a repository that has the commit."""
        real = real_path(file)
        if snapshot := self._holding(real, self._top(file.parent)):
            snapshot.expect(real)

    def of(self, file: Path, text: str, encoding: Encoding) -> LineEdits | None:
        """None if all of the file's text is new. A file that was only renamed has no edits."""
        real, data = real_path(file), encoding.encode(text)
        snapshot = self._holding(real, self._top(file.parent))
        try:
            old = snapshot.content(real, likely=data) if snapshot else None
        except GitError as error:
            raise ConfusibleError(f"--changed-since: {error}") from error
        if old is None:
            return None
        try:
            old_text = text if old == data else decode(old)[0]
        except ConfusibleError:  # it was not text then
            return None
        return LineEdits(old_text, text)

    def _top_of(self, folder: Path) -> Snapshot:
        folders, in_repository = up_to_root(real_path(folder))
        if not in_repository:
            raise ConfusibleError(f"--changed-since needs a git repository, and {folder} is in none")
        roots = [*filter(folders[0].is_relative_to, self._starts), folders[-1]]
        if found := next(filter(None, map(self._snapshot, roots)), None):
            return found
        raise ConfusibleError(
            f"--changed-since: {roots[0]} has no commit {self._ref!r}. In a shallow clone, fetch it first."
        )

    def _look_up(self, root: Path) -> Snapshot | None:
        try:
            return snapshot_of(root, self._ref)
        except GitError as error:
            raise ConfusibleError(f"--changed-since: {error}") from error

    def _holding(self, file: Path, top: Snapshot) -> Snapshot | None:
        """That of the innermost repository."""
        roots = self._roots_above(file.parent)
        if top.root not in roots:  # a link leads out of it
            return None
        snapshot = top
        for root in reversed(roots[: roots.index(top.root)]):
            if (snapshot, root) not in self._inner:
                self._inner[snapshot, root] = self._nested(snapshot, root)
            if not (inner := self._inner[snapshot, root]):
                return None
            snapshot = inner
        return snapshot

    def _nested(self, outer: Snapshot, root: Path) -> Snapshot | None:
        try:
            if found := outer.submodule(root):
                return found
            if outer.tracks(root):  # a submodule that was added since
                return None
            if found := snapshot_of(root, self._ref):
                return found
            why = f"this repository has no commit {self._ref!r}"
        except GitError as error:
            why = str(error)
        self._on_note(root, f"all its lines count as changed, as {why}")
        return None
