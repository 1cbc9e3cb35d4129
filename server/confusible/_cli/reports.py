"""The output formats of `confusible check`."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

from confusible import __version__
from confusible._checking.finding import LocatedSlip
from confusible._cli.session import Checked
from confusible._cli.terminal import inert, styled, width
from confusible._files.lines import Lines
from confusible._settings.schema import RULES

_CONTEXT = 50  # characters shown on each side, on a long line
_JSON_KEYS = ("line", "column", "end_line", "end_column", "text", "suggestions", "rule", "confidence", "message")
_RULE_SUMMARIES = (
    "A word is written for another in its confusible set.",
    "A word is written for another that is one edit away.",
    "A word is split in two, or two are joined.",
    "A word is misspelled.",
    "The wrong form of a word.",
    "A small word left out.",
    "A small word too many, or a doubled word.",
)


def excerpt(name: str, finding: LocatedSlip, lines: Lines) -> str:
    """The message, then the line with the slip marked and its fixes beneath."""
    first, last = lines.span(finding.line - 1)
    begin, end = max(first, finding.start - _CONTEXT), min(last, finding.end + _CONTEXT)
    before = ("…" if begin > first else "") + lines.text[begin : finding.start]
    after = lines.text[min(finding.end, last) : end] + ("…" if end < last else "")
    margin = f"{finding.line:>5} | "
    before, after = (inert((margin + before).replace("\t", " ")), inert(after.replace("\t", " ")))
    word = inert(lines.text[finding.start : min(finding.end, last)])
    marks = " " * (width(before) - len(margin)) + "^" * width(word)
    fixes = styled(inert(", ".join(finding.suggestions)), "32")
    return f"{_line(name, finding)}\n{before}{styled(word, '1;31')}{after}\n{'| ':>{len(margin)}}{marks} {fixes}"


def to_json(value: Any) -> str:
    return json.dumps(value, indent=1).replace("##", "#\\u0023")  # see `terminal.inert`


def _line(name: str, finding: LocatedSlip) -> str:
    name = f"./{name}" if name.lstrip().startswith("::") else name
    return inert(f"{name}:{finding.line}:{finding.column}: {finding.message} [{finding.rule}]")


def _text(checked: Checked) -> Iterator[str]:
    lines = Lines(checked.text)
    return (excerpt(checked.job.name, finding, lines) + "\n" for finding in checked.findings)


def _compact(checked: Checked) -> Iterator[str]:
    return (_line(checked.job.name, finding) for finding in checked.findings)


def _github(checked: Checked) -> Iterator[str]:
    def escaped(text: str, marks: str) -> str:
        for mark in marks:
            text = text.replace(mark, f"%{ord(mark):02X}")
        return inert(text)

    level = {"error": "error", "warning": "warning"}.get(checked.job.settings.severity, "notice")
    file = escaped(checked.job.name, "%\r\n:,")
    for one in checked.findings:
        place = f"line={one.line},endLine={one.end_line},col={one.column},endColumn={one.end_column}"
        yield f"::{level} file={file},{place},title=confusible ({one.rule})::" + escaped(one.message, "%\r\n")


def _json(files: list[Checked]) -> str:
    return to_json(
        [
            {"path": checked.job.name} | {key: getattr(finding, key) for key in _JSON_KEYS}
            for checked in files
            for finding in checked.findings
        ]
    )


def _sarif_result(checked: Checked, finding: LocatedSlip) -> dict[str, Any]:
    path = Path(checked.job.name)
    file = {"uri": path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")}
    region = {"startLine": finding.line, "startColumn": finding.column}
    region |= {"endLine": finding.end_line, "endColumn": finding.end_column}
    replacements = [{"deletedRegion": region, "insertedContent": {"text": fix}} for fix in finding.suggestions]
    return {
        "ruleId": finding.rule,
        "level": {"error": "error", "warning": "warning"}.get(checked.job.settings.severity, "note"),
        "message": {"text": finding.message.replace("[", "\\[").replace("]", "\\]")},  # brackets would make a link
        "locations": [{"physicalLocation": {"artifactLocation": file, "region": region}}],
        "fixes": [{"artifactChanges": [{"artifactLocation": file, "replacements": [one]}]} for one in replacements],
        "properties": {"confidence": finding.confidence},
    }


def _sarif(files: list[Checked]) -> str:
    rules = [{"id": id, "shortDescription": {"text": text}} for id, text in zip(RULES, _RULE_SUMMARIES, strict=True)]
    run = {
        "tool": {"driver": {"name": "confusible", "version": __version__, "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [_sarif_result(checked, finding) for checked in files for finding in checked.findings],
    }
    return to_json({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]})


BY_FILE: dict[str, Callable[[Checked], Iterator[str]]] = {"text": _text, "compact": _compact, "github": _github}
WHOLE: dict[str, Callable[[list[Checked]], str]] = {"json": _json, "sarif": _sarif}
