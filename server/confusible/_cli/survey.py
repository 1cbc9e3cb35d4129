"""From the paths and flags of `check` or `fix` to the findings that are to be shown."""

from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from confusible._baseline.file import Baseline, Baselines, baseline_of
from confusible._cli.jobs import Checked, check_all
from confusible._cli.selection import BINARY, Selection, Skipped
from confusible._cli.session import Session, note
from confusible._cli.terminal import complain
from confusible._errors import ConfusibleError
from confusible._pipeline.files.targets import STDIN, targets_of

if TYPE_CHECKING:
    from confusible._cli.since import Since


class Survey(Session):
    def __init__(self, arguments: Namespace) -> None:
        super().__init__(arguments)
        self.files = 0  # that were checked
        self.accepted = 0  # findings that a baseline left out
        self.unread: list[tuple[str, int, str]] = []  # a file, a line, and why the prose there could not be read
        self._arguments = arguments
        self._selection = Selection(self, arguments)
        self._baselines = Baselines()
        self._baseline_in: dict[Path, Baseline] = {}
        targets = targets_of(arguments.paths)
        # Where a new baseline may go, outside a repository.
        self._homes = [Path.cwd(), *(target.folder for target in targets if target.is_walked)]
        self._since: Since | None = None
        if arguments.changed_since is not None:
            from confusible._cli import since  # slow to import

            self._since = since.Since(arguments.changed_since, targets)

    @property
    def skipped(self) -> list[Skipped]:
        return list(self._selection.skipped.values())

    def why_skipped(self) -> str:
        """How many files there are for each reason."""
        reasons = Counter(one.reason for one in self.skipped if not one.is_folder)
        return ", ".join(f"{count:,} {reason}" for reason, count in sorted(reasons.items()))

    def check(self, paths: list[str]) -> Iterator[Checked]:
        """The files that could be checked, in order, with all their findings. The others are reported."""
        piped, jobs = self._selection.piped() if STDIN in paths else [], self._selection.jobs(paths)
        if self._since:
            self._since.prepare([*piped, *jobs])
        for checked in chain(check_all(piped, self.progress), check_all(jobs, self.progress)):
            name = checked.job.name
            if checked.error:
                self.fail(name, checked.error)
            elif checked.binary:
                note(name, "skipped, as it is a binary file")
                self._selection.skip(Path(name), BINARY)
            else:
                self.files += 1
                for line, reason in checked.unread:
                    self.unread.append((name, line, reason))
                    complain(f"{name}:{line}: not checked: {reason}", "warning")
                yield checked
        self.progress.clear()
        if paths and not self.files and not self.failed:
            reasons = self.why_skipped()
            complain(f"no file was checked{f' ({reasons})' if reasons else ''}", "warning")

    def shown(self, checked: Checked) -> Checked:
        """Less the findings that the baseline accepts, or that the flags leave out."""
        findings, file = checked.findings, checked.job.file
        if not findings:
            return checked
        changed = set(self._since.new_findings(checked) if self._since else findings)
        if file and not self._arguments.no_baseline:
            baseline = self.baseline_of(file)
            if baseline.problem:
                raise ConfusibleError(baseline.problem)
            old_first = sorted(findings, key=changed.__contains__)  # so that of two copies, the new one is left
            findings = sorted(baseline.unaccepted(file, old_first, checked.text), key=lambda finding: finding.start)
            self.accepted += len(checked.findings) - len(findings)
        least = self._arguments.min_confidence
        return replace(checked, findings=[one for one in findings if one in changed and one.confidence >= least])

    def baseline_of(self, file: Path) -> Baseline:
        return baseline_of(file, self.baseline_in)

    def baseline_in(self, folder: Path) -> Baseline:
        """As it was when it was first asked for."""
        if folder not in self._baseline_in:
            config = self.config_of(folder)
            self._baseline_in[folder] = self._baselines.of(folder, [config and config.parent, *self._homes])
        return self._baseline_in[folder]
