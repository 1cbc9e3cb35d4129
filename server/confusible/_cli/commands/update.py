"""`confusible check --update-baseline`, and `--prune-baseline`, which is the same but adds no entry."""

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from confusible._baseline.entry import Entry, entry_of, match
from confusible._baseline.file import Baseline
from confusible._baseline.stored import Entries
from confusible._cli.terminal import inert, plural
from confusible._git.absent import Absences
from confusible._git.client import GitError
from confusible._git.repository import real_path
from confusible._pipeline.files.targets import targets_of
from confusible._pipeline.job import Checked
from confusible._pipeline.survey import Survey


class Update:
    """Of the entries for some paths. Other files keep theirs."""

    def __init__(self, survey: Survey, paths: list[str], accepting: bool) -> None:
        self._survey, self._paths, self._accepting = survey, paths, accepting
        self._targets = targets_of(paths)
        self._absences = Absences()
        self._unaccepted = 0

    def run(self, stdin_name: str | None) -> Iterator[str]:
        """Says what changed in each baseline."""
        work = self._work(stdin_name)
        for baseline, files in work.items():
            if self._accepting or os.path.lexists(baseline.path):
                yield self._change(baseline, files)
            else:
                self._unaccepted += sum(len(checked.findings) for checked in files)
        if not self._accepting and not any(os.path.lexists(baseline.path) for baseline in work):
            yield "There is no baseline to prune."
        if self._unaccepted:
            yield f"{plural(self._unaccepted, 'other finding')} will still fail `confusible check`."

    def _work(self, stdin_name: str | None) -> dict[Baseline, list[Checked]]:
        work: dict[Baseline, list[Checked]] = {}
        for checked in self._survey.check(self._paths, stdin_name):
            assert checked.job.file
            work.setdefault(self._survey.project.baseline_of(checked.job.file), []).append(checked)
        for target in self._targets:  # its files may all be gone
            baseline = self._survey.project.baseline_in(target.folder)
            if baseline.entries or baseline.problem:
                work.setdefault(baseline, [])
        return work

    def _change(self, baseline: Baseline, files: list[Checked]) -> str:
        with baseline.editing(merging=True) as entries:
            before, now = _counted(entries), replace(baseline, entries=dict(entries))
            renewed = {}
            for checked in files:
                assert checked.job.file
                renewed[now.name_of(checked.job.file)] = self._renewed(checked, now.entries_of(checked.job.file))
                for name in now.names_of(checked.job.file):
                    entries.pop(name, None)
            for name in list(entries):
                if self._is_stale(baseline, baseline.file_of(name)):
                    del entries[name]
            entries.update(renewed)
            after = _counted(entries)
        change = f"{(after - before).total():,} added, " * self._accepting + f"{(before - after).total():,} dropped"
        return inert(f"{_shown(baseline.path)} accepts {plural(after.total(), 'finding')}: {change}.")

    def _renewed(self, checked: Checked, entries: list[Entry]) -> list[Entry]:
        """An entry that still serves stays as it is, so that the file's diff shows only what came and went."""
        matched = match(entries, checked.findings, checked.text)
        kept = entries if checked.unread else list(matched.values())  # the others may be of what was not read
        new = [finding for at, finding in enumerate(checked.findings) if at not in matched]
        if self._accepting:
            return kept + [entry_of(finding, checked.text) for finding in new]
        self._unaccepted += len(new)
        return kept

    def _is_stale(self, baseline: Baseline, file: Path) -> bool:
        """Of a file that was not checked. One that could not be read, or that a flag left out, keeps its entries."""
        if not any(target.covers(file) for target in self._targets):
            return False
        if self._survey.project.config_excludes(file):
            return True
        try:
            file.stat()
        except (FileNotFoundError, NotADirectoryError):
            return not self._may_come_back(file)
        except (OSError, ValueError):
            return False
        return real_path(self._survey.project.baseline_of(file).path) != real_path(baseline.path)

    def _may_come_back(self, file: Path) -> bool:
        try:
            return self._absences.is_left_out(file)
        except GitError as error:
            why = f"it keeps its entries, as git cannot say whether it was deleted: {error}"
            self._survey.listener.note(_shown(file), why)
            return True


def _counted(entries: Entries) -> Counter[tuple[str, str]]:
    return Counter((name, entry.quote) for name in entries for entry in entries[name])


def _shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
