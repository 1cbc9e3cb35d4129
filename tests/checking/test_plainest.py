"""The slips that grammar alone shows, and the correct sentences that open in the same way."""

import pytest

from tests.support import fixes


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("He go to work by bus.", "go", "goes"),
        ("She run a small shop.", "run", "runs"),
        ("He do the dishes every night.", "do", "does"),
        ("I be late again.", "be", "am"),
        ("They not want it.", "not", "do not"),
        ("Please help he.", "he", "him"),
        ("Has he went home?", "went", "gone"),
        ("Why has she gave money to them?", "gave", "given"),
        ("They have came home at six.", "came", "come"),
        ("Him and his wife run the bakery.", "Him", "He"),
        ("Her and her sister share a flat.", "Her", "She"),
        ("My wife and him are cousins.", "him", "he"),
        ("This is between you and I.", "I", "me"),
        ("Nobody laughed at Tom and I.", "I", "me"),
    ],
)
def test_catches(checker, text, wrong, right):
    assert fixes(checker.check(text)) == [(wrong, right)]


@pytest.mark.parametrize(
    "text",
    [
        "He sort of ran away.",
        "He need only ask.",
        "He further argued that the tax was unfair.",
        "He double checked the figures.",
        "He not only sings but dances.",
        "So say we.",
        "“No,” said she.",
        "The gas is rich in He.",
        "How have you got on?",
        "I had betted on the wrong horse.",
        "They have spoke wrenches in stock.",
        "Having it was a relief.",
        "Whoever had it was lucky.",
        "Him and his big mouth!",
        "Henrietta and her second husband had no children.",
        "China and US agree on tariffs.",
        "US and Canada sign the treaty today.",
        "Me and My Shadow is an old song.",
        "She came with Tom and I came alone.",
        "Swap the items between them and i.",
        "“Me and Sam went fishing,” he said.",
    ],
)
def test_allows(checker, text):
    assert checker.check(text) == []


@pytest.mark.parametrize("text", ["He", "Have", "Why", "Why has he", "Him and", "Tom and me", "and I", "The cat and"])
def test_a_text_may_end_in_the_middle_of_such_a_slip(checker, text):
    assert checker.check(text) == []


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("Me and my brother are going home.", "Me and my brother", "My brother and I"),
        ("Me and Tom went fishing last week.", "Me and Tom", "Tom and I"),
        ("Me and him are old friends.", "Me and him", "He and I"),
    ],
)
def test_the_writer_is_named_last(checker, text, wrong, right):
    assert fixes(checker.check(text)) == [(wrong, right)]


def test_markup_between_the_two_is_kept(checker):
    assert fixes(checker.check("Me and **my** brother are going home.", "markdown")) == [("Me", "I")]
