"""`confusible check --update-baseline`"""

import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from confusible._baseline.entry import Entry, entry_of, match
from confusible._baseline.file import Baseline
from confusible._baseline.stored import Entries
from confusible._checking.loading import absolute
from confusible._cli.jobs import Checked
from confusible._cli.survey import STDIN, Survey
from confusible._cli.terminal import inert, plural


def update_baselines(survey: Survey, paths: list[str]) -> Iterator[str]:
    """Record the findings in these paths, and say what changed in each baseline. Other files keep their entries."""
    scope = [absolute(path) for path in paths if path != STDIN]
    work: dict[Baseline, dict[str, Checked]] = {}
    for checked in survey.check(paths):
        assert checked.job.file
        baseline = survey.baseline_in(checked.job.file.parent)
        work.setdefault(baseline, {})[baseline.name_of(checked.job.file)] = checked
    for path in scope:  # its files may all be gone
        baseline = survey.baseline_in(path if os.path.isdir(path) else path.parent)  # noqa: PTH112 - never raises
        if baseline.entries or baseline.problem:
            work.setdefault(baseline, {})
    for baseline, files in work.items():
        with baseline.editing(merging=True) as entries:
            before = _counted(entries)
            for name in entries.keys() - files.keys():
                if _is_stale(survey, baseline, baseline.path.parent / name, scope):
                    del entries[name]
            for name, checked in files.items():
                kept = match(entries.get(name, ()), checked.findings, checked.text)
                entries[name] = _renewed(checked, kept)
            after = _counted(entries)
        change = f"{(after - before).total():,} added, {(before - after).total():,} dropped"
        yield inert(f"{_shown(baseline.path)} accepts {plural(after.total(), 'finding')}: {change}.")


def _renewed(checked: Checked, kept: dict[int, Entry]) -> list[Entry]:
    """An entry that still serves stays as it is, so that the file's diff shows only what came and went."""
    return [kept.get(at) or entry_of(finding, checked.text) for at, finding in enumerate(checked.findings)]


def _is_stale(survey: Survey, baseline: Baseline, file: Path, scope: list[Path]) -> bool:
    """Of a file that was not checked. One that could not be read, or that a flag left out, keeps its entries."""
    if not any(map(file.is_relative_to, scope)):
        return False
    gone = not os.path.exists(file)  # noqa: PTH110 - never raises
    return gone or survey.config_excludes(file) or survey.baseline_in(file.parent) != baseline


def _counted(entries: Entries) -> Counter[tuple[str, str]]:
    return Counter((name, entry.quote) for name in entries for entry in entries[name])


def _shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
