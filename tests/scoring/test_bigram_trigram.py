import numpy as np
import pytest

from confusible import Checker
from tests.support import build, choices_in, fixes, method_on


@pytest.fixture(scope="module")
def method(tmp_path_factory):
    corpus = ["a cat sat"] * 3 + ["a cot fell", "the cot sat", "the cut bled"] + ["no cats here", "my dog ran"] * 3
    corpus += ["his cot ran"] * 500 + ["his cats ran", "his cut ran"]
    return method_on(build(tmp_path_factory.mktemp("bigram") / "model", corpus), "bigram-trigram")


def flagged(method, sentence, written, *rivals):
    return [
        rival
        for rival, odds in zip(rivals, method.verdicts(choices_in(sentence, written, *rivals))[1:], strict=True)
        if odds > 0
    ]


def test_scores(method):
    # Left bigrams 0, 3, 1; right bigrams 0, 3, 1; trigrams 0, 3, 0.
    expected = [0, 0.25 * 3 / 4 + 0.25 * 3 / 4 + 0.5, 0.25 / 4 + 0.25 / 4]
    assert np.exp(method.scores(choices_in("a cut sat", "cut", "cat", "cot"))) == pytest.approx(expected)


def test_zero_without_a_stem_is_flagged(method):
    assert flagged(method, "a cut sat", "cut", "cat", "cot") == ["cat", "cot"]


def test_zero_is_saved_by_a_stem_that_fits(method):
    assert flagged(method, "a cats sat", "cats", "cot") == []


def test_zero_with_a_stem_that_is_zero_too_is_flagged(method):
    assert flagged(method, "the cats bled", "cats", "cut") == ["cut"]


def test_above_zero_is_flagged_under_a_hundredth_of_the_top_score(method):
    assert flagged(method, "his cut ran", "cut", "cot") == ["cot"]
    assert flagged(method, "a cot sat", "cot", "cat") == []


def test_as_printed_above_zero_is_flagged_only_by_a_poor_stem(method, monkeypatch):
    monkeypatch.setattr(method, "tests_own_score", False)
    assert flagged(method, "his cats ran", "cats", "cot") == ["cot"]
    assert flagged(method, "his cut ran", "cut", "cot") == []


def test_the_papers_example(tmp_path):
    sentence = "He made his appearance ink my modest bachelor quarters"
    corpus = [
        "He made his appearance in my modest bachelor quarter",
        "he made this mistake",
        "the quarters of an ink",
    ] * 3
    build(tmp_path / "model", [*corpus, "a bachelor quartets", "a bachelor quartets", "a bachelor quartets"])
    own = Checker({"method": "bigram-trigram", "models": [str(tmp_path / "model")], "bundled-model": False})
    assert fixes(own.check(sentence)) == [("ink", "in")]
    assert fixes(Checker({"method": "bigram-trigram"}).check(sentence)) == [("ink", "in")]
