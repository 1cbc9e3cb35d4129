"""Findings as annotations for GitHub Actions."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from confusible._cli.terminal import inert
from confusible._pipeline.files.targets import name_from, repository_of
from confusible._pipeline.job import Checked

_MOST_SHOWN = 10  # of each level, in one step


def annotations(checked: Checked, root: Path | None) -> Iterator[str]:
    """The log shows only an annotation's message, so that names the place too.

    With no one `root`, as when the repository is checked out into a folder of the job's, a file has that of its own.
    """
    name = name_from(root or repository_of([checked.job.name]), checked.job.name).as_posix()
    for one in checked.findings:
        place = f"file={_escaped(name, ':,')},line={one.line},endLine={one.end_line}"
        if one.line == one.end_line:  # GitHub takes no columns otherwise
            place += f",col={one.column},endColumn={one.end_column}"
        message = _escaped(f"{name}:{one.line}:{one.column}: {one.message}")
        yield f"::{_level(checked)} {place},title=confusible ({one.rule})::{message}"


def overflow(flagged: list[Checked]) -> Iterator[str]:
    levels = Counter(_level(checked) for checked in flagged for _ in checked.findings)
    if max(levels.values(), default=0) > _MOST_SHOWN:
        yield f"GitHub marks only the first {_MOST_SHOWN} findings in the files. This log has them all."


def _level(checked: Checked) -> str:
    return {"error": "error", "warning": "warning"}.get(checked.job.settings.severity, "notice")


def _escaped(text: str, marks: str = "") -> str:
    for mark in "%\r\n" + marks:
        text = text.replace(mark, f"%{ord(mark):02X}")
    return inert(text)
