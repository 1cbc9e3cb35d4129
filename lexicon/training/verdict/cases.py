"""Run the checker's own screen and evidence over labelled text, and note which candidates were right."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Choices
from confusible._checking.engine import Engine
from confusible._checking.finding import locate
from confusible._checking.passages import Passage, passages_of
from confusible._checking.slip import Slip, slip_of
from confusible._checking.suspects import Suspect, within_sentence
from confusible._evaluation.labelled import Row, Sample
from confusible._files.lines import Lines
from confusible._networks.fitted import Features
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph
from confusible._scoring.default.combined import Combined
from confusible._scoring.default.typos import typo_features
from confusible._settings.schema import GRAMMAR_RULES

from ..text.corpus import genre
from ..text.projects import ProjectFile
from ..text.real import fold_of, source_of

_BATCH = 150_000  # characters
_NEAR = 24  # characters between a candidate and an error that it may mend in another way

# What is known of a case.
RIGHT, WRONG, RIVAL, UNMARKED, EXCUSED = range(5)  # a rival is another fix close to a marked error


class Prose(NamedTuple):
    sample: str
    row: Row
    paragraph: Paragraph
    offset: int
    passage: Passage


class Spot(NamedTuple):
    """A candidate in its paragraph."""

    prose: Prose
    span: tuple[int, int]
    sentence: tuple[int, int]
    candidate: Candidate


@dataclass(frozen=True)
class Table:
    names: list[str]
    values: Floats  # [case, feature]

    @classmethod
    def of(cls, parts: Sequence["Table"]) -> "Table":
        return cls(parts[0].names, np.concatenate([part.values for part in parts]))

    @classmethod
    def at(cls, features: Features, rows: Ints) -> "Table":
        return cls(list(features), np.array([values[rows] for values in features.values()], np.float32).T)

    def __getitem__(self, name: str) -> Floats:
        return self.values[:, self.names.index(name)]

    def features(self, rows: Flags | slice = slice(None)) -> Features:
        return dict(zip(self.names, self.values[rows].T, strict=True))


@dataclass(frozen=True)
class Cases:
    """Arrays are by case: a candidate that reaches a verdict."""

    table: Table
    spots: list[Spot]
    states: NDArray[Any]
    kinds: NDArray[Any]  # of the slip that it fixes, or ""
    places: NDArray[Any]  # its first token, counted through all the samples

    def followed_by(self, other: "Cases") -> "Cases":
        """Without features, which the two need not share."""
        facts = (np.append(getattr(self, name), getattr(other, name)) for name in ("states", "kinds", "places"))
        return Cases(Table([], np.zeros((0, 0))), self.spots + other.spots, *facts)

    @cached_property
    def right(self) -> Flags:
        return np.asarray(self.states == RIGHT)

    @cached_property
    def folds(self) -> Ints:
        return np.array([fold_of(source_of(spot.prose.row)) for spot in self.spots])

    @cached_property
    def samples(self) -> NDArray[Any]:
        return np.array([spot.prose.sample for spot in self.spots])

    @cached_property
    def rules(self) -> NDArray[Any]:
        return np.array([spot.candidate.rule for spot in self.spots])

    @cached_property
    def grammar(self) -> Flags:
        return np.isin(self.rules, GRAMMAR_RULES)


Reading = Callable[[Combined, Choices], Features]
Rereader = Callable[[Flags, Reading], Table]  # more features, which cost too much to have for any but the marked cases


def prose_of(sample: Sample) -> Iterator[Prose]:
    for row in sample.rows:
        for item in reader(row.format if isinstance(row, ProjectFile) else sample.format)(row.text, 0):
            if isinstance(item, Paragraph):
                item.clipped |= genre(row.doc) == "comments"
                yield from (Prose(sample.name, row, item, *part) for part in passages_of(item))


def collect(engines: Sequence[Engine], samples: Sequence[Sample]) -> tuple[Cases, Cases, Rereader]:
    """The cases of the default method, and those of `unknown-word`.

    `engines` has one for each fold, with priors from the other folds' slips.
    """
    words, typos, origin = _Gathered(), _Gathered(), 0
    kept: list[tuple[Combined, Choices, Ints]] = []
    for engine, batch in _batches(engines, samples):
        method = engine.method
        assert isinstance(method, Combined) and engine.misspellings
        tokens, eligible, _ = engine.read([prose.passage for prose in batch])
        if unknown := engine.misspellings.choices(tokens, eligible):
            features, usable = typo_features(engine.language, unknown)
            typos.add(engine, batch, unknown, features, usable, origin)
        if (choices := engine.choices(tokens, eligible)) and (evidence := method.evidence(choices)):
            choices = evidence.choices
            rows = words.add(engine, batch, choices, evidence.features, choices.rules > 0, origin)
            kept.append((method, choices, rows))
        origin += len(tokens) + 1

    def reread(wanted: Flags, read: Reading) -> Table:
        parts = []
        ends = np.cumsum([len(rows) for *_, rows in kept])
        for (method, choices, rows), flags in zip(kept, np.split(wanted, ends[:-1]), strict=True):
            if flags.any():
                close, _ = choices.narrowed(np.isin(np.arange(len(choices)), rows[flags]))
                parts.append(Table.at(read(method, close), np.flatnonzero(close.rules > 0)))
        return Table.of(parts)

    return words.cases(), typos.cases(), reread


def _batches(engines: Sequence[Engine], samples: Sequence[Sample]) -> Iterator[tuple[Engine, list[Prose]]]:
    by_fold: dict[int, list[list[Prose]]] = defaultdict(lambda: [[]])
    sizes: dict[int, int] = defaultdict(int)
    for prose in (prose for sample in samples for prose in prose_of(sample)):
        fold = fold_of(source_of(prose.row))
        if sizes[fold] > _BATCH:
            by_fold[fold].append([])
            sizes[fold] = 0
        by_fold[fold][-1].append(prose)
        sizes[fold] += len(prose.passage.text)
    return ((engines[fold], batch) for fold in sorted(by_fold) for batch in by_fold[fold])


class _Gathered:
    def __init__(self) -> None:
        self._tables: list[Table] = []
        self._spots: list[Spot] = []
        self._facts: list[tuple[int, str, int]] = []

    def add(
        self, engine: Engine, batch: list[Prose], choices: Choices, features: Features, usable: Flags, origin: int
    ) -> Ints:
        """Gives the rows that became cases."""
        tokens, known, rows = choices.tokens, engine.language.know_each(choices.tokens), []
        for row in np.flatnonzero(usable).tolist():
            start, end = int(choices.starts[row]), int(choices.ends[row])
            prose, suspect = batch[tokens.paragraphs[start]], Suspect(start, end, (choices.candidate(row),), 0.0, 0.0)
            first, last = within_sentence(tokens, suspect, len(tokens))
            begin = prose.offset + int(tokens.starts[start])
            span = begin, prose.offset + int(tokens.ends[end - 1]) if end > start else begin
            sentence = prose.offset + int(tokens.starts[first]), prose.offset + int(tokens.ends[last])
            if judged := _judged(prose, lambda: slip_of(engine.language, tokens, known, suspect)):  # noqa: B023
                self._spots.append(Spot(prose, span, sentence, suspect.candidates[0]))
                self._facts.append((*judged, origin + start))
                rows.append(row)
        self._tables.append(Table.at(features, np.array(rows, np.intp)))
        return np.array(rows, np.intp)

    def cases(self) -> Cases:
        table = Table.of(self._tables) if self._tables else Table([], np.zeros((0, 0)))
        return Cases(table, self._spots, *(np.array([facts[at] for facts in self._facts]) for at in range(3)))


def _judged(prose: Prose, slip: Callable[[], Slip]) -> tuple[int, str] | None:
    """A case's state, and the kind of slip that it fixes. None if it could be no finding."""
    row = prose.row
    if not (row.errors or row.other or isinstance(row, ProjectFile)):
        return UNMARKED, ""
    found = locate(slip(), prose.paragraph, prose.offset, _lines(row.text), lambda: "’" if "’" in row.text else "'")
    if found is None:
        return None
    if isinstance(row, ProjectFile):
        label = row.label(found.line, found.column, found.suggestions[0])
        return (EXCUSED, "") if label is None else (RIGHT, found.rule) if label else (WRONG, "")
    if fixed := row.fixed_by(found.start, found.end, found.suggestions[0]):
        return RIGHT, fixed.kind
    if row.excuses(found.start, found.end):
        return EXCUSED, ""
    near = any(error.start - _NEAR <= found.end and found.start <= error.end + _NEAR for error in row.errors)
    return RIVAL if near else UNMARKED, ""


_lines = lru_cache(8)(Lines)
