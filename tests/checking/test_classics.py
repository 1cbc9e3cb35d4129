"""The words that people are taught not to confuse, and the fixed phrases."""

import pytest

from confusible._candidates.candidate import IN_A_PHRASE
from confusible._candidates.phrases import fixed_phrases
from confusible._language import english
from confusible._settings.schema import RULES
from tests.support import fixes


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("Can I have a {} of paper?", "peace", "piece"),
        ("The recipe needs two cups of {}.", "flower", "flour"),
        ("We painted all the rooms {} one.", "accept", "except"),
        ("We went to the coast last {}.", "weak", "week"),
        ("The dog wagged its {} at us.", "tale", "tail"),
        ("She broke her arm and was in great {}.", "pane", "pain"),
        ("They listened with {} breath.", "baited", "bated"),
        ("The story will {} your interest.", "peak", "pique"),
    ],
)
def test_catches_the_wrong_word_and_passes_the_right_one(checker, text, wrong, right):
    assert fixes(checker.check(text.format(wrong))) == [(wrong, right)]
    assert checker.check(text.format(right)) == []


@pytest.mark.parametrize(
    "text",
    [
        "He dropped the baited hook into the river.",
        "There is a statue of Liberty in Paris too.",
        "She put a flower in her hair.",
        "They live in a large county.",
        "The doctor has many patients.",
        "The new rules will effect a transformation of the trade.",
    ],
)
def test_allows(checker, text):
    assert checker.check(text) == []


def test_the_message_gives_the_phrase(checker):
    [finding] = checker.check("It is a mute point now.")
    assert finding.message == 'The usual phrase is "moot point". Did you mean "moot" instead of "mute"?'


def test_the_table_has_a_candidate_for_each_wrong_word_of_a_phrase():
    table = english().table
    every = table.select(RULES, -1e9, listed=True)
    lacking = [
        (wrong, phrase.right)
        for phrase in fixed_phrases()
        for wrong in phrase.wrong
        if not any(
            one[:2] == (wrong, phrase.right) and one.kinship & IN_A_PHRASE
            for one in table.beginning_with(wrong[0], every)
        )
    ]
    assert lacking == [] and len(fixed_phrases()) > 500


def test_a_habit_is_flagged_each_time(checker):
    lines = ["We got a letter {} the bank.", "She took a book {} the shelf.", "He comes {} a small town."]
    lines += ["Water drips {} the roof.", "They ran away {} the dog."]
    assert fixes(checker.check("\n\n".join(line.format("form") for line in lines))) == [("form", "from")] * 5
