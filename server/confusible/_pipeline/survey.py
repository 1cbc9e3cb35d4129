"""From a command's paths to the findings that are to be shown."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from confusible._errors import ConfusibleError
from confusible._pipeline.files.selection import BINARY, Selection, Skipped
from confusible._pipeline.files.targets import STDIN, targets_of
from confusible._pipeline.findings.batches import check_all
from confusible._pipeline.job import Checked
from confusible._prose.walking import KINDS

if TYPE_CHECKING:
    from confusible._pipeline.findings.since import Since


class Shown(NamedTuple):
    """Which findings are."""

    changed_since: str | None = None  # a git commit
    min_confidence: float = 0.0
    accepted_too: bool = False


class Survey:
    def __init__(self, selection: Selection, shown: Shown) -> None:
        self.project, self.listener = selection.project, selection.listener
        self.files = 0  # that were checked
        self.accepted = 0  # findings that a baseline left out
        self.unread: list[tuple[str, int, str]] = []  # a file, a line, and why the prose there could not be read
        self._selection, self._shown = selection, shown
        self._since: Since | None = None

    @property
    def skipped(self) -> list[Skipped]:
        return list(self._selection.skipped.values())

    def why_skipped(self) -> str:
        """How many files there are for each reason."""
        reasons = Counter(one.reason for one in self.skipped if not one.is_folder)
        return ", ".join(
            f"{count:,} {reason}{'s' * (count > 1 and reason in KINDS)}" for reason, count in sorted(reasons.items())
        )

    def check(self, paths: list[str], stdin_name: str | None = None) -> Iterator[Checked]:
        """The files that could be checked, in order, with all their findings. The others are reported."""
        listener = self.listener
        piped, jobs = self._selection.piped(stdin_name) if STDIN in paths else [], self._selection.jobs(paths)
        if self._shown.changed_since is not None:
            from confusible._pipeline.findings import since  # slow to import

            self._since = since.Since(self._shown.changed_since, targets_of(paths), listener.note)
            self._since.prepare([*piped, *jobs])
        for checked in chain(check_all(piped, listener.show_progress), check_all(jobs, listener.show_progress)):
            name = checked.job.name
            if checked.error:
                listener.fail(name, checked.error)
            elif checked.binary:
                listener.note(name, "skipped, as it is a binary file")
                self._selection.skip(Path(name), BINARY)
            else:
                self.files += 1
                for line, reason in checked.unread:
                    self.unread.append((name, line, reason))
                    listener.tell(f"{name}:{line}: not checked: {reason}", "warning")
                yield checked
        listener.show_progress(None)
        if paths and not self.files and not listener.failed:
            reasons = self.why_skipped()
            listener.tell(f"no file was checked{f' ({reasons})' if reasons else ''}", "warning")

    def shown(self, checked: Checked) -> Checked:
        """Less the findings that the baseline accepts, or that are not asked for."""
        findings, file = checked.findings, checked.job.file
        if not findings:
            return checked
        changed = set(self._since.new_findings(checked) if self._since else findings)
        if file and not self._shown.accepted_too:
            baseline = self.project.baseline_of(file)
            if baseline.problem:
                raise ConfusibleError(baseline.problem)
            old_first = sorted(findings, key=changed.__contains__)  # so that of two copies, the new one is left
            findings = sorted(baseline.unaccepted(file, old_first, checked.text), key=lambda finding: finding.start)
            self.accepted += len(checked.findings) - len(findings)
        least = self._shown.min_confidence
        return replace(checked, findings=[one for one in findings if one in changed and one.confidence >= least])
