"""`--changed-since`: the findings that the changes since a commit have brought."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from confusible._checking.finding import LocatedSlip
from confusible._errors import ConfusibleError
from confusible._git.changes import Changes
from confusible._pipeline.files.targets import Target
from confusible._pipeline.findings.batches import check_again
from confusible._pipeline.job import Checked, Job


class Since:
    def __init__(self, ref: str, targets: list[Target], note: Callable[[Path, str], None]) -> None:
        self._changes = Changes(ref, [Path.cwd(), *(target.folder for target in targets)], note)

    def prepare(self, jobs: list[Job]) -> None:
        """Before any check, so that a wrong commit is an error even where there is nothing to find."""
        for job in jobs:
            if not job.file:
                raise ConfusibleError("--changed-since needs --stdin-filename, to know which file standard input is")
            self._changes.prepare(job.file)

    def new_findings(self, checked: Checked) -> list[LocatedSlip]:
        """Those on a changed line, and those that a change to another line has made.

        A deleted line can leave a word missing, and a new subject can leave the verb on the next line wrong. Even
        another paragraph may have vouched for a word, or switched the check off. Only a check of the old text tells
        such a slip from one that was there before.
        """
        assert checked.job.file
        edits = self._changes.of(checked.job.file, checked.text, checked.encoding)
        if edits is None:
            return checked.findings
        new = {one for one in checked.findings if edits.has_changed(one.line, one.end_line)}
        if not edits.is_empty and (doubtful := [one for one in checked.findings if one not in new]):
            old: set[object] = set()
            with suppress(ConfusibleError):  # it could not be read then
                old = {(one.line, one.column, one.text.split()[0], one.rule) for one in check_again(checked, edits.old)}
            new.update(
                one
                for one in doubtful
                if (edits.old_line(one.line), one.column, one.text.split()[0], one.rule) not in old
            )
        return [one for one in checked.findings if one in new]
