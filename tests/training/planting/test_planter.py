import numpy as np
import pytest

pytest.importorskip("lemminflect", reason="needs the `train` extra")

from confusible._candidates.candidate import Candidate
from confusible._model.vocabulary import Vocabulary
from confusible._tokens import CAPITALISED, EDGE_ID, LOWER, tokenize
from lexicon.training.planting.habits import Habits
from lexicon.training.planting.planter import Planter
from lexicon.training.text.corpus import Corpus


def corpus_of(sentences):
    tokens = tokenize(sentences)
    return Corpus(tokens.words.texts, tokens.ids, tokens.shapes, {"docs-a.txt": len(tokens) - 1})


def test_a_planted_pronoun_has_the_capital_that_a_writer_would_give_it():
    corpus = corpus_of(["Then I left the room.", "Tell me the time."] * 500)
    slips = [(("i",), ("me",), "word-form"), (("me",), ("i",), "word-form"), (("the",), (), "extra-word")]
    batch = Planter(corpus, Vocabulary.of(corpus.words), [Candidate(*one, -1.0) for one in slips], {}, 1).batch(0)
    planted = (batch.tags > 0) & (np.roll(batch.ids, 1) != EDGE_ID)
    for word, shape in (("i", CAPITALISED), ("me", LOWER)):
        assert set(batch.shapes[planted & (batch.ids == corpus.words.index(word))].tolist()) == {shape}


def test_a_small_word_is_dropped_most_beside_the_word_that_brings_it():
    places = ["on", "near", "behind", "beside", "above", "below", "past", "inside"]
    corpus = corpus_of([f"We rely on it, and sit {place} it in a hurry." for place in places] * 20)
    chances = Habits(corpus).chances(corpus.ids)
    words = [corpus.words[number] for number in corpus.ids]
    by_pair = dict(zip(zip(["", *words], words, strict=False), chances, strict=False))
    assert by_pair["rely", "on"] > 3 * by_pair["sit", "on"] > 0
    assert by_pair["in", "a"] == by_pair["rely", "on"]
    assert by_pair["we", "rely"] == by_pair["sit", "near"] == 0
