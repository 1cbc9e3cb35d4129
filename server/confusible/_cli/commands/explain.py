"""`confusible explain`"""

import re
from argparse import Namespace
from dataclasses import asdict

from confusible._checking.explanation import Elsewhere, Focus, explain
from confusible._checking.unjudged import why_unjudged
from confusible._cli.reports.plain import to_json
from confusible._cli.session import Session
from confusible._cli.terminal import inert, plural, styled, table
from confusible._errors import ConfusibleError
from confusible._pipeline.engines import engine_for
from confusible._pipeline.files.selection import Selection
from confusible._pipeline.job import read
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph
from confusible._settings.values import Settings

_NOTHING = "(nothing)"  # the text of an empty alternative
_LEGEND = (
    "Counts are of the phrase with each row in place of _. Evidence is the log of how much better a candidate fits\n"
    "than what is written. The prior is how often a writer who means it writes that instead."
)


def run(arguments: Namespace) -> int:
    session, sentence, words = Session(arguments), " ".join(arguments.sentence), arguments.words or []
    settings, document = _document(session, arguments.file) if arguments.file else (session.settings(), [])
    if absent := [word for word in words if not _has(sentence, word)]:
        raise ConfusibleError(f'"{absent[0]}" is not a word of the sentence')
    engine = engine_for(settings)[0]
    foci = explain(engine, sentence, document)
    if words:
        foci = [focus for focus in foci if any(_has(focus.text, word) for word in words)]
    if arguments.format == "json":
        print(to_json(list(map(asdict, foci))))
        return 0
    flagged, others = ([focus for focus in foci if focus.flagged is wanted] for wanted in (True, False))
    shown = flagged + [focus for focus in others if words or arguments.all or focus.document]
    for word in words:
        if not any(_has(focus.text, word) for focus in foci):
            print(inert(f"{word}: not flagged. {why_unjudged(engine, sentence, _find(sentence, word))}"))
    if not words and not flagged:
        print(
            "Nothing is flagged." + "\n" * bool(shown) if foci else "Nothing is flagged. No word here has a candidate."
        )
    for focus in shown:
        subject = styled(inert(_subject(focus)), "1;31" if focus.flagged else "1")
        print(subject + inert(f" (column {focus.column}): {focus.reason}"), _figures(focus), sep="\n")
        print(inert(_elsewhere(focus, focus.document)) + "\n" if focus.document else "")
    if shown:
        print(_LEGEND)
    if len(shown) < len(foci) or not (foci or words):
        print("To see why a word is not flagged, add --word WORD or --all.")
    return 0


def _document(session: Session, name: str) -> tuple[Settings, list[Paragraph]]:
    """A file's settings and its prose."""
    if not (job := Selection(session.project, session).named(name)):
        raise ConfusibleError(f"{name}: the settings exclude this file, so nothing in it is flagged")
    try:
        document = read(job)
    except ConfusibleError as error:
        raise ConfusibleError(f"{name}: {error}") from error
    items = reader(document.format, job.settings)(document.text, 0)
    return job.settings, [item for item in items if isinstance(item, Paragraph)]


def _elsewhere(focus: Focus, found: Elsewhere) -> str:
    uses = plural(found.trusted + found.suspect, "other sentence")
    return (
        f'  The document has "{focus.text}" in {uses} ({found.suspect} suspect, {found.in_phrase} in the same phrase), '
        f"and the fix in {found.fixes}.\n  That leaves a confidence of {found.confidence:.1%}."
    )


def _has(text: str, word: str) -> bool:
    return _find(text, word) >= 0


def _find(text: str, word: str) -> int:
    text, word = text.replace("’", "'"), word.replace("’", "'").strip()
    found = re.search(rf"(?<!\w){re.escape(word)}(?!\w)", text, re.IGNORECASE)
    return found.start() if word and found else -1


def _subject(focus: Focus) -> str:
    """One word can have three verdicts: on its rivals, on the gap before it, and on leaving it out."""
    written, *candidates = (one.text for one in focus.alternatives)
    if written == _NOTHING:
        return f'The gap before "{focus.text.removeprefix("_ ")}"'
    return f"{focus.text}, as a word too many" if candidates == [_NOTHING] else focus.text


def _figures(focus: Focus) -> str:
    rows: list[list[object]] = [["", *focus.grams, "evidence", "prior", "confidence"]]
    for one in focus.alternatives:
        figures = [
            None if one.evidence is None else f"{one.evidence:+.1f}",
            None if one.prior is None else f"1 in {round(1 / one.prior):,}",
            None if one.confidence is None else f"{one.confidence:.1%}",
        ]
        rows.append([one.text, *(f"{count:,}" for count in one.counts), *figures])
    return table(rows, indent="  ")
