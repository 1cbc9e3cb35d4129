"""Fit the verdict of `combined` to real slips, and measure it on documents that each fit did not see."""

import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Rivals, gather
from confusible._checking.engine import Engine
from confusible._evaluation.labelled import Row, Sample
from confusible._evaluation.slips import Outcome, Tally
from confusible._prose.reading import reader
from confusible._prose.items import Paragraph
from confusible._scoring.combined import Combined
from confusible._tokens import fold, tokenize

from .prior import Priors
from .regression import fit_logistic

FOLDS = 5

_PARAGRAPHS_AT_A_TIME = 500


def fold_of(row: Row) -> int:
    """A repository's commits share a fold: they share their writers' habits too."""
    return zlib.crc32(source_of(row).encode()) % FOLDS


def source_of(row: Row) -> str:
    return row.doc.partition("@")[0]


def prose_of(sample: Sample) -> Iterator[tuple[Row, Paragraph]]:
    for row in sample.rows:
        yield from ((row, item) for item in reader(sample.format)(row.text, 0) if isinstance(item, Paragraph))


def real_slips(samples: Sequence[Sample], without_fold: int | None = None) -> list[tuple[str, str, str]]:
    return [
        (fold(row.text[error.start : error.end]), fold(error.right), source_of(row))
        for sample in samples
        for row in sample.rows
        if fold_of(row) != without_fold
        for error in row.errors
    ]


@dataclass(frozen=True)
class Cases:
    """The candidates that reach a verdict on labelled text. Each has a prior from the other folds' slips."""

    samples: Sequence[Sample]
    features: dict[bool, Floats]  # [case, feature], with the predictor and without
    usable: dict[bool, Flags]
    folds: Ints
    pairs: Ints  # its index among the priors
    names: list[str]  # of its sample
    kinds: list[str | None]  # of the slip that it fixes
    excused: Flags
    places: Ints  # its first token, counted through all samples
    joins_or_splits: Flags

    @cached_property
    def right(self) -> Flags:
        return np.array([kind is not None for kind in self.kinds])


def collect(engine: Engine, samples: Sequence[Sample], priors: Priors) -> Cases:
    method = engine.method
    assert isinstance(method, Combined)
    features, usable, facts = defaultdict(list), defaultdict(list), []
    prose = [(sample.name, row, paragraph) for sample in samples for row, paragraph in prose_of(sample)]
    origin = 0
    for number in range(FOLDS):
        by_word: dict[str, list[Candidate]] = defaultdict(list)
        for one in priors.candidates(priors.fit(real_slips(samples, number))):
            if one.listed or one.odds >= method.least_odds:
                by_word[one.written[0]].append(one)
        rivals = cache(lambda word, by_word=by_word: Rivals.of(by_word.get(word, ())))
        paragraphs = [(name, row, paragraph) for name, row, paragraph in prose if fold_of(row) == number]
        for at in range(0, len(paragraphs), _PARAGRAPHS_AT_A_TIME):
            tokens = tokenize([paragraph.text for _, _, paragraph in paragraphs[at : at + _PARAGRAPHS_AT_A_TIME]])
            evidence = method.evidence(gather(tokens, rivals, engine.screen(tokens)[0]))
            choices, kept = evidence.choices, []
            for case in np.flatnonzero(evidence.usable(True) | evidence.usable(False)).tolist():
                start, candidate = choices.starts[case], choices.candidate(case)
                name, row, paragraph = paragraphs[at + tokens.paragraphs[start]]
                if span := paragraph.span(int(tokens.starts[start]), int(tokens.ends[choices.ends[case] - 1])):
                    pair = " ".join(candidate.written), " ".join(candidate.meant)
                    fixed = row.fixed_by(*span, pair[1])
                    excused = not fixed and row.excuses(*span)
                    kind, split = fixed.kind if fixed else None, candidate.rule == "split-join"
                    facts.append((number, priors.index[pair], name, kind, excused, origin + start, split))
                    kept.append(case)
            for used in (True, False):
                features[used].append(evidence.features(choices.priors, used)[kept])
                usable[used].append(evidence.usable(used)[kept])
            origin += len(tokens)
    folds, pairs, names, kinds, excuses, places, splits = zip(*facts, strict=True)
    return Cases(
        samples,
        {used: np.concatenate(parts) for used, parts in features.items()},
        {used: np.concatenate(parts) for used, parts in usable.items()},
        np.array(folds),
        np.array(pairs),
        list(names),
        list(kinds),
        np.array(excuses),
        np.array(places),
        np.array(splits),
    )


def fit_verdict(cases: Cases, features: Floats, usable: Flags) -> Floats:
    """Weights from all the cases, then scaled on those whose slips come at their natural rate.

    A sample of nothing but slips teaches what a slip looks like, but would overstate how likely one is.
    """
    counted = usable & ~cases.excused
    weights = fit_logistic(features[counted], cases.right[counted])
    natural = counted & np.isin(cases.names, [sample.name for sample in cases.samples if sample.natural])
    if cases.right[natural].any():
        shift, scale = fit_logistic(
            np.column_stack([features[natural, 0], features[natural] @ weights]), cases.right[natural]
        )
        weights *= scale
        weights[0] += shift
    return weights


def held_out_odds(cases: Cases, features: Floats, usable: Flags) -> Floats:
    odds = np.full(len(features), -np.inf)
    for number in range(FOLDS):
        tested = usable & (cases.folds == number)
        odds[tested] = features[tested] @ fit_verdict(cases, features, usable & (cases.folds != number))
    return odds


def tally(cases: Cases, odds: Floats) -> Tally:
    """The findings that these odds give. Of adjacent ones only the better counts, much as in the checker."""
    taken: set[int] = set()
    found = []
    for case in np.argsort(-odds)[: np.isfinite(odds).sum()].tolist():
        place = int(cases.places[case])
        if taken.isdisjoint((place - 1, place, place + 1)):
            taken.add(place)
            if not cases.excused[case]:
                found.append(Outcome(float(odds[case]), cases.names[case], cases.kinds[case]))
    return Tally(cases.samples, found)


def ablations(cases: Cases, priors: Priors) -> dict[str, Tally]:
    """Cross-validated findings as each part is added."""
    by_kind = np.zeros(len(cases.pairs))
    for number in range(FOLDS):
        fitted = priors.fit(real_slips(cases.samples, number), by_kind_only=True)
        by_kind[cases.folds == number] = fitted[cases.pairs[cases.folds == number]]
    counts, both = cases.features[False], cases.features[True]
    words = ~cases.joins_or_splits
    steps = {
        "counts alone": (counts[:, [0, 2]], cases.usable[False] & words),
        "a prior for the kind of slip": (np.column_stack([counts[:, [0, 2]], by_kind]), cases.usable[False] & words),
        "the pair's count of real slips": (counts[:, :3], cases.usable[False] & words),
        "split and joined words": (counts[:, :3], cases.usable[False]),
        "the word predictor": (both[:, :4], cases.usable[True]),
        "names and acronyms": (both[:, :6], cases.usable[True]),
        "the paragraph's other words": (both, cases.usable[True]),
    }
    return {name: tally(cases, held_out_odds(cases, *step)) for name, step in steps.items()}
