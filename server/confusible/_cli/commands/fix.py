"""`confusible fix`"""

from argparse import Namespace
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from confusible._checking.finding import LocatedSlip
from confusible._cli.fixing.asking import Leave, Question
from confusible._cli.fixing.diff import print_diff
from confusible._cli.fixing.interview import Interview
from confusible._cli.repair import Fixes, Repair
from confusible._cli.reports.plain import READ_AS_TEXT
from confusible._cli.session import Session
from confusible._cli.signals import interrupts
from confusible._cli.terminal import complain, plural
from confusible._errors import ConfusibleError
from confusible._files.atomic import require_writable
from confusible._pipeline.files.targets import STDIN
from confusible._pipeline.findings.workers import tune_memory
from confusible._pipeline.survey import Survey
from confusible._settings.config import NAMES


def run(arguments: Namespace) -> int:
    if STDIN in arguments.paths:
        raise ConfusibleError("`fix` changes files, and reads your answers from standard input: give it a path")
    tune_memory()
    fixer = _Fixer(Session(arguments).survey())
    repairs = fixer.repairs(arguments.paths or ["."], writing=not arguments.diff)
    if arguments.diff:
        for repair in repairs:
            edits, left = repair.plan(repair.suggested)
            _say_why(repair, left | repair.withheld)
            if edits:
                print_diff(repair.checked, repair.text_with(edits))
    else:
        if arguments.yes:
            fixer.take_all(repairs)
        else:
            interview = Interview([Question(repair, finding) for repair in repairs for finding in repair.shown])
            with interrupts(held=True):  # but for the questions themselves
                fixer.ask(interview)
        accepted = f", and accepted {fixer.accepted:,}" if fixer.accepted else ""
        print(f"Fixed {fixer.fixed:,} of {plural(fixer.found, 'finding')}{accepted}.")
        if arguments.yes and fixer.held:
            print(f"Left {fixer.held:,} in strings that a program may depend on. Plain `fix` asks about each.")
    return 2 if fixer.survey.listener.failed else int(fixer.fixed + fixer.accepted < fixer.found)


class _Fixer:
    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        self.found = self.fixed = self.accepted = self.held = 0

    def repairs(self, paths: list[str], writing: bool) -> Iterator[Repair]:
        """The files that have findings, and may be changed."""
        linked: set[tuple[int, int]] = set()
        for checked in self.survey.check(paths):
            shown, path = self.survey.shown(checked).findings, Path(checked.job.name)
            if not shown or (writing and not checked.job.outside and _is_another_name(path, linked)):
                continue
            self.survey.listener.show_progress(None)
            self.found += len(shown)
            if checked.job.outside:
                complain(f"{checked.job.name}: not changed: {checked.job.outside}. Name it to fix it", "warning")
            elif checked.is_code:
                complain(f"{checked.job.name}: not changed: {READ_AS_TEXT}", "warning")
            elif not writing or self._is_writable(path):
                self.held += sum(bool(finding.held) for finding in shown)
                yield Repair(checked, shown)

    def take_all(self, repairs: Iterator[Repair]) -> None:
        changed = []
        try:
            for repair in repairs:
                _say_why(repair, repair.withheld)
                with interrupts(held=True):
                    self.finish(repair, repair.suggested, [])
                    if repair.fixed:
                        changed.append(repair.checked.job.name)
        except KeyboardInterrupt:
            with interrupts(held=True):
                for name in changed:
                    complain(f"{name}: changed", "note")
                outcome = f"Only the {plural(len(changed), 'file')} above changed" if changed else "No file changed"
                complain(f"interrupted. {outcome}.", "note")
            raise

    def ask(self, interview: Interview) -> None:
        def fixes_in(repair: Repair) -> Fixes:
            answered = interview.answered()
            return {one.finding: fix for one, fix in answered if one.repair is repair and isinstance(fix, str)}

        def save(repair: Repair) -> None:
            with suppress(OSError, ConfusibleError):  # it is tried again at the end, and reported then
                repair.write(fixes_in(repair))

        interview.run(save)
        remembered: dict[Repair, list[LocatedSlip]] = defaultdict(list)
        for question, answer in interview.answered():
            if answer is Leave.REMEMBERED:
                remembered[question.repair].append(question.finding)
            elif answer is Leave.AS_A_WORD:
                self._accept_word(question)
        for repair in dict.fromkeys(question.repair for question in interview.questions):
            self.finish(repair, fixes_in(repair), remembered[repair])

    def finish(self, repair: Repair, fixes: Fixes, remembered: list[LocatedSlip]) -> None:
        with self._reporting(repair, "not changed"):
            _say_why(repair, repair.write(fixes))
        self.fixed += len(repair.fixed)
        with self._reporting(repair, "not recorded"):
            repair.record(self.survey.project.baseline_of(_file(repair)), remembered)
            self.accepted += len(remembered)

    def _is_writable(self, path: Path) -> bool:
        try:
            require_writable(path)
        except OSError as error:
            self.survey.listener.fail(path, f"not changed: {error.strerror}")
            return False
        return True

    def _accept_word(self, question: Question) -> None:
        from confusible._settings.edit import add_entry  # slow to import

        assert question.word
        folder = _file(question.repair).parent
        project = self.survey.project
        config = project.config_of(folder) or project.baseline_in(folder).path.with_name(NAMES[0])
        with self._reporting(question.repair, "not recorded"):
            add_entry(config, "words", question.word)
            self.accepted += 1

    @contextmanager
    def _reporting(self, repair: Repair, outcome: str) -> Iterator[None]:
        try:
            yield
        except (OSError, UnicodeError, ConfusibleError) as error:
            self.survey.listener.fail(
                repair.checked.job.name, f"{outcome}: {getattr(error, 'strerror', None) or error}"
            )


def _is_another_name(path: Path, seen: set[tuple[int, int]]) -> bool:
    """Whether this is a hard link to a file that was seen, and that one write therefore changes too."""
    with suppress(OSError):
        status = path.stat()
        if status.st_nlink > 1:  # other files are replaced, and their numbers are used again
            if (status.st_dev, status.st_ino) in seen:
                return True
            seen.add((status.st_dev, status.st_ino))
    return False


def _file(repair: Repair) -> Path:
    assert repair.checked.job.file
    return repair.checked.job.file


def _say_why(repair: Repair, left: dict[LocatedSlip, str]) -> None:
    for finding in sorted(left, key=lambda finding: finding.start):
        place = f"{repair.checked.job.name}:{finding.line}:{finding.column}"
        complain(f'{place}: "{" ".join(finding.text.split())}" is left: {left[finding]}', "warning")
