"""The plain output formats of `confusible check`."""

import json
from collections.abc import Callable, Iterator
from typing import Any

from confusible._checking.finding import LocatedSlip
from confusible._cli.terminal import inert, styled, width
from confusible._files.lines import Lines
from confusible._pipeline.job import Checked

READ_AS_TEXT = "this looks like source code in a language that is not known. --language says how to read it"

_CONTEXT = 50  # characters shown on each side, on a long line
_JSON_KEYS = ("line", "column", "end_line", "end_column", "text", "suggestions", "rule", "confidence", "message")


def _excerpt(name: str, finding: LocatedSlip, lines: Lines) -> str:
    """The message, then each line of the finding with marks beneath, and then its fixes."""
    rows = [row for number in range(finding.line, finding.end_line + 1) for row in _marked(finding, lines, number)]
    return "\n".join([one_line(name, finding), *rows]) + " " + styled(inert(", ".join(finding.suggestions)), "32")


def _marked(finding: LocatedSlip, lines: Lines, number: int) -> tuple[str, str]:
    text, (first, last) = lines.text, lines.span(number - 1)
    stop = min(finding.end, last)
    start = stop - len(text[max(finding.start, first) : stop].lstrip())
    begin, end = max(first, start - _CONTEXT), min(last, stop + _CONTEXT)
    margin = f"{number:>5} | "
    parts = margin + "…" * (begin > first) + text[begin:start], text[start:stop], text[stop:end] + "…" * (end < last)
    before, word, after = (inert(part.replace("\t", " ")) for part in parts)
    marks = " " * (width(before) - len(margin)) + "^" * width(word.rstrip())
    return before + styled(word, "1;31") + after, f"{'| ':>{len(margin)}}{marks}"


def to_json(value: Any) -> str:
    return json.dumps(value, indent=1).replace("##", "#\\u0023")  # see `terminal.inert`


def one_line(name: str, finding: LocatedSlip) -> str:
    name = f"./{name}" if name.lstrip().startswith("::") else name
    return inert(f"{name}:{finding.line}:{finding.column}: {finding.message} [{finding.rule}]")


def _text(checked: Checked) -> Iterator[str]:
    lines = Lines(checked.text)
    return (_excerpt(checked.job.name, finding, lines) + "\n" for finding in checked.findings)


def _compact(checked: Checked) -> Iterator[str]:
    return (one_line(checked.job.name, finding) for finding in checked.findings)


def as_json(files: list[Checked]) -> str:
    return to_json(
        [
            {"path": checked.job.name} | {key: getattr(finding, key) for key in _JSON_KEYS}
            for checked in files
            for finding in checked.findings
        ]
    )


BY_FILE: dict[str, Callable[[Checked], Iterator[str]]] = {"text": _text, "compact": _compact}
