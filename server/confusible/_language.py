"""What the checker knows of the language: the bundled English, the user's models, or both."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from weakref import WeakValueDictionary

import numpy as np

import confusible_en
from confusible._arrays import Flags, Ints
from confusible._candidates.lexicon import Lexicon
from confusible._candidates.spellings import Spellings
from confusible._candidates.table import CandidateTable
from confusible._classes import words_of
from confusible._files.decode import stamp
from confusible._model.base import Model
from confusible._model.container import Container, open_container
from confusible._model.stack import Stack, open_model
from confusible._model.vocabulary import ABSENT
from confusible._networks.fitted import Fitted
from confusible._networks.predictor import Predictor
from confusible._networks.proofreader import Proofreader
from confusible._networks.tagger import Tagger
from confusible._tokens import Tokens

ENGLISH = Path(confusible_en.__file__).parent
BUNDLED_MODEL = ENGLISH / "counts.model"

_OWN_WORD_USES = 3  # fewer may be a team's own typos
_SURELY_A_WORD = 1_000  # occurrences: no typo is copied so often

_open: "WeakValueDictionary[object, Model]" = WeakValueDictionary()


class Verdicts:
    """The fitted functions of one method."""

    def __init__(self, path: Path) -> None:
        self._path = path

    @cached_property
    def functions(self) -> dict[str, Fitted]:
        return {name: Fitted.load(self._container, name) for name in self._container.manifest["functions"]}

    @property
    def thresholds(self) -> dict[str, dict[str, float]]:
        """The log odds that a finding needs, by its rule or `own`, and the sensitivity."""
        return dict(self._container.manifest["thresholds"])

    @cached_property
    def _container(self) -> Container:
        return open_container(self._path, verify=False)


class English:
    """The files of `confusible_en`, each opened when it is first needed. The installer has checked their hashes."""

    def __init__(self, folder: Path, table: Path | None = None) -> None:
        self._folder, self._table = folder, table or folder / "candidates.table"

    @cached_property
    def model(self) -> Model:
        return open_model(self._folder / BUNDLED_MODEL.name, verify=False)

    @cached_property
    def lexicon(self) -> Lexicon:
        return Lexicon.load_english(self._folder / "words.marisa")

    @cached_property
    def rare_words(self) -> Lexicon:
        """Words too obscure to suggest or to doubt."""
        return Lexicon.load_english(self._folder / "rare-words.marisa")

    @cached_property
    def spellings(self) -> Spellings:
        return Spellings(open_container(self._folder / "spellings.table", verify=False))

    @cached_property
    def table(self) -> CandidateTable:
        return CandidateTable(open_container(self._table, verify=False))

    @cached_property
    def predictor(self) -> Predictor:
        return Predictor(open_container(self._folder / "predictor.weights", verify=False))

    @cached_property
    def tagger(self) -> Tagger:
        return Tagger(open_container(self._folder / "tagger.weights", verify=False))

    @cached_property
    def proofreader(self) -> Proofreader:
        weights = open_container(self._folder / "proofreader.weights", verify=False)
        return Proofreader(weights, self.tagger.readers, self.predictor.readers)

    @cached_property
    def odd_articles(self) -> dict[str, str | None]:
        """`a` or `an` for the words whose first letter misleads. None if they take either."""
        lines = (self._folder / "articles.txt").read_text(encoding="utf-8").splitlines()
        return {word: None if article == "either" else article for article, word in map(str.split, lines)}

    @property
    def adapter(self) -> Path:
        return self._folder / "adapter.weights"

    @cached_property
    def default(self) -> Verdicts:
        return Verdicts(self._folder / "scorer.weights")

    @cached_property
    def deep(self) -> Verdicts:
        return Verdicts(self._folder / "deep.weights")

    @property
    def functions(self) -> dict[str, Fitted]:
        return self.default.functions

    @property
    def thresholds(self) -> dict[str, dict[str, float]]:
        return self.default.thresholds


@cache
def english() -> English:
    return English(ENGLISH)


def own_model(path: Path) -> Model:
    """A user's model, verified once for each version of its file."""
    key = path, stamp(path)
    model = _open.get(key) or open_model(path)
    _open[key] = model
    return model


@dataclass(frozen=True)
class Language:
    english: English  # its learned functions of counts serve any language
    own: Sequence[Model] = ()
    bundled: bool = True

    @cached_property
    def stack(self) -> Stack:
        return Stack([self.english.model, *self.own] if self.bundled else self.own)

    @property
    def lexicon(self) -> Lexicon | None:
        return self.english.lexicon if self.bundled else None

    @property
    def table(self) -> CandidateTable | None:
        return self.english.table if self.bundled else None

    @cached_property
    def _own_counts(self) -> list[Ints]:
        """For each of the user's models, [word] its count. Beside English, the words of a translation get none."""
        found = []
        for model in self.own:
            counts = model.prefix_counts(np.arange(len(model.vocabulary))[:, None])[:, 0]
            if self.bundled:
                signs, common = np.zeros(len(counts) + 1), np.flatnonzero(counts >= _OWN_WORD_USES)
                for name, sign in (("english", 1), ("foreign", -1)):
                    signs[model.vocabulary.ids(list(words_of(name)))] = sign
                counts[common[model.company(common, signs[:-1]) < 0]] = 0
            found.append(counts)
        return found

    @cached_property
    def own_words(self) -> Lexicon | None:
        words = []
        for model, counts in zip(self.own, map(np.copy, self._own_counts), strict=True):
            if self.bundled:  # only then are typos looked for, and a copied one must not pass for a word
                doubtful = np.flatnonzero((counts >= _OWN_WORD_USES) & (counts < _SURELY_A_WORD))
                counts[doubtful] = model.uses(doubtful)
            common = np.flatnonzero(counts >= _OWN_WORD_USES)
            words += [word for word in map(model.vocabulary.word, common.tolist()) if word.replace("'", "").isalpha()]
        return Lexicon.of(words) if words else None

    @cached_property
    def lexicons(self) -> list[Lexicon]:
        return [lexicon for lexicon in (self.lexicon, self.own_words) if lexicon]

    def knows(self, word: str) -> bool:
        return any(word in lexicon for lexicon in self.lexicons)

    def know_each(self, tokens: Tokens) -> Flags:
        """[token] whether a lexicon has it."""
        known = np.zeros(len(tokens), bool)
        for lexicon in self.lexicons:
            known |= tokens.translated(lexicon.holds) > 0
        return known

    def in_own_text(self, tokens: Tokens, *, translations: bool) -> Flags:
        """[token] whether a user's model has it several times, in copies or not."""
        found = np.zeros(len(tokens), bool)
        for model, counts in zip(self.own, self._own_counts, strict=True):
            ids = tokens.translated(model.vocabulary.ids)
            found |= (model.word_counts(tokens) if translations else counts[ids] * (ids != ABSENT)) >= _OWN_WORD_USES
        return found

    def neighbours(self, word: str, *, transpositions: bool = True) -> list[str]:
        return sorted({near for one in self.lexicons for near in one.neighbours(word, transpositions=transpositions)})
