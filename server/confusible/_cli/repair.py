"""Make the chosen fixes in one file, and record the findings that are to stay."""

import html
import re
from bisect import bisect_right
from collections import Counter
from functools import cached_property
from itertools import accumulate
from pathlib import Path

from confusible._baseline.entry import entry_of
from confusible._baseline.file import Baseline
from confusible._checking.finding import LocatedSlip
from confusible._errors import ConfusibleError
from confusible._files.atomic import rewrite
from confusible._pipeline.findings.batches import check_again
from confusible._pipeline.job import Checked
from confusible._prose.edits.edit import Edit
from confusible._prose.edits.planning import plan_edits

Fixes = dict[LocatedSlip, str]

_FOR_REVIEW = "its set only shows it for review, and it may be right. Plain `fix` asks about it"
_REFERENCE = re.compile(r"&#?\w{2,10};")


class Repair:
    """`checked` has all the file's findings, and `shown` those that are up for a fix."""

    def __init__(self, checked: Checked, shown: list[LocatedSlip]) -> None:
        self.checked, self.shown = checked, shown
        self.fixed: list[LocatedSlip] = []  # as the file now is
        self._edits: list[Edit] = []

    @cached_property
    def suggested(self) -> Fixes:
        """The fixes that are made without a question: by `--yes`, `--diff` and the answer "all"."""
        return {finding: finding.suggestions[0] for finding in self.shown if finding not in self.withheld}

    @cached_property
    def withheld(self) -> dict[LocatedSlip, str]:
        """The other findings, and why only an answer to their own question fixes them."""
        return {
            finding: _FOR_REVIEW if finding.for_review else f"{finding.held}. Plain `fix` asks about it"
            for finding in self.shown
            if finding.for_review or finding.held
        }

    def plan(self, fixes: Fixes) -> tuple[list[Edit], dict[LocatedSlip, str]]:
        """The edits for these fixes, and why each of the others cannot be made."""
        wanted, left = {}, {}
        for finding, fix in fixes.items():
            lacking = [character for character in fix if not self.checked.encoding.holds(character)]
            if lacking and self.checked.format != "html" and not (finding.quoting and finding.quoting.wide):
                left[finding] = f'the encoding, {self.checked.encoding.name}, has no "{lacking[0]}"'
            else:
                wanted[Edit(finding.start, finding.end, fix)] = finding
        quotings = {finding.start: finding.quoting for finding in fixes}
        edits, refused = plan_edits(self.checked.text, self.checked.format, wanted, quotings)
        edits = [edit._replace(text="".join(map(self._held, edit.text))) for edit in edits]
        return edits, left | {wanted[edit]: reason for edit, reason in refused.items()}

    def text_with(self, edits: list[Edit]) -> str:
        text, parts, done = self.checked.text, [], 0
        for edit in edits:
            parts += [text[done : edit.start], edit.text]
            done = edit.end
        return "".join([*parts, text[done:]])

    def write(self, fixes: Fixes) -> dict[LocatedSlip, str]:
        """Leave the file with these fixes and no others, and say why any was left. It may be called again."""
        edits, left = self.plan(fixes)
        if edits != self._edits:
            path, encode = Path(self.checked.job.name), self.checked.encoding.encode
            if not path.is_file() or path.read_bytes() != encode(self.text_with(self._edits)):
                raise ConfusibleError("the file has changed since it was checked")
            rewrite(path, encode(self.text_with(edits)))
        self._edits, self.fixed = edits, [finding for finding in fixes if finding not in left]
        return left

    def record(self, baseline: Baseline, remembered: list[LocatedSlip]) -> None:
        """After the last write. An entry quotes its sentence, so one that a fix has touched is made anew."""
        file, findings, old_text = self.checked.job.file, self.checked.findings, self.checked.text
        assert file
        accepted = {findings[at]: entry for at, entry in baseline.matches(file, findings, old_text).items()}
        fixed = set(self.fixed)
        kept = dict.fromkeys([*(one for one in accepted if one not in fixed), *remembered])
        if not kept:
            return
        text = self.text_with(self._edits)
        now = {one.start: one for one in (check_again(self.checked, text) if self._edits else findings)}
        ends = [edit.end for edit in self._edits]
        shifts = [0, *accumulate(len(edit.text) - (edit.end - edit.start) for edit in self._edits)]
        changes = []
        for finding in kept:
            later = now.get(finding.start + shifts[bisect_right(ends, finding.start)])
            old, new = accepted.get(finding), entry_of(later, text) if later else entry_of(finding, old_text)
            if not old or old.quote != new.quote:
                changes.append((old, new))
        if changes:
            with baseline.editing() as entries:
                name = baseline.name_of(file)
                stale = Counter(old for old, _ in changes if old)
                entries[name] = [*(Counter(entries.get(name, ())) - stale).elements(), *(new for _, new in changes)]

    def _held(self, character: str) -> str:
        """In a page, what the encoding lacks is written as a reference: the page's own, if it has one."""
        if self.checked.format != "html" or self.checked.encoding.holds(character):
            return character
        used = (found[0] for found in _REFERENCE.finditer(self.checked.text))
        return next((one for one in used if html.unescape(one) == character), f"&#{ord(character)};")
