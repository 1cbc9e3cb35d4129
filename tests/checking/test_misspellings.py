"""The rule `unknown-word`."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from confusible import Checker
from confusible._candidates.edits import edits_between, may_be_close
from tests.support import fixes


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("The hotel can {} forty guests.", "acomodate", "accommodate"),
        ("We shall see you {} morning.", "tommorow", "tomorrow"),
        ("The shop is closed on {} afternoon.", "Wendesday", "Wednesday"),
        ("The shop opened in {} 2019.", "Novemeber", "November"),
        ("She works for the National {} Agency.", "Enviroment", "Environment"),
        ("Leave the key {} kitchen drawer.", "inthe", "in the"),
        ("They have known {} for years.", "eachother", "each other"),
        ("Please open {} for me.", "th ewindow", "the window"),
        ("Please open {} for me.", "thew indow", "the window"),
        ("Tell her that {} on my way.", "Im", "I'm"),
        ("Note the {} of each piece.", "positon", "position"),
        ("The mail that you would like to {}", "recieve", "receive"),
        ("Put the class in its own {} first.", "namspace", "namespace"),
    ],
)
def test_catches(checker, text, wrong, right):
    found = checker.check(text.format(wrong))
    assert fixes(found) == [(wrong, right)] and found[0].rule == "unknown-word"


@pytest.mark.parametrize(
    "text",
    [
        "We met Marisol Quennell in Tarvisio.",
        "She works at the Natural Sience Company.",
        "The effect is small (Ames and Winters, 2004; Carpentar 2011).",
        "As Sumers et al. have shown, the effect is small.",
        "Jonathon Okonkwo scored the last goal.",
        "The frobnicator reads the hostname from the keychain.",
        "Mount the filesystem readonly, and set an onclick handler.",
    ],
)
def test_a_name_or_a_term_is_left_alone(checker, text):
    assert checker.check(text) == []


@pytest.mark.parametrize("text", ["He left his hat be'ind the door.", "That is a diff'rent matter, sir."])
def test_an_apostrophe_for_a_dropped_letter_is_left_alone(checker, text):
    assert checker.check(text) == []


def test_a_heading_in_capitals_is_no_name(checker):
    assert fixes(checker.check("# Advanced Confguration Options", "markdown")) == [("Confguration", "Configuration")]


@pytest.mark.parametrize(("word", "text"), [("Im", "Tell her that Im on my way."), ("Wendesday", "Come on Wendesday.")])
def test_an_accepted_word_is_left_alone(word, text):
    assert Checker({"words": [word]}).check(text) == []


def one_edit_from(word):
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    found = {head + middle + tail[skip:] for head, tail in cuts for middle in ("", *"abc") for skip in (0, 1)}
    return (found | {head + tail[1::-1] + tail[2:] for head, tail in cuts}) - {word}


@given(st.text("abc", max_size=5), st.text("abc", max_size=5))
def test_the_edits_that_are_found_are_the_fewest(written, meant):
    near, count = one_edit_from(meant), len(edits_between(written, meant, 2))
    assert (count == 1) == (written in near)
    assert count != 2 or any(written in one_edit_from(halfway) for halfway in near)


@given(st.text("abc", min_size=5, max_size=10), st.data())
def test_the_quick_test_passes_every_word_that_is_close(meant, data):
    once = data.draw(st.sampled_from(sorted(one_edit_from(meant))))
    assert may_be_close(once, meant, 1)
    for twice in one_edit_from(once):
        assert may_be_close(twice, meant, 2) or not edits_between(twice, meant, 2)


def test_the_quick_test_dismisses_a_word_that_is_far():
    assert not may_be_close("conversation", "conservative", 2)
