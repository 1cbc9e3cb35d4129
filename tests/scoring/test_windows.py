"""The n-gram methods on a corpus small enough to count on paper.

With the edge that closes each sentence, the corpus has 4 + 4 + 4 + 4 + 3 = 19 tokens, so unigrams are over 19,
bigrams over 18 and trigrams over 17.

    unigrams   edge 5, a 2, b 1, c 2, x 1, y 4, z 2, d 2
"""

import math

import pytest

from confusible._scoring.published.windows import ZERO_WINDOW
from tests.support import build, choices_in, method_on

CORPUS = ["a x b", "a y c", "z y d", "z y c", "y d"]
UNI, BI, TRI = 1 / 576, 138 / 576, 437 / 576


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return build(tmp_path_factory.mktemp("windows") / "model", CORPUS)


def scores(model, method, sentence="a x d", **settings):
    return method_on(model, method, **settings).scores(choices_in(sentence, "x", "y")).tolist()


# The windows of "a _ d" are (edge a _), (a _ d) and (_ d edge). Each has three levels: unigrams, bigrams, trigram.
X = [(5 * 2 * 1 / 19**3, 2 * 1 / 18**2, 1 / 17), (2 * 1 * 2 / 19**3, 0, 0), (1 * 2 * 5 / 19**3, 0, 0)]
Y = [
    (5 * 2 * 4 / 19**3, 2 * 1 / 18**2, 1 / 17),
    (2 * 4 * 2 / 19**3, 1 * 2 / 18**2, 0),
    (4 * 2 * 5 / 19**3, 2 * 2 / 18**2, 2 / 17),
]


def test_majority(model):
    assert scores(model, "majority") == pytest.approx([math.log(1), math.log(4)])


@pytest.mark.parametrize(("method", "weights"), [("uniform-linear", [1 / 3] * 3), ("weighted-linear", [UNI, BI, TRI])])
def test_linear(model, method, weights):
    expected = [
        sum(math.log(sum(w * p for w, p in zip(weights, levels, strict=True))) for levels in one) for one in (X, Y)
    ]
    assert scores(model, method) == pytest.approx(expected)


def test_continuous_backoff(model):
    x, y = TRI * X[0][2] * UNI * X[1][0] * UNI * X[2][0], TRI * Y[0][2] * BI * Y[1][1] * TRI * Y[2][2]
    assert scores(model, "continuous-backoff") == pytest.approx([math.log(x), math.log(y)])


def test_synchronous_backoff_keeps_x_at_the_levels_where_y_was_seen(model):
    x, y = math.log(TRI * X[0][2]) + 2 * ZERO_WINDOW, math.log(TRI * Y[0][2] * BI * Y[1][1] * TRI * Y[2][2])
    assert scores(model, "synchronous-backoff") == pytest.approx([x, y], abs=1e-6)


def test_the_order_is_a_setting(model):
    assert scores(model, "synchronous-backoff", order=1) == pytest.approx([math.log(1 / 19), math.log(4 / 19)])
    y = (138 / 139) ** 2 * (1 / 18) * (2 / 18)
    assert scores(model, "synchronous-backoff", order=2)[1] == pytest.approx(math.log(y))


def test_the_two_backoffs_can_disagree(tmp_path):
    """In "a _ b" at order 2, rare x has both bigrams once, and common y has only "a y", 400 times in 1,604 tokens.

    Alone, y backs off to P(y)P(b) for its second window, and that times P(a y) beats x's two single sightings.
    """
    model = build(tmp_path / "model", ["a x b"] + ["a y"] * 400 + ["b"] * 200)
    choices = choices_in("a x b", "x", "y")
    alone, together = (
        method_on(model, name, order=2).scores(choices) for name in ("continuous-backoff", "synchronous-backoff")
    )
    size, uni, bi = 1604, 1 / 139, 138 / 139
    assert alone == pytest.approx(
        [2 * math.log(bi / (size - 1)), math.log(bi * 400 / (size - 1) * uni * 400 * 201 / size**2)]
    )
    assert alone[1] > alone[0] and together[0] > together[1]


# 4 + 5 + 5 + 3 + 2 + 2 + 2 = 23 tokens: may 3, be 5, "may be" 2; 6 distinct tokens, and 11 distinct bigrams.
MERGING = ["it maybe so", "it may be so", "it may be so", "may so", "be", "be", "be"]


@pytest.mark.parametrize(
    ("discount", "denominator"),
    [("none", 22), ("occurrences", 22 - 2), ("min-subgram", 22 - 3), ("max-subgram", 22 - 5), ("ratio", 22 * 6 / 11)],
)
def test_discounts_apply_to_the_merged_alternative_alone(tmp_path, discount, denominator):
    method = method_on(build(tmp_path / "model", MERGING), "synchronous-backoff", order=1, discount=discount)
    assert method.scores(choices_in("it maybe so", "maybe", "may be")) == pytest.approx(
        [math.log(1 / 23), math.log(2 / denominator)]
    )


def test_a_merged_alternative_gets_the_same_context(tmp_path):
    method = method_on(build(tmp_path / "model", MERGING), "synchronous-backoff")
    expected = [3 * math.log(TRI * 2 / 20), 3 * math.log(TRI * 1 / 21)]  # 4-grams against trigrams
    assert method.scores(choices_in("it may be so", "may be", "maybe")) == pytest.approx(expected)
