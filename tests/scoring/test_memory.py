import numpy as np
import pytest

from confusible import Checker, ConfusibleError
from tests.support import build, choices_in, method_on

# The word before the focus decides the member, and the word after it nearly does. The outer two tell nothing.
CORPUS = ["a x p"] * 3 + ["b y q"] * 2 + ["b y p"] + ["c y q"] * 2


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return build(tmp_path_factory.mktemp("memory") / "model", CORPUS)


def votes(method, sentence):
    return np.exp(method.scores(choices_in(sentence, "x", "y"))).round(6).tolist()


def test_gain_ratios(model):
    # H(member) = H(3/8) = 0.9544. Before: gain 0.9544 over H(3/8, 3/8, 2/8) = 1.5613.
    # After: 0.9544 - 0.8113 / 2, over 1.
    assert method_on(model, "igtree")._memory((("x",), ("y",))).gain_ratios == pytest.approx(
        [0, 0.6113, 0.5488, 0], abs=1e-4
    )


@pytest.mark.parametrize(
    ("sentence", "expected"), [("b x p", [0, 1]), ("b x new", [0, 3]), ("a x q", [3, 0]), ("new x p", [3, 5])]
)
def test_igtree_answers_from_the_deepest_node(model, sentence, expected):
    assert votes(method_on(model, "igtree"), sentence) == expected


@pytest.mark.parametrize(("k", "expected"), [(1, [3, 0]), (2, [3, 4]), (3, [3, 5]), (35, [3, 5])])
def test_ib1_counts_distances_and_not_instances(model, k, expected):
    # From "a _ q": "a _ p" is 0.75 * 0.5488 away, "b _ q" and "c _ q" both 0.6113, and "b _ p" the sum.
    method = method_on(model, "ib1")
    method.k = k
    assert votes(method, "a x q") == expected


@pytest.mark.parametrize("name", ["ib1", "igtree"])
def test_a_compact_model_is_not_enough(name):
    with pytest.raises(ConfusibleError, match=r"full.*confusible model build"):
        Checker({"method": name})
