import random

import numpy as np

from confusible._language import ENGLISH
from confusible._model.container import open_container
from confusible._networks.readers import Readers, input_rows
from confusible._networks.weights import rows, tanh
from confusible._tokens import EDGE_ID, tokenize

WEIGHTS = open_container(ENGLISH / "tagger.weights", verify=False)
READERS = Readers(WEIGHTS, "hidden")


def read(paragraphs):
    tokens = tokenize(paragraphs)
    places = np.flatnonzero(tokens.ids != EDGE_ID)
    return READERS.read(tokens, places, places, places)


def textbook_states(side, vectors):
    from_input, from_state = rows(WEIGHTS, f"{side}.input"), rows(WEIGHTS, f"{side}.state")
    state = cell = np.zeros(from_state.shape[1])
    for vector in vectors:
        gates = (from_input @ vector + from_state @ state + WEIGHTS.arrays[f"{side}.bias"]).reshape(4, -1)
        enter, keep, _, leave = 1 / (1 + np.exp(-gates))
        cell = keep * cell + enter * np.tanh(gates[2])
        state = leave * np.tanh(cell)
        yield state


def test_they_give_what_a_textbook_lstm_does_but_for_rounding():
    text = "We went to there house, and then we left."
    tokens = tokenize([text])
    inputs = input_rows(READERS.vocabulary, tokens.words.texts)[tokens.ids]
    vectors = rows(WEIGHTS, "inputs", inputs) + rows(WEIGHTS, "shapes")[tokens.shapes]
    states = np.hstack([list(textbook_states("left", vectors)), list(textbook_states("right", vectors[::-1]))[::-1]])
    expected = states[1:-1] @ rows(WEIGHTS, "hidden").T + WEIGHTS.arrays["hidden.bias"]
    assert np.abs(read([text]) - expected).max() < 0.02 * np.abs(expected).max()


def test_the_quick_tanh_is_close_and_never_passes_one():
    values = np.linspace(-40, 40, 80_001, dtype=np.float32)
    found = tanh(values.copy())
    assert np.abs(found - np.tanh(values)).max() < 0.003
    assert np.abs(found).max() < 1 + 1e-6


def test_sentences_that_open_alike_are_each_read_as_if_alone():
    chance = random.Random(1)
    lengths = chance.choices([1, 2, 3, 4, 9, 70], [5, 5, 5, 5, 5, 1], k=450)
    sentences = [" ".join(chance.choices(["it", "It", "is", "so"], k=n)) + chance.choice(["", "."]) for n in lengths]
    assert np.array_equal(read(sentences), np.concatenate([read([one]) for one in sentences]))
