"""Baseline files: which one a document has, what it accepts, and changes to it."""

import os
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from confusible._baseline.entry import Entry, entry_of, match
from confusible._baseline.stored import Entries, parse, render
from confusible._checking.finding import LocatedSlip
from confusible._errors import ConfusibleError
from confusible._files.atomic import locked, rewrite
from confusible._files.decode import read_text, stamp
from confusible._files.repository import up_to_root

NAME = ".confusible-baseline"


@dataclass(frozen=True)
class Baseline:
    """One file as it was read. It need not exist yet. Documents are given by absolute paths under its folder."""

    path: Path
    entries: Entries = field(default_factory=dict, compare=False)
    problem: str | None = None  # why it cannot be read, in which case it accepts nothing

    def name_of(self, document: Path) -> str:
        return unicodedata.normalize("NFC", document.relative_to(self.path.parent).as_posix())  # macOS decomposes

    def matches(self, document: Path, findings: Sequence[LocatedSlip], text: str) -> dict[int, Entry]:
        return match(self.entries.get(self.name_of(document), ()), findings, text)

    def unaccepted(self, document: Path, findings: Sequence[LocatedSlip], text: str) -> list[LocatedSlip]:
        """Give it all the findings in the document's `text`, as an entry accepts only one of several copies."""
        accepted = self.matches(document, findings, text)
        return [finding for at, finding in enumerate(findings) if at not in accepted]

    def accept(self, document: Path, finding: LocatedSlip, text: str) -> None:
        """Add one finding to the file."""
        with self.editing() as entries:
            entries.setdefault(self.name_of(document), []).append(entry_of(finding, text))

    @contextmanager
    def editing(self, merging: bool = False) -> Iterator[Entries]:
        """The entries that the file has now, which are written back. If `merging`, it may have merge conflicts."""
        try:
            if self.path.is_symlink():  # a cloned repository must not be able to point a write at some other file
                raise ConfusibleError("it is a link, and a baseline is never written through a link")
            with locked(self.path.parent):
                old = read_text(self.path)[0] if self.path.exists() else ""
                entries = parse(old, merging)
                yield entries
                new = render(entries).replace("\n", "\r\n" if "\r\n" in old else "\n")
                if new != old:
                    rewrite(self.path, new.encode())
        except (ConfusibleError, OSError) as error:
            reason = getattr(error, "strerror", None) or error
            raise ConfusibleError(f"{self.path} was not changed: {reason}") from error


class Baselines:
    """Baseline files, read again when they change. `stamps` gets the first of every file that is read or looked for."""

    def __init__(self, stamps: dict[Path, object] | None = None) -> None:
        self._stamps = {} if stamps is None else stamps
        self._read: dict[Path, tuple[object, Baseline]] = {}

    def of(self, folder: Path, homes: Iterable[Path | None] = ()) -> Baseline:
        """The baseline of the documents in a folder: the nearest one above them, within their repository.

        If there is none, its place is the repository's root. Outside a repository, it is the outermost of `homes`
        that holds the folder, such as those of the config file and the workspace, or else the folder itself.
        """
        folders, in_repository = up_to_root(folder)
        for path in (above / NAME for above in folders):
            now = stamp(path)
            self._stamps.setdefault(path, now)
            if now or os.path.lexists(path):
                if path not in self._read or self._read[path][0] != now:
                    self._read[path] = now, _read(path)
                return self._read[path][1]
        places = folders if in_repository else [folder, *filter(set(homes).__contains__, folders)]
        return Baseline(places[-1] / NAME)


def _read(path: Path) -> Baseline:
    try:
        return Baseline(path, parse(read_text(path)[0]))
    except ConfusibleError as error:
        return Baseline(path, problem=f"{path}: {error}")
