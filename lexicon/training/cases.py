"""Run the checker's own screen and evidence over labelled text, and note which candidates were right."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from confusible._arrays import Flags
from confusible._checking.engine import Engine
from confusible._checking.finding import locate
from confusible._checking.passages import Passage, passages_of, tokens_of
from confusible._checking.slip import slip_of
from confusible._checking.style import allowance, style_of
from confusible._checking.suspects import Suspect
from confusible._evaluation.labelled import Row, Sample
from confusible._files.lines import Lines
from confusible._networks.fitted import Features
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph
from confusible._scoring.default.combined import Combined
from confusible._settings.schema import GRAMMAR_RULES

from .real import fold_of, source_of

_PASSAGES_AT_A_TIME = 1_000

_Prose = tuple[str, Row, Paragraph, int, Passage]  # a passage with its sample's name, and its offset in the paragraph


@dataclass(frozen=True)
class Cases:
    """Arrays are by case: a candidate that reaches a verdict."""

    features: Features
    at_first_look: list[str]  # the features that need no rereading
    folds: NDArray[Any]
    samples: NDArray[Any]  # names
    rules: NDArray[Any]
    kinds: NDArray[Any]  # of the slip that it fixes, or ""
    excused: Flags  # wrong, but where the text has an error of another sort
    allowances: NDArray[Any]  # what style adds to its threshold
    places: NDArray[Any]  # its first token, counted through all the samples

    @cached_property
    def right(self) -> Flags:
        return np.asarray(self.kinds != "")

    @cached_property
    def grammar(self) -> Flags:
        return np.isin(self.rules, GRAMMAR_RULES)


def prose_of(sample: Sample) -> Iterator[tuple[Row, Paragraph]]:
    for row in sample.rows:
        yield from ((row, item) for item in reader(sample.format)(row.text, 0) if isinstance(item, Paragraph))


def collect(engines: Sequence[Engine], samples: Sequence[Sample]) -> Cases:
    """`engines` has one for each fold, with priors from the other folds' slips."""
    by_fold: dict[int, list[_Prose]] = defaultdict(list)
    for sample in samples:
        for row, paragraph in prose_of(sample):
            parts = passages_of(paragraph)
            by_fold[fold_of(source_of(row))] += [(sample.name, row, paragraph, *part) for part in parts]
    features, facts, origin, early = defaultdict(list), [], 0, []
    for fold, engine in enumerate(engines):
        prose = iter(by_fold[fold])
        while batch := list(islice(prose, _PASSAGES_AT_A_TIME)):
            for at_first_look, found, rows in _cases(engine, batch, origin):
                facts += [(fold, *row) for row in rows]
                early = at_first_look
                for name, values in found.items():
                    features[name].append(values.astype(np.float32))
            origin += sum(len(passage.text) + 2 for *_, passage in batch) + 1
    columns = map(np.array, zip(*facts, strict=True))
    return Cases({name: np.concatenate(parts) for name, parts in features.items()}, early, *columns)


def _cases(
    engine: Engine, batch: Sequence[_Prose], origin: int
) -> Iterator[tuple[list[str], Features, list[tuple[Any, ...]]]]:
    method, passages = engine.method, [passage for *_, passage in batch]
    assert isinstance(method, Combined)
    tokens = tokens_of(passages)
    known, style = engine.language.know_each(tokens), style_of(engine.language, tokens, passages)
    choices = engine.choices(tokens, engine.eligible(tokens, passages))
    if choices and (evidence := method.evidence(choices)):
        choices, kept, facts = evidence.choices, [], []
        allowances = allowance(engine.language, choices, style)
        for at in np.flatnonzero(choices.written != np.arange(len(choices))).tolist():
            start, candidate = int(choices.starts[at]), choices.candidate(at)
            name, row, paragraph, offset, _ = batch[tokens.paragraphs[start]]
            slip = slip_of(tokens, known, Suspect(start, int(choices.ends[at]), (candidate,), 0.0, 0.0))
            if found := locate(slip, paragraph, offset, Lines(row.text), lambda: "'"):
                fixed = row.fixed_by(found.start, found.end, found.suggestions[0])
                excused = not fixed and row.excuses(found.start, found.end)
                facts.append((name, found.rule, fixed.kind if fixed else "", excused, allowances[at], origin + start))
                kept.append(at)
        features = {name: values[kept] for name, values in method.reread(evidence).items()}
        yield list(evidence.features), features, facts
