"""What the full and the compact form of a model have in common."""

from abc import ABC, abstractmethod

from confusible._arrays import Floats, Ints
from confusible._model.container import Container
from confusible._model.vocabulary import Vocabulary
from confusible._tokens import Tokens


class Model(ABC):
    def __init__(self, container: Container) -> None:
        self.path = container.path
        self.manifest = container.manifest
        self.vocabulary = Vocabulary(container.arrays["vocabulary"])
        self.size = int(container.manifest["tokens"])
        self.distinct_unigrams = int(container.manifest["distinct_unigrams"])
        self.distinct_bigrams = int(container.manifest["distinct_bigrams"])

    def word_counts(self, tokens: Tokens) -> Ints:
        """[token] how often its word occurs."""
        return self.prefix_counts(tokens.translated(self.vocabulary.ids)[:, None])[:, 0]

    def word_count(self, word: str) -> int:
        return int(self.prefix_counts(self.vocabulary.ids([word])[:, None])[0, 0])

    @abstractmethod
    def prefix_counts(self, sequences: Ints) -> Ints:
        """How often each prefix of each sequence occurs.

        `sequences` is [sequence, position], of vocabulary ids. The result has the same shape: column k counts
        the first k + 1 tokens. Counts are zero from the first ABSENT token on. An edge may only begin or end
        a sequence.
        """

    @abstractmethod
    def uses(self, words: Ints) -> Ints:
        """How often each word occurs, where the copies of a passage count as one."""

    @abstractmethod
    def company(self, words: Ints, values: Floats) -> Floats:
        """[word] the sum of `values`, which is by vocabulary id, over tokens that stand near it. It may be a sample."""
