"""Lessons from labelled text: real slips, the same sentences once mended, and the findings that were false."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from confusible._checking.passages import passages_of, tokens_of
from confusible._evaluation.labelled import Row, Sample
from confusible._files.lines import Lines
from confusible._networks.encoder.windows import shown
from confusible._networks.tagger import tag_of
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph
from confusible._tokens import EDGE_ID, Tokens, phrase_tokens

from ..candidates.pairs import Kind, Pairs
from ..text.projects import FALSE, ProjectFile
from ..text.real import fold_of, source_of
from .lessons import Lesson, lesson_at

# The encoder learns from these folds alone. The others are left to fit its verdict to, and to score it.
LESSON_FOLDS, PROJECT_FOLDS = (0, 1, 2, 3), (0,)


def is_taught(row: Row) -> bool:
    """For a row of the lessons, or a file of the projects."""
    return fold_of(source_of(row)) in (PROJECT_FOLDS if isinstance(row, ProjectFile) else LESSON_FOLDS)


def of_slips(sample: Sample, pairs: Pairs) -> Iterator[Lesson]:
    for row in filter(is_taught, sample.rows):
        for error in row.errors[:1]:
            written, meant = phrase_tokens(row.text[error.start : error.end]), phrase_tokens(error.right)
            skipped, tag = _difference(written, meant, pairs)
            mended = replace(row, text=row.text[: error.start] + error.right + row.text[error.end :])
            for version, its_tag in ((row, tag), (mended, 0)):
                for tokens, place in _places(version.text, sample.format, [error.start]):
                    yield from _lesson(tokens, place + skipped * bool(its_tag), its_tag)


def of_false_findings(sample: Sample) -> Iterator[Lesson]:
    for file in (row for row in sample.rows if isinstance(row, ProjectFile) and is_taught(row)):
        lines, places = Lines(file.text), (place for place, (label, _) in file.labels.items() if label in FALSE)
        wrong = [lines.span(line - 1)[0] + column - 1 for line, column in places]
        for tokens, place in _places(file.text, file.format, wrong):
            yield from _lesson(tokens, place, 0)


def _difference(written: tuple[str, ...], meant: tuple[str, ...], pairs: Pairs) -> tuple[int, int]:
    """How many tokens come before the one to tag, and its tag."""
    if meant[1:] == written:
        return 0, tag_of("missing-word")
    if meant[:-1] == written:
        return (len(written), tag_of("missing-word")) if meant[-1].isalpha() else (0, tag_of("word-form"))
    if written[:-1] == meant and written[-1].isalpha():
        return len(meant), tag_of("extra-word")
    if written[1:] == meant:
        return 0, tag_of("extra-word")
    return 0, tag_of(pairs.get((" ".join(written), " ".join(meant)), Kind("confusible")).rule)


def _places(text: str, format: str, offsets: list[int]) -> Iterator[tuple[Tokens, int]]:
    """The token that starts at each of some offsets in a file, where that is prose."""
    for paragraph in (item for item in reader(format)(text, 0) if isinstance(item, Paragraph)):
        end = paragraph.start + paragraph.segments[-1].end if paragraph.segments else 0
        wanted = [paragraph.offset(offset) for offset in offsets if paragraph.start <= offset < end]
        for origin, passage in passages_of(paragraph) if wanted else ():
            tokens = tokens_of([passage])
            found = np.isin(origin + tokens.starts, wanted) & (tokens.ids != EDGE_ID)
            yield from ((tokens, place) for place in np.flatnonzero(found).tolist())


def _lesson(tokens: Tokens, place: int, tag: int) -> Iterator[Lesson]:
    if place < len(tokens) and tokens.ids[place] != EDGE_ID:
        places = range(int(tokens.sentence_starts[place]) + 1, int(tokens.sentence_ends[place]))
        words, tags = [shown(tokens, at) for at in places], [tag * (at == place) for at in places]
        yield lesson_at(words, tags, place - places.start)
