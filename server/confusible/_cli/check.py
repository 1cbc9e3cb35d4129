"""`confusible check`"""

import os
import stat
import sys
from argparse import Namespace
from collections import Counter
from io import BufferedReader

from confusible._cli import reports
from confusible._cli.jobs import Checked
from confusible._cli.survey import STDIN, Survey
from confusible._cli.terminal import complain, plural, table
from confusible._cli.update import update_baselines
from confusible._cli.workers import tune_memory
from confusible._errors import ConfusibleError


def run(arguments: Namespace) -> int:
    tune_memory()
    paths = arguments.paths or _default_paths(arguments)
    if arguments.update_baseline:
        return _update(arguments, paths)
    survey, flagged = Survey(arguments), []
    for checked in map(survey.shown, survey.check(paths)):
        if checked.findings:
            flagged.append(checked)
            if checked.is_code:
                complain(f"{checked.job.name}: {reports.READ_AS_TEXT}", "note")
            if arguments.format in reports.BY_FILE:
                survey.progress.clear()
                print(*reports.BY_FILE[arguments.format](checked), sep="\n")
    if arguments.format in reports.WHOLE:
        print(reports.WHOLE[arguments.format](flagged))
    elif arguments.format != "compact":
        print(*_summary(survey, flagged), sep="\n", file=sys.stdout if arguments.format == "text" else sys.stderr)
    return 2 if survey.failed else int(bool(flagged) and not arguments.exit_zero)


def _update(arguments: Namespace, paths: list[str]) -> int:
    if arguments.changed_since is not None or arguments.no_baseline:
        raise ConfusibleError("--update-baseline records whole files: leave out --changed-since and --no-baseline")
    if STDIN in paths and not arguments.stdin_filename:
        raise ConfusibleError("--update-baseline needs a path, such as `.`, or --stdin-filename for standard input")
    survey = Survey(arguments)
    for outcome in update_baselines(survey, paths):
        print(outcome, file=sys.stdout if arguments.format == "text" else sys.stderr)
    if arguments.format in reports.WHOLE:
        print(reports.WHOLE[arguments.format]([]))
    return 2 if survey.failed else 0


def _summary(survey: Survey, flagged: list[Checked]) -> list[str]:
    rules = Counter(finding.rule for checked in flagged for finding in checked.findings)
    lines = [table([(rule, f"{count:,}") for rule, count in rules.most_common()]), ""] if rules.total() > 1 else []
    if survey.accepted:
        lines.append(f"The baseline accepts {plural(survey.accepted, 'finding')}.")
    if survey.unread:
        lines.append(f"{plural(survey.unread, 'place')} could not be checked: see the warnings.")
    found = plural(rules.total(), "finding") if rules else "No findings"
    return [*lines, f"{found} in {plural(survey.files, 'file')}."]


def _default_paths(arguments: Namespace) -> list[str]:
    if arguments.stdin_filename:
        return [STDIN]
    if arguments.update_baseline or arguments.changed_since is not None or not _piped():  # those need named files
        return ["."]
    if isinstance(sys.stdin.buffer, BufferedReader) and not sys.stdin.buffer.peek(1):
        complain("standard input is empty, so nothing was checked. Give a path, as in `confusible check .`", "warning")
        return []
    return [STDIN]


def _piped() -> bool:
    try:
        mode = os.fstat(sys.stdin.fileno()).st_mode
    except (AttributeError, OSError, ValueError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode)
