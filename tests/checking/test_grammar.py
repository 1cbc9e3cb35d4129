"""The rules `word-form`, `missing-word` and `extra-word`, a sentence at a time."""

import pytest

from confusible import Checker
from confusible._language import Language, english
from confusible._scoring.default.articles import article_for
from tests.support import build, fixes

FORM = "These options provides a way to change the colour."
MISSING = "We want be sure that the file is saved."
EXTRA = "Send the report to the your manager today."


@pytest.mark.parametrize(
    ("text", "wrong", "right", "rule"),
    [
        (FORM, "provides", "provide", "word-form"),
        ("The key can be use to open the box.", "use", "used", "word-form"),
        ("All of this files are copied to the server.", "this", "these", "word-form"),
        ("She gave us a example of the problem.", "a", "an", "word-form"),
        ("An user can change it later.", "An", "A", "word-form"),
        ("It takes about a hour to get there.", "a", "an", "word-form"),
        ("The call returns a HTTP error.", "a", "an", "word-form"),
        (MISSING, "be", "to be", "missing-word"),
        ("The file can opened in any editor.", "opened", "be opened", "missing-word"),
        (EXTRA, "the your", "your", "extra-word"),
        ("Put it on the the table.", "the the", "the", "extra-word"),
        ("The the table is round.", "The the", "The", "extra-word"),
        ("You should to restart the server first.", "to restart", "restart", "extra-word"),
    ],
)
def test_catches(checker, text, wrong, right, rule):
    assert [(one.text, one.suggestions[0], one.rule) for one in checker.check(text)] == [(wrong, right, rule)]


@pytest.mark.parametrize(
    "text",
    [
        "She had had enough of the noise.",
        "He said that that was the end of it.",
        "The committee have agreed to meet again.",
        "The government have announced a review, and the team want to see it.",
        "It was after that that she told me what the cat had had for dinner.",
        "We learnt a lot, and he has gotten much better.",
        "The server writes the log. The server wrote the log.",
        "Copy the file to the folder. Copy the files to the folders.",
        "Run a SQL query, or an SQL query if you say it so.",
        "It was an honest answer from a European union.",
        "Option A is cheaper, and vitamin A occurs in carrots.",
        "We flew to Bora Bora last year.",
    ],
)
def test_allows(checker, text):
    assert checker.check(text) == []


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("markdown", "# Add user to group\n\n- Fix crash when file is empty.\n- Returns name of current user."),
        ("markdown", "| Flag | Meaning |\n|---|---|\n| `-o` | Name of file to write. |"),
        ("python", "# Return number of items in list.\nx = 1  # Check if file exists"),
        ("gitcommit", "Fix crash when file is empty"),
    ],
)
def test_allows_a_clipped_style(checker, format, text):
    assert checker.check(text, format) == []


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("latex", "Take all the elements $x$ of~$A$, and the part $y$ of $B$."),
        ("c", "/* Pass an unsigned long long that holds the size. This is the AN control register. */"),
        ("text", "It was a very very long way to the station."),
    ],
)
def test_maths_acronyms_and_emphasis_are_no_slips(checker, format, text):
    assert checker.check(text, format) == []


def test_a_clipped_style_excuses_no_doubled_word_and_no_wrong_article(checker):
    assert fixes(checker.check("# Add a example to to the guide", "markdown")) == [("a", "an"), ("to to", "to")]


@pytest.mark.parametrize(
    ("word", "article"),
    [
        *((word, "an") for word in ("apple", "heir", "uninstalled", "HTML", "x86", "8-bit", "11", "RPC", "API")),
        *((word, "a") for word in ("pear", "unit", "one", "eulogy", "CPU", "100", "U-turn")),
        *((word, None) for word in ("SQL", "SQLite", "historic", "oneof", "ublk", "1800", "…")),
    ],
)
def test_the_article_goes_by_sound(word, article):
    assert article_for(Language(english()), word) == article


@pytest.mark.parametrize(
    ("format", "text", "found"),
    [
        ("markdown", "This raises a `IndexError` or an `ValueError` at once.", [("a", "an"), ("an", "a")]),
        ("rst", "The call returns an :class:`~app.http.Response` to the client.", [("an", "a")]),
        ("html", "<p>Put it in a <code>else</code> block.</p>", [("a", "an")]),
        ("markdown", "Pass an `IndexError`, a `user`, a `f64` or an `&str` to it.", []),
    ],
)
def test_an_article_goes_by_the_name_in_the_code_after_it(checker, format, text, found):
    assert fixes(checker.check(text, format)) == found


def test_an_edit_to_that_code_is_checked_again(checker):
    document = checker.document("markdown")
    assert [len(document.check(f"This raises a `{name}` at once.")) for name in ("KeyError", "IndexError")] == [0, 1]


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("We want **be sure** that it is saved.", "We want to **be sure** that it is saved."),
        ("We want [be sure](a.md) that it is saved.", "We want to [be sure](a.md) that it is saved."),
        ("> Put it on the\n> the table by the door.", "> Put it on the\n> table by the door."),
    ],
)
def test_a_word_is_added_or_dropped_outside_the_markup(checker, text, fixed):
    [one] = checker.check(text, "markdown")
    assert text[: one.start] + one.suggestions[0] + text[one.end :] == fixed


def test_each_rule_has_its_own_message_and_switch(checker):
    text = f"{FORM} {MISSING} {EXTRA}"
    assert [one.message for one in checker.check(text)] == [
        'The grammar here seems to call for "provide" instead of "provides".',
        'A word seems to be missing. Insert "to" before "be".',
        'There seems to be a word too many. Remove "the" before "your".',
    ]
    rules = ["word-form", "missing-word", "extra-word"]
    for rule in rules:
        assert [one.rule for one in Checker({"rules": {rule: False}}).check(text)] == [r for r in rules if r != rule]


def test_they_are_off_without_the_bundled_model(tmp_path):
    build(tmp_path / "own.model", ["Put it on the table.", "We want to be sure."] * 20)
    checker = Checker({"models": [str(tmp_path / "own.model")], "bundled-model": False})
    assert checker.check("Put it on the the table. We want be sure.") == []
