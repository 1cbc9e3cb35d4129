"""`confusible check`"""

import os
import stat
import sys
from argparse import Namespace
from collections.abc import Iterable
from io import BufferedReader
from pathlib import Path

from confusible._cli.reports import github, plain
from confusible._cli.reports.summary import list_of_skipped, summary
from confusible._cli.session import Session
from confusible._cli.terminal import complain
from confusible._errors import ConfusibleError
from confusible._pipeline.files.targets import STDIN, repository_of
from confusible._pipeline.findings.workers import tune_memory
from confusible._pipeline.job import Checked
from confusible._pipeline.survey import Survey


def run(arguments: Namespace) -> int:
    tune_memory()
    paths, format = arguments.paths or _default_paths(arguments), arguments.format
    if arguments.update_baseline or arguments.prune_baseline:
        return _update(arguments, paths)
    survey, flagged = Session(arguments).survey(), []
    root = repository_of(paths) if format in ("github", "sarif") else None
    for checked in map(survey.shown, survey.check(paths, arguments.stdin_filename)):
        if checked.findings:
            flagged.append(checked)
            if checked.is_code:
                complain(f"{checked.job.name}: {plain.READ_AS_TEXT}", "note")
            if format in ("github", *plain.BY_FILE):
                survey.listener.show_progress(None)
                lines = github.annotations(checked, root) if format == "github" else plain.BY_FILE[format](checked)
                print(*lines, sep="\n")
    _finish(arguments, survey, flagged, root)
    if format == "github":
        _tell(arguments, github.overflow(flagged))
    if format in ("text", "github"):
        _tell(arguments, summary(survey, flagged, arguments.list_skipped))
    return 2 if survey.listener.failed else int(bool(flagged) and not arguments.exit_zero)


def _update(arguments: Namespace, paths: list[str]) -> int:
    from confusible._cli.commands.update import Update  # slow to import

    flag = "--update-baseline" if arguments.update_baseline else "--prune-baseline"
    if arguments.changed_since is not None or arguments.no_baseline:
        raise ConfusibleError(f"{flag} works on whole files: leave out --changed-since and --no-baseline")
    if STDIN in paths and not arguments.stdin_filename:
        raise ConfusibleError(f"{flag} needs a path, such as `.`, or --stdin-filename for standard input")
    survey = Session(arguments).survey()
    _tell(arguments, Update(survey, paths, accepting=arguments.update_baseline).run(arguments.stdin_filename))
    _finish(arguments, survey, [], repository_of(paths))
    return 2 if survey.listener.failed else 0


def _finish(arguments: Namespace, survey: Survey, flagged: list[Checked], root: Path | None) -> None:
    """Print what had to wait for the last file."""
    if arguments.format == "json":
        print(plain.as_json(flagged))
    elif arguments.format == "sarif":
        from confusible._cli.reports.sarif import log_of  # it brings in all that makes fixes

        print(plain.to_json(log_of(flagged, survey, root)))
    if arguments.list_skipped:
        _tell(arguments, list_of_skipped(survey))


def _tell(arguments: Namespace, lines: Iterable[str]) -> None:
    """Words for people stay out of the output that programs read."""
    for line in lines:
        print(line, file=sys.stdout if arguments.format == "text" else sys.stderr)


def _default_paths(arguments: Namespace) -> list[str]:
    if arguments.stdin_filename:
        return [STDIN]
    needs_names = arguments.update_baseline or arguments.prune_baseline or arguments.changed_since is not None
    if needs_names or not _piped():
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
