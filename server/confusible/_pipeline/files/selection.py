"""From paths to the files that are checked, and why each of the others is not."""

import os
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from confusible._baseline.file import NAME
from confusible._checking.loading import absolute
from confusible._git.repository import real_path, roots_above
from confusible._pipeline.files.targets import STDIN, Target, targets_of
from confusible._pipeline.job import Job
from confusible._pipeline.listener import Listener
from confusible._pipeline.project import Project, given_format
from confusible._prose.formats import format_name, format_of_file, format_of_path
from confusible._prose.walking import WITHOUT_PROSE, is_test, why_passed_over
from confusible._settings.config import Resolved
from confusible._settings.values import Settings

if TYPE_CHECKING:
    from confusible._pipeline.files.generated import Provenance

EXCLUDED, UNKNOWN, BINARY, DANGLING = "excluded", "of no known format", "binary", "behind a broken link"


class Skipped(NamedTuple):
    name: str
    reason: str
    is_folder: bool = False


class Selection:
    """`language` is the format of every file. With `known_formats`, a named file is skipped if a walk would skip it.

    A file comes once, under the first of its names. With `own_names`, a link gives way to the file that it leads to.
    """

    def __init__(
        self,
        project: Project,
        listener: Listener,
        language: str | None = None,
        known_formats: bool = False,
        own_names: bool = False,
    ) -> None:
        self.project, self.listener = project, listener
        self.skipped: dict[Path, Skipped] = {}  # by real path
        self._language, self._known_formats = format_name(language) if language else None, known_formats
        self._own_names = own_names
        self._real_folder, self._roots_above = cache(real_path), cache(roots_above)
        self._settings: dict[Settings, Settings] = {}  # one object for all that are equal

    def piped(self, name: str | None) -> list[Job]:
        """Standard input, as if it were the file of that name."""
        job = self.named(name)
        return [replace(job, piped=True)] if job else []

    def named(self, name: str | None) -> Job | None:
        """One file, whatever its kind, unless it is excluded."""
        path, file = Path(name or STDIN), absolute(name) if name else None
        if not (resolved := self._resolved(file)):
            self.skip(path, EXCLUDED)
            return None
        format = self._given_format(resolved) or format_of_path(file or path)
        return Job(name or STDIN, file, format, self._vetted(resolved.settings))

    def jobs(self, paths: list[str]) -> list[Job]:
        jobs: dict[Path, Job] = {}  # by real path
        for target in targets_of(paths):
            for path in self._files(target):
                is_link = os.path.islink(path)  # noqa: PTH114 - never raises
                real = real_path(path) if is_link else self._real_folder(path.parent) / path.name
                if is_link and leads_nowhere(path, self.listener):
                    self.skip(path, DANGLING)
                elif isinstance(job := self._job(path, target), str):
                    self.skipped.setdefault(real, Skipped(str(path), job))
                elif job:
                    if outside := self._why_outside(real, is_link, target):
                        job = replace(job, outside=outside)
                    jobs[real] = self._as_one(jobs[real], job) if real in jobs else job
        for real in self.skipped.keys() & jobs.keys():
            del self.skipped[real]
        return list(jobs.values())

    def skip(self, path: Path, reason: str, is_folder: bool = False) -> None:
        self.skipped[absolute(path)] = Skipped(str(path), reason, is_folder)

    def _files(self, target: Target) -> Iterator[Path]:
        if not target.is_walked:
            yield target.path
            return
        from confusible._pipeline.files.walk import walk  # slow to import, and a check of one file does without

        def wanted(folder: Path) -> bool:
            return not target.glob or target.leads_into(absolute(folder))

        found, on_skip = False, partial(self.skip, is_folder=True)
        if os.path.isdir(target.path):  # noqa: PTH112
            for path in walk(target.path, self.listener.fail, self.listener.note, on_skip, wanted):
                if not target.glob or target.covers(absolute(path)):
                    found = True
                    yield path
        if target.glob and not found:
            self.listener.fail(target.name, "no file matches this pattern. Files that git ignores do not count")

    def _job(self, path: Path, target: Target) -> Job | str | None:
        """Or why the file is skipped. A baseline, which quotes slips, is left out without a word."""
        if path.name == NAME:
            return None
        if not (resolved := self._resolved(file := absolute(path))):
            return EXCLUDED
        given, by_name, strings = self._given_format(resolved), format_of_path(file), True
        if by_name in WITHOUT_PROSE and not (resolved.format or (self._language and not target.is_walked)):
            return WITHOUT_PROSE[by_name]
        if target.is_walked or self._known_formats:
            known = given_format(resolved) or by_name or format_of_file(path)
            as_if_named = not target.is_walked or target.spells_out(file)
            if not known and not (as_if_named and (self._language or not self._known_formats)):
                return UNKNOWN
            if made_by_others := self._provenance.of(file, given or known):
                return made_by_others
            if not (as_if_named and not self._known_formats):
                if not resolved.format and known and (reason := why_passed_over(file, known)):
                    return reason
                strings = not is_test(self._from_root(file, target))
        settings = self._vetted(resolved.settings)
        return Job(str(path), file, given or by_name, settings, guessed=not given, strings=strings)

    def _from_root(self, file: Path, target: Target) -> Path:
        """Its path in its repository, or failing that from the folder that the user is in or has named."""
        starts = [*self._roots_above(file.parent), Path.cwd(), absolute(target.path).parent]
        return file.relative_to(next((start for start in starts if file.is_relative_to(start)), file.parent))

    def _resolved(self, file: Path | None) -> Resolved | None:
        """None if it is excluded."""
        resolved = self.project.resolved(file)
        self.listener.vet_config(resolved.problems)
        return None if resolved.excluded else resolved

    def _vetted(self, settings: Settings) -> Settings:
        self.listener.vet_settings(settings)
        return self._settings.setdefault(settings, settings)

    def _given_format(self, resolved: Resolved) -> str | None:
        if self._language or not resolved.format:
            return self._language
        self._vetted(resolved.settings)  # the listener learns of it, if there is no such format
        return given_format(resolved)

    def _why_outside(self, real: Path, is_link: bool, target: Target) -> str | None:
        """Whether a walk has reached beyond what it was given."""
        if not target.is_walked:
            return None
        if is_link:
            return f"it is a link to {real}, which is not among the files to fix"
        roots, start = self._roots_above(real.parent), self._real_folder(target.path)
        # A folder that is in no repository may hold several projects, and each of those was asked for.
        home = len(self._roots_above(start)) or 1
        return "it is in a submodule or a repository of its own" if len(roots) > home else None

    def _as_one(self, first: Job, later: Job) -> Job:
        """For two names of a file. A link that a walk met gives way if it would have the file read in another way."""
        if not first.outside or later.outside:
            return first
        is_alike = (first.format, first.settings) == (later.format, later.settings)
        return replace(first, outside=None) if is_alike and not self._own_names else later

    @cached_property
    def _provenance(self) -> "Provenance":
        from confusible._pipeline.files.generated import Provenance  # a check of named files does without

        return Provenance()


def leads_nowhere(path: Path, listener: Listener) -> bool:
    """If so, the user is told."""
    if dangling := os.path.islink(path) and not os.path.exists(path):  # noqa: PTH110, PTH114 - never raise
        listener.note(path, "skipped, as it is a link that leads nowhere")
    return dangling
