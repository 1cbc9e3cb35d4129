"""One suite for both forms of a model, against counting by hand."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from confusible._model.compact import Level
from confusible._model.prune import write_compact
from confusible._model.stack import Stack, open_model
from tests.support import build

WORDS = ["ant", "bee", "cat", "dog", "eel"]
SENTENCES = st.lists(st.lists(st.sampled_from(WORDS[:4]), min_size=1, max_size=7), min_size=1, max_size=12)


def brute_force(sentences):
    counts = Counter()
    for words in sentences:
        line = ("<s>", *words, "<s>")
        counts.update(line[start:end] for start in range(len(line) - 1) for end in range(start + 1, len(line) + 1))
    return counts


@settings(max_examples=40)
@given(SENTENCES, st.sampled_from([300, 10**9]), st.sampled_from([None, (1, 1, 1, 1, 1), (1, 2, 2), (3, 3)]))
def test_counts_are_those_of_brute_force(tmp_path, sentences, memory, min_counts):
    model = build(tmp_path / "full", [" ".join(words) for words in sentences], memory=memory)
    expected = brute_force(sentences)
    assert model.distinct_bigrams == sum(len(gram) == 2 for gram in expected)
    queries = [*expected, *((first, second) for first in WORDS for second in WORDS), ("eel",), ("ant", "eel", "ant")]
    if min_counts:
        write_compact(model, tmp_path / "compact", min_counts)
        model = open_model(tmp_path / "compact")
        least = dict(enumerate(min_counts, start=1))
        expected = Counter(
            {gram: n for gram, n in expected.items() if n >= least.get(len(gram), 1e9) or gram == ("<s>",)}
        )
    assert Stack([model]).count(queries) == [expected[gram] for gram in queries]


def test_a_small_budget_makes_shards(tmp_path):
    model = build(tmp_path / "full", ["ant bee cat"] * 100, memory=2_000)
    assert len(model.shards) > 5
    assert Stack([model]).count([("ant", "bee", "cat"), ("<s>",)]) == [100, 100]


@pytest.mark.parametrize("size", [300, 70_000])
def test_vocabularies_that_need_wider_tokens(tmp_path, size):
    words = ["".join("abcdefghij"[int(digit)] for digit in f"{n:05}") for n in range(size)]
    model = build(tmp_path / "full", [" ".join(words)] * 2)
    write_compact(model, tmp_path / "compact", (1, 1, 1))
    queries = [tuple(words[at : at + 3]) for at in range(0, size - 3, 7)] + [(words[5], words[4])]
    for form in (model, open_model(tmp_path / "compact")):
        assert Stack([form]).count(queries) == [2] * (len(queries) - 1) + [0]


def test_a_level_keeps_large_keys_and_large_counts():
    keys, counts = np.array([7, (3 << 32) + 7, (3 << 32) + 9]), np.array([254, 255, 5_000_000_000])
    level = Level.of(keys, counts)
    assert level.find(np.array([6, 7, (1 << 32) + 7, *keys[1:], (9 << 32) + 9])).tolist() == [-1, 0, -1, 1, 2, -1]
    assert level.count(np.arange(3)).tolist() == counts.tolist()


def test_stacked_models_add_up(tmp_path):
    stack = Stack([build(tmp_path / "a", ["ant bee"]), build(tmp_path / "b", ["ant bee", "bee eel"])])
    assert stack.count([("ant", "bee"), ("bee", "eel"), ("bee",)]) == [2, 1, 3]
