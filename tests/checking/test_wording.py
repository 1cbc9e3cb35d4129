"""What a finding says, and what its fixes are called."""

from dataclasses import replace

import pytest

from confusible._candidates.candidate import Candidate
from confusible._checking.draft import Draft
from confusible._checking.loading import load_engine
from confusible._checking.wording import action_for, message_for
from confusible._settings.values import Settings
from confusible._tokens import PLACEHOLDER, phrase_tokens
from tests.support import SLIP

TWICE = 'The same word is written twice. Remove "the" once.'
VOWEL = 'begins with a vowel sound, so write "an" instead of "a".'


@pytest.fixture(scope="module")
def only_finding():
    engine = load_engine(Settings())[0]

    def find(text, format="markdown"):
        [found] = Draft(engine, format).check(text)
        return found

    return find


@pytest.mark.parametrize(
    ("text", "covered", "fix", "action", "message"),
    [
        ("Put it on the the lid of the box.", "the the", "the", 'Remove "the"', TWICE),
        ("Put it on the\nthe lid of the box.", "the lid", "lid", 'Remove "the"', TWICE),
        ("The the lid of the box is off.", "The the", "The", 'Remove "the"', TWICE),
        ("She ate a apple for lunch.", "a", "an", 'Change to "an"', f'"apple" {VOWEL}'),
        ("This raises a `IndexError` at once.", "a", "an", 'Change to "an"', f'"IndexError" {VOWEL}'),
        ("Open teh door.", "teh", "the", 'Change to "the"', '"teh" is not in the dictionary. Did you mean "the"?'),
    ],
)
def test_the_words_say_what_will_happen(only_finding, text, covered, fix, action, message):
    one = only_finding(text)
    assert (one.text, one.suggestions[0], one.action(fix), one.message) == (covered, fix, action, message)


@pytest.mark.parametrize(
    ("rule", "pair", "written", "fix", "action", "ending"),
    [
        ("missing-word", ("", "to"), "be", "to be", 'Insert "to"', 'missing. Insert "to" before "be".'),
        ("missing-word", ("", "to"), "want", "want to", 'Insert "to"', 'Insert "to" after "want".'),
        ("missing-word", ("", "the"), "Lid", "The lid", 'Insert "The"', 'Insert "The" before "Lid".'),
        ("missing-word", ("", "of"), "it’s", "of it’s", 'Insert "of"', 'Insert "of" before "it’s".'),
        ("extra-word", ("to", ""), "to go", "go", 'Remove "to"', 'too many. Remove "to" before "go".'),
        ("extra-word", ("the", ""), "The your", "Your", 'Remove "The"', 'Remove "The" before "your".'),
        ("extra-word", ("it's is", "it's"), "It's is", "It's", 'Remove "is"', 'Remove "is" after "It\'s".'),
        ("extra-word", ("it's is", "it is"), "It's is", "It is", 'Change to "It is"', 'instead of "It\'s is"?'),
        ("confusible", ("off of", "off"), "off of", "off", 'Change to "off"', 'mean "off" instead of "off of"?'),
        ("word-form", ("me", "I"), "me", "I", 'Change to "I"', 'seems to call for "I" instead of "me".'),
    ],
)
def test_each_kind_of_fix_is_named(only_finding, rule, pair, written, fix, action, ending):
    slip = replace(only_finding(SLIP).slip, candidates=(Candidate(*map(phrase_tokens, pair), rule, 0),))
    assert action_for(rule, written, fix) == action
    assert message_for(slip, written, fix).endswith(ending)


def test_an_article_before_something_with_no_name(only_finding):
    slip = replace(only_finding("She ate a apple for lunch.").slip, next_word=PLACEHOLDER)
    assert message_for(slip, "a", "an") == f"What follows {VOWEL}"


@pytest.mark.parametrize(
    ("format", "text", "shown"),
    [
        ("markdown", "The `new  one` is faster then the\n`old` one.", "The `new one` is faster then the `old` one."),
        ("latex", r"It is faster then the one in \cite{a}.", r"It is faster then the one in \cite{a}."),
        ("python", "# It is faster then the\n# old `a\n# b` one.\n", "It is faster then the old `a b` one."),
        ("text", f"It is faster then the `{'x' * 999}`.", f"It is faster then the `{'x' * 394}…"),
    ],
)
def test_the_sentence_keeps_its_code_for_people_to_see(only_finding, format, text, shown):
    one = only_finding(text, format)
    assert one.shown_lead + one.text + one.shown_trail == shown
