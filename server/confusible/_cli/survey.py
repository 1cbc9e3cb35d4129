"""From the paths and flags of `check` or `fix` to the findings that are to be shown."""

import os
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from confusible._baseline.file import NAME, Baseline, Baselines
from confusible._checking.finding import LocatedSlip
from confusible._checking.loading import absolute
from confusible._cli.jobs import Checked, Job, check_all
from confusible._cli.session import Session
from confusible._cli.terminal import complain
from confusible._errors import ConfusibleError
from confusible._prose.formats import format_name, format_of_path, format_of_text
from confusible._settings.values import Settings

if TYPE_CHECKING:
    from confusible._files.changes import Changes

STDIN = "-"

_LONGEST_SHEBANG = 256  # bytes, as in Linux


class Survey(Session):
    def __init__(self, arguments: Namespace) -> None:
        super().__init__(arguments)
        self.files = 0  # that were checked
        self.accepted = 0  # findings that a baseline left out
        self.unread = 0  # places whose prose could not be read
        self._arguments = arguments
        self._baselines = Baselines()
        self._baseline_in: dict[Path, Baseline] = {}
        # Where a new baseline may go, outside a repository.
        self._homes = [Path.cwd(), *map(absolute, filter(os.path.isdir, arguments.paths))]
        self._passed_over = {"excluded": 0, "of no known format": 0}
        self._changes: Changes | None = None
        if arguments.changed_since is not None:
            from confusible._files import changes  # slow to import

            self._changes = changes.Changes(arguments.changed_since)

    def check(self, paths: list[str]) -> Iterator[Checked]:
        """The files that could be checked, in order, with all their findings. The others are reported."""
        format = format_name(self._arguments.language) if self._arguments.language else None
        piped, jobs = list(self._piped(format)) if STDIN in paths else [], list(self._jobs(paths, format))
        if self._changes:
            _require_commit(self._changes, [*piped, *jobs])
        for checked in chain(check_all(piped, self.progress), check_all(jobs, self.progress)):
            name = checked.job.name
            if checked.error:
                self.fail(name, checked.error)
            elif checked.binary:
                complain(f"{name}: skipped, as it is a binary file", "note")
            else:
                self.files += 1
                self.unread += len(checked.unread)
                for line, reason in checked.unread:
                    complain(f"{name}:{line}: not checked: {reason}", "warning")
                yield checked
        self.progress.clear()
        if paths and not self.files and not self.failed:
            reasons = ", ".join(f"{count:,} {why}" for why, count in self._passed_over.items() if count)
            complain(f"no file was checked{f' ({reasons})' if reasons else ''}", "warning")

    def shown(self, checked: Checked) -> Checked:
        """Less the findings that the baseline accepts, or that the flags leave out."""
        findings, file = checked.findings, checked.job.file
        if not findings:
            return checked
        changed = set(self._changed(checked))
        if file and not self._arguments.no_baseline:
            baseline = self.baseline_in(file.parent)
            if baseline.problem:
                raise ConfusibleError(baseline.problem)
            old_first = sorted(findings, key=changed.__contains__)  # so that of two copies, the new one is left
            findings = sorted(baseline.unaccepted(file, old_first, checked.text), key=lambda finding: finding.start)
            self.accepted += len(checked.findings) - len(findings)
        least = self._arguments.min_confidence
        return replace(checked, findings=[one for one in findings if one in changed and one.confidence >= least])

    def baseline_in(self, folder: Path) -> Baseline:
        """As it was when it was first asked for."""
        if folder not in self._baseline_in:
            config = self.config_of(folder)
            self._baseline_in[folder] = self._baselines.of(folder, [config and config.parent, *self._homes])
        return self._baseline_in[folder]

    def _changed(self, checked: Checked) -> list[LocatedSlip]:
        if not self._changes or not checked.job.file:
            return checked.findings
        lines = self._changes.lines(checked.job.file, checked.text, checked.encoding)
        return [one for one in checked.findings if any(line in lines for line in range(one.line, one.end_line + 1))]

    def _piped(self, format: str | None) -> Iterator[Job]:
        name = self._arguments.stdin_filename
        file = absolute(name) if name else None
        if settings := self._settings_of(file):
            yield Job(name or STDIN, file, format or format_of_path(Path(name or STDIN)), settings, piped=True)

    def _jobs(self, paths: list[str], format: str | None) -> Iterator[Job]:
        @cache
        def job_for(path: Path) -> Job | None:
            if path.name == NAME or (self._arguments.known_formats and not format and not self._is_known(path)):
                return None
            if not (settings := self._settings_of(file := absolute(path))):
                return None
            return Job(str(path), file, format or format_of_path(path), settings, guessed=not format)

        named = (path for path in paths if path != STDIN)
        return filter(None, map(job_for, self.files_in(named, self._is_known, job_for)))

    def _settings_of(self, file: Path | None) -> Settings | None:
        settings = self.settings(file)
        self._passed_over["excluded"] += settings is None
        return settings

    def _is_known(self, path: Path) -> bool:
        known = bool(format_of_path(path) or (not path.suffix and _script_format(path)))
        self._passed_over["of no known format"] += not known
        return known


def _require_commit(changes: "Changes", jobs: list[Job]) -> None:
    """Before any check, so that a wrong commit is an error even where there is nothing to find."""
    for job in jobs:
        if not job.file:
            raise ConfusibleError("--changed-since needs --stdin-filename, to know which file standard input is")
        changes.prepare(job.file.parent)


def _script_format(path: Path) -> str | None:
    try:
        if not path.is_file():
            return None
        with path.open("rb") as stream:
            return format_of_text(stream.read(_LONGEST_SHEBANG).decode(errors="replace"))
    except OSError:
        return None
