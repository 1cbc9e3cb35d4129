"""What `ib1` and `igtree` share: each set's training instances, listed by a full model's suffix array."""

from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from confusible._arrays import Floats, Ints, as_indices
from confusible._candidates.choices import Choices
from confusible._errors import ConfusibleError
from confusible._language import Language
from confusible._model.full import FullModel
from confusible._model.vocabulary import ABSENT
from confusible._scoring.base import Method, log
from confusible._settings.values import Phrase, Settings
from confusible._tokens import EDGE, EDGE_ID, Words

OFFSETS = (-2, -1, 1, 2)


@dataclass(frozen=True)
class Memory:
    """The distinct contexts in which a set's members occur."""

    values: Words  # the words that those contexts hold
    features: Ints  # [feature, instance] the word at each of OFFSETS; an edge stands for everything beyond it too
    classes: Floats  # [instance, member] how often each member occurs in that context

    @cached_property
    def by_value(self) -> Floats:
        """[feature, value, member] occurrences."""
        return np.array(
            [
                [np.bincount(as_indices(row), counts, len(self.values)) for counts in self.classes.T]
                for row in self.features
            ]
        ).transpose(0, 2, 1)

    @cached_property
    def shares(self) -> Floats:
        """[feature, member, value] P(member | value)."""
        totals = np.maximum(self.by_value.sum(axis=2, keepdims=True), 1)
        return np.ascontiguousarray((self.by_value / totals).transpose(0, 2, 1))

    @cached_property
    def gain_ratios(self) -> Floats:
        """[feature] how much it tells of the member, over the entropy of its own values."""
        sizes = self.by_value.sum(axis=2)
        remaining = (sizes * _entropy(self.by_value)).sum(axis=1) / max(self.classes.sum(), 1)
        gains = _entropy(self.classes.sum(axis=0)) - remaining
        return np.asarray(np.maximum(gains, 0) / np.maximum(_entropy(sizes), 1e-12))


def _entropy(counts: Floats) -> Floats:
    shares = counts / np.maximum(counts.sum(axis=-1, keepdims=True), 1)
    return np.asarray(-(shares * np.log2(np.where(shares > 0, shares, 1))).sum(axis=-1))


class MemoryMethod(Method):
    def __init__(self, language: Language, settings: Settings) -> None:
        super().__init__(language, settings)
        self._models = [model for model in language.stack.models if isinstance(model, FullModel)]
        if not self._models:
            raise ConfusibleError(
                f"the method {settings.method} learns from a full model's sentences, and a compact model holds only "
                "counts. Build a full one with `confusible model build FOLDER --output my.model`, then pass "
                '`--model my.model` or set `models = ["my.model"]`.'
            )
        self._memory = lru_cache(16)(self._recall)

    @abstractmethod
    def votes(self, memory: Memory, context: Ints) -> Floats:
        """[member] the votes for one context, whose words are numbered by `memory.values`, or ABSENT."""

    def scores(self, choices: Choices) -> Floats:
        contexts = np.maximum(np.column_stack([choices.context(offset) for offset in OFFSETS]), EDGE_ID)
        foci = np.split(np.arange(len(choices)), choices.firsts[1:]) if len(choices) else []
        phrases = [[choices.candidate(row).meant for row in rows] for rows in foci]
        votes = np.zeros(len(choices))
        for rows, meant in sorted(zip(foci, phrases, strict=True), key=lambda focus: sorted(focus[1])):
            members = tuple(sorted(meant))
            memory = self._memory(members)
            if len(memory.classes):
                words = [choices.tokens.words.texts[number] for number in contexts[rows[0]]]
                found = self.votes(memory, np.array([memory.values.ids.get(word, ABSENT) for word in words]))
                votes[rows] = [found[members.index(phrase)] for phrase in meant]
        return log(votes)

    def _recall(self, members: tuple[Phrase, ...]) -> Memory:
        values, parts, labels = Words(), [], []
        for model in self._models:
            edge = model.vocabulary.ids([EDGE])[0]
            for label, member in enumerate(members):
                contexts = model.contexts(model.vocabulary.ids(member), 2)
                contexts[contexts[:, 1] == edge, 0] = contexts[contexts[:, 2] == edge, 3] = edge
                ids, places = np.unique(contexts, return_inverse=True)
                numbers = np.array([values.add(model.vocabulary.word(number)) for number in ids.tolist()], np.int64)
                parts.append(numbers[places].reshape(contexts.shape))
                labels.append(np.full(len(contexts), label))
        occurrences = np.concatenate(parts)
        pairs = [np.unique(half @ [len(values), 1], return_inverse=True)[1] for half in np.hsplit(occurrences, 2)]
        keys = pairs[0].astype(np.int64) * len(occurrences) + pairs[1]
        _, firsts, instance = np.unique(keys, return_index=True, return_inverse=True)
        classes = np.zeros((len(firsts), len(members)))
        np.add.at(classes, (instance, np.concatenate(labels)), 1)
        return Memory(values, np.ascontiguousarray(occurrences[firsts].T), classes)
