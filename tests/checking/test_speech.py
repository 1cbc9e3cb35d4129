"""A speaker's grammar is left alone, and the writer's spelling is not."""

import random

import pytest

from tests.support import fixes

FILLER = "We walked along the river for most of the afternoon and nobody spoke. "


@pytest.mark.parametrize(
    "form",
    [
        '"{}" said the farmer.',
        "The farmer said, “It is no use. {}”",
        "‘{}’ said the farmer.",
        "'It's no use. {}' said the farmer.",
        '"{}',
        "“" + FILLER * 12 + "{}”",
        "‘" + FILLER * 12 + "{}’",
    ],
)
@pytest.mark.parametrize("said", ["She don't live here.", "They was all asleep.", "I not ready to leave yet."])
def test_dialect_is_a_slip_only_outside_quotation_marks(checker, form, said):
    assert checker.check(said) and checker.check(form.format(said)) == []


@pytest.mark.parametrize(
    "before",
    [
        'He said "good morning to you" and left. ',
        "He said “good morning to you” and left. ",
        'The board is 5" wide. ',
        "'Parser' is a class. ",
        "It was the '90s. ",
        "“" + FILLER * 12 + "” ",
        "“" + FILLER * 30,
    ],
)
def test_a_quotation_that_has_ended_or_a_stray_mark_excuses_nothing(checker, before):
    assert fixes(checker.check(before + "They was all asleep.")) == [("was", "were")]


@pytest.mark.parametrize(
    ("said", "found"),
    [
        ("It is faster then the old one.", ("then", "than")),
        ("I want a apple.", ("a", "an")),
        ("Go to the the door.", ("the the", "the")),
        ("Both companys agreed to it.", ("companys", "companies")),
        ("They want buy a house.", ("buy", "to buy")),
    ],
)
def test_the_writers_own_slips_are_found_in_speech(checker, said, found):
    assert fixes(checker.check(f"The farmer said, “{said}”")) == [found]


def test_moving_the_marks_in_a_long_paragraph_gives_the_findings_of_a_fresh_check(checker):
    chance, live, counts = random.Random(1), checker.document(), set()
    for _ in range(12):
        parts = [FILLER * 4, "They was all asleep. "] * 4
        for mark in "“”":
            parts.insert(chance.randint(0, len(parts)), mark)
        text = "".join(parts).replace(" ”", "” ")
        assert live.check(text) == checker.check(text)
        counts.add(len(live.check(text)))
    assert len(counts) > 2
