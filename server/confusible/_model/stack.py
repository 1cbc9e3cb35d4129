"""Open models, and add up the counts of several."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from confusible._arrays import Ints
from confusible._model.base import Model
from confusible._model.compact import CompactModel
from confusible._model.container import damaged, open_container
from confusible._model.full import FullModel
from confusible._model.vocabulary import ABSENT
from confusible._tokens import Words

_FORMS: dict[str, type[FullModel] | type[CompactModel]] = {"full": FullModel, "compact": CompactModel}


def open_model(path: Path, *, verify: bool = True) -> Model:
    container = open_container(path, verify=verify)
    try:
        return _FORMS[container.manifest["form"]](container)
    except (KeyError, TypeError, ValueError, RuntimeError) as error:
        raise damaged(path, error) from error


class Stack:
    """Models whose counts add up."""

    def __init__(self, models: Sequence[Model]) -> None:
        self.models = tuple(models)
        self.size = sum(model.size for model in models)

    def __contains__(self, word: str) -> bool:
        return any(word in model.vocabulary for model in self.models)

    def word_count(self, word: str) -> int:
        return sum(model.word_count(word) for model in self.models)

    def count(self, phrases: Sequence[Sequence[str]]) -> list[int]:
        """How often each token sequence occurs."""
        words = Words()
        lengths = np.array([len(phrase) for phrase in phrases], np.int64)
        sequences = np.full((len(phrases), lengths.max(initial=1)), ABSENT)
        for row, phrase in zip(sequences, phrases, strict=True):
            row[: len(phrase)] = [words.add(word) for word in phrase]
        counts = Counts(self, words).of_prefixes(sequences)
        return list(counts[np.arange(len(phrases)), lengths - 1].tolist())


class Counts:
    """A stack's counts, for sequences that are numbered by one `Words`."""

    def __init__(self, stack: Stack, words: Words) -> None:
        self.stack = stack
        # [word] its id in each model. The extra cell maps ABSENT to itself.
        self._ids = [np.append(words.translated(model.vocabulary.ids), ABSENT) for model in stack.models]

    def of_prefixes(self, sequences: Ints) -> Ints:
        """See `Model.prefix_counts`."""
        counts = self.stack.models[0].prefix_counts(self._ids[0][sequences])
        for model, ids in zip(self.stack.models[1:], self._ids[1:], strict=True):
            counts += model.prefix_counts(ids[sequences])
        return counts
