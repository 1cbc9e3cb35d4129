"""Findings as SARIF 2.1.0."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

from confusible import __version__
from confusible._checking.finding import LocatedSlip
from confusible._cli.repair import Repair
from confusible._cli.terminal import plural
from confusible._files.lines import Lines
from confusible._pipeline.files.targets import name_from
from confusible._pipeline.job import Checked
from confusible._pipeline.survey import Survey
from confusible._settings.schema import RULES

# Brackets would make a link, and braces a placeholder.
_ESCAPES = str.maketrans({"[": "\\[", "]": "\\]", "{": "{{", "}": "}}"})
# Each rule in a line, and then at length. In the order of `RULES`.
_DESCRIPTIONS = (
    (
        "A word is written for another in its confusible set.",
        'Some words sound or look alike, and the sentence calls for the other one, as in "faster then".',
    ),
    (
        "A word is written for another that is one edit away.",
        'A typo has made another real word, which a spelling checker would pass, as in "a letter form the bank".',
    ),
    (
        "A word is split in two, or two are joined.",
        'The sentence calls for one word where there are two, or for two where there is one, as in "please login".',
    ),
    ("A word is misspelled.", 'The word is in no dictionary, and one that is close to it fits, as in "recieve".'),
    ("The wrong form of a word.", 'The word is right, but its ending or its form does not fit, as in "has ran".'),
    ("A small word left out.", 'The sentence lacks an article, a preposition or the like, as in "needs be".'),
    ("A small word too many, or a doubled word.", 'The sentence reads right with one word less, as in "the the".'),
)
_HELP = (
    "If it is a slip, write the word that the message suggests, or run `confusible fix`. If the text is right, answer "
    "`r` in `confusible fix` to accept this one finding. To switch the rule off, put `{rule} = false` under `[rules]` "
    "in confusible.toml."
)
_MOST_NAMED = 1000  # of the files that are skipped for one reason. GitHub refuses a large log

Json = dict[str, Any]


def log_of(files: list[Checked], survey: Survey, root: Path | None) -> Json:
    """Paths start from `root`, if there is one."""
    rules = [
        {
            "id": id,
            "shortDescription": {"text": short},
            "fullDescription": {"text": full},
            "help": {"text": f"{full} {_HELP.format(rule=id)}"},
        }
        for id, (short, full) in zip(RULES, _DESCRIPTIONS, strict=True)
    ]
    invocation = {
        "executionSuccessful": not survey.listener.failed,
        "toolExecutionNotifications": [*_unchecked(survey, root)],
    }
    run = {
        "tool": {"driver": {"name": "confusible", "version": __version__, "rules": rules}},
        "invocations": [invocation],
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [result for checked in files for result in _results(checked, root)],
    }
    return {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}


def _unchecked(survey: Survey, root: Path | None) -> Iterator[Json]:
    def notification(level: str, message: str, names: list[str], **place: Json) -> Json:
        locations = [{"physicalLocation": {"artifactLocation": _artifact(root, name), **place}} for name in names]
        return {"level": level, "message": {"text": message.translate(_ESCAPES)}, "locations": locations}

    for name, message in survey.listener.failures:
        yield notification("error", f"Not checked: {message}", [name])
    for name, line, reason in survey.unread:
        yield notification("warning", f"Not checked: {reason}", [name], region={"startLine": line})
    skipped: dict[str, list[str]] = defaultdict(list)
    for one in survey.skipped:
        skipped[one.reason].append(one.name)
    for reason, names in sorted(skipped.items()):
        yield notification("note", f"Skipped {plural(len(names), 'path')}: {reason}", names[:_MOST_NAMED])


def _artifact(root: Path | None, name: str) -> Json:
    path = name_from(root, name)
    return {"uri": path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")}


def _results(checked: Checked, root: Path | None) -> Iterator[Json]:
    file, lines, repair = _artifact(root, checked.job.name), Lines(checked.text), Repair(checked, checked.findings)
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
