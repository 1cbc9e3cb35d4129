"""Baseline files: which one a document has, what it accepts, and changes to it."""

import os
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

from confusible._baseline.entry import Entry, entry_of, match
from confusible._baseline.stored import Entries, parse, render
from confusible._checking.finding import LocatedSlip
from confusible._errors import ConfusibleError
from confusible._files.atomic import locked, rewrite
from confusible._files.decode import read_text, stamp
from confusible._git.repository import real_path, up_to_root

NAME = ".confusible-baseline"


@dataclass(frozen=True)
class Baseline:
    """One file as it was read. It need not exist yet. Documents are given by absolute paths under its folder."""

    path: Path
    entries: Entries = field(default_factory=dict, compare=False)
    problem: str | None = None  # why it cannot be read, in which case it accepts nothing

    def name_of(self, document: Path) -> str:
        """Under which its entries are: the name that has some already, or else that of the file behind any links."""
        return self.names_of(document)[0]

    def names_of(self, document: Path) -> list[str]:
        """All that lead to its file and have entries, and last the one that it would be given."""
        real = real_path(document)
        inside = real.is_relative_to(self._folder)
        own = _normal((real.relative_to(self._folder) if inside else document.relative_to(self.path.parent)).as_posix())
        others = [name for name in self._links.get(real, ()) if name != own]
        return [own, *others] if own in self.entries else [*others, own]

    def file_of(self, name: str) -> Path:
        return self.path.parent / _local(name)

    def entries_of(self, document: Path) -> list[Entry]:
        """A finding that is recorded under two names is still one finding."""
        found: list[Entry] = []
        for name in self.names_of(document):
            known = {entry.quote for entry in found}
            found += [entry for entry in self.entries.get(name, ()) if entry.quote not in known]
        return found

    def matches(self, document: Path, findings: Sequence[LocatedSlip], text: str) -> dict[int, Entry]:
        return match(self.entries_of(document), findings, text) if self.entries else {}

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

    @cached_property
    def _folder(self) -> Path:
        return real_path(self.path.parent)

    @cached_property
    def _links(self) -> dict[Path, list[str]]:
        """The names of the entries that go through a link, by the file that they lead to."""
        links: dict[Path, list[str]] = {}
        real_folder = cache(lambda name: real_path(self._folder / name))
        for name in (name for name in sorted(self.entries) if "\0" not in name):
            folder, _, last = _local(name).rpartition("/")
            path = real_folder(folder) / last
            if (real := real_path(path) if os.path.islink(path) else path) != self._folder / folder / last:  # noqa: PTH114
                links.setdefault(real, []).append(name)
        return links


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


def baseline_of(document: Path, in_folder: Callable[[Path], Baseline]) -> Baseline:
    """A link has that of the file it leads to, unless that is outside the project, or the link has its own entries."""
    named, real = in_folder(document.parent), real_path(document)
    if real == document or named.entries_of(document):
        return named
    folders, in_repository = up_to_root(document.parent)
    if not real.is_relative_to(real_path(folders[-1] if in_repository else named.path.parent)):
        return named
    own = in_folder(real.parent)
    is_another = real_path(own.path.parent) != real_path(named.path.parent)
    return own if is_another and (os.path.lexists(own.path) or up_to_root(real.parent)[1]) else named


def _normal(name: str) -> str:
    """macOS decomposes accents, and in an ASCII locale they come as bytes."""
    with suppress(UnicodeError):
        name = name.encode(errors="surrogateescape").decode(errors="surrogateescape")
    return unicodedata.normalize("NFC", name)


def _local(name: str) -> str:
    """As this locale spells a name that is stored."""
    try:
        return os.fsdecode(os.fsencode(name))
    except UnicodeError:
        return os.fsdecode(name.encode(errors="surrogateescape"))


def _read(path: Path) -> Baseline:
    try:
        return Baseline(path, parse(read_text(path)[0]))
    except ConfusibleError as error:
        return Baseline(path, problem=f"{path}: {error}")
