"""The last two functions of a verdict: what its odds mean in a real project, and what the document's evidence adds."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags
from confusible._checking.vouching import Doubt, Witness, doubt_of, features_of
from confusible._evaluation.labelled import Sample
from confusible._language import Language
from confusible._networks.fitted import Features, Fitted

from ..fits.regression import fit_linear
from ..text.projects import ProjectFile
from .cases import Spot, prose_of

_RIDGE = 3.0


class LastSteps(NamedTuple):
    in_projects: Fitted
    document: Fitted


def document_features(language: Language, samples: Sequence[Sample], spots: Sequence[Spot], suspect: Flags) -> Features:
    """[case] A project's file is a document, and so is any other sample as a whole. Only `suspect` cases get any."""

    def key(sample: str, row: object) -> object:
        return id(row) if isinstance(row, ProjectFile) else sample

    doubts: dict[object, dict[int, Doubt]] = defaultdict(dict)
    for at in np.flatnonzero(suspect).tolist():
        prose, span, _, candidate = spots[at]
        if doubt := doubt_of(language, candidate, prose.paragraph.text, *span):
            doubts[key(prose.sample, prose.row)][at] = doubt
    paragraphs = defaultdict(list)
    for prose in (prose for sample in samples for prose in prose_of(sample)):
        paragraphs[key(prose.sample, prose.row)].append(prose.paragraph.text)
    rows, heard = list[int](), []
    for document in doubts.keys() & paragraphs.keys():
        evidence = Witness().hear(paragraphs[document], doubts[document].values())
        rows += doubts[document]
        heard += [(doubt, evidence[doubt]) for doubt in doubts[document].values()]
    found = {}
    for name, values in features_of(heard).items():
        found[name] = np.zeros(len(spots))
        found[name][rows] = values
    return found


def fit_last_steps(passage: Features, document: Features, right: Flags, rows: Flags) -> LastSteps:
    """One regression over both sorts of feature. A sign of the document that would accuse a word is dropped."""
    features, kept = {name: values[rows] for name, values in {**passage, **document}.items()}, list(document)
    while True:
        fitted = fit_linear(features, [*passage, *kept], right[rows], _RIDGE)
        weights = fitted.direct[len(passage) :]
        if weights.max(initial=0) <= 0:
            return LastSteps(Fitted(list(passage), fitted.direct[: len(passage)], fitted.bias), Fitted(kept, weights))
        del kept[int(weights.argmax())]
