"""Findings as SARIF 2.1.0."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

from confusible import __version__
from confusible._checking.finding import LocatedSlip
from confusible._cli.jobs import Checked
from confusible._cli.repair import Repair
from confusible._files.lines import Lines
from confusible._settings.schema import RULES

# Brackets would make a link, and braces a placeholder.
_ESCAPES = str.maketrans({"[": "\\[", "]": "\\]", "{": "{{", "}": "}}"})
_RULE_SUMMARIES = (
    "A word is written for another in its confusible set.",
    "A word is written for another that is one edit away.",
    "A word is split in two, or two are joined.",
    "A word is misspelled.",
    "The wrong form of a word.",
    "A small word left out.",
    "A small word too many, or a doubled word.",
)

Json = dict[str, Any]


def log_of(files: list[Checked]) -> Json:
    rules = [{"id": id, "shortDescription": {"text": text}} for id, text in zip(RULES, _RULE_SUMMARIES, strict=True)]
    run = {
        "tool": {"driver": {"name": "confusible", "version": __version__, "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [result for checked in files for result in _results(checked)],
    }
    return {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}


def _results(checked: Checked) -> Iterator[Json]:
    path, lines, repair = Path(checked.job.name), Lines(checked.text), Repair(checked, checked.findings)
    file = {"uri": path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")}
    for finding in checked.findings:
        region = _region(lines, finding.start, finding.end)
        fixes = [] if checked.is_code else _fixes(repair, finding, lines)
        yield {
            "ruleId": finding.rule,
            "level": {"error": "error", "warning": "warning"}.get(checked.job.settings.severity, "note"),
            "message": {"text": finding.message.translate(_ESCAPES)},
            "locations": [{"physicalLocation": {"artifactLocation": file, "region": region}}],
            "fixes": [{"artifactChanges": [{"artifactLocation": file, "replacements": one}]} for one in fixes],
            "properties": {"confidence": finding.confidence},
        }


def _fixes(repair: Repair, finding: LocatedSlip, lines: Lines) -> list[list[Json]]:
    """The edits that `fix` would make for each suggestion, unless it would refuse."""
    plans = (repair.plan({finding: suggestion})[0] for suggestion in finding.suggestions)
    return [
        [{"deletedRegion": _region(lines, one.start, one.end), "insertedContent": {"text": one.text}} for one in edits]
        for edits in plans
        if edits
    ]


def _region(lines: Lines, start: int, end: int) -> Json:
    (line, column), (end_line, end_column) = lines.locate(start), lines.locate(end)
    return {"startLine": line + 1, "startColumn": column + 1, "endLine": end_line + 1, "endColumn": end_column + 1}
