import json

import pytest

from confusible import Checker
from confusible._checking.outline import Outline
from confusible._prose import ignore_patterns
from confusible._prose.reading import reader
from confusible._prose.shared.items import Unread
from confusible._settings.patterns import pattern_mistake
from confusible._settings.values import Settings
from tests.prose.formats.samples import filled
from tests.prose.reach import items_of, reached

ENDLESS, BAIT = r"(a|aa)+$", "a" * 90 + "!"


@pytest.mark.parametrize(
    ("format", "pattern", "template"),
    [
        ("text", "«.*?»", "«CODE» PROSE «CODE»"),
        ("text", r"^Said: .*\.$", "PROSE\r\nSaid: CODE\r\nPROSE\r\n"),
        ("markdown", "(?s)BEGIN.*?END", "PROSE BEGIN\n\n- CODE\n\n*CODE* END PROSE"),
        ("markdown", "`+", "```\nCODE\n```\nPROSE"),
        ("python", "NOTE .*", "# NOTE CODE\n# PROSE\n"),
        ("text", "x*", "PROSE"),
        ("notebook", '^".*', json.dumps({"cells": [{"cell_type": "markdown", "source": 'PROSE\n"CODE"\nPROSE'}]})),
    ],
)
def test_what_a_pattern_matches_is_not_prose(format, pattern, template):
    text, places = filled(template)
    assert [one.start for one in Checker({"ignore-patterns": [pattern]}).check(text, format)] == places


def test_an_edit_far_below_changes_what_is_matched():
    outline = Outline(reader("text", Settings(ignore_patterns=("(?s)<.*>",))))
    for end, paragraphs in [("", 9), (">", 0), ("", 9)]:
        list(outline.update("<" + "Words.\n\n" * 9 + end))
        assert len(outline.paragraphs) == paragraphs


def test_an_endless_pattern_costs_its_own_paragraph_and_says_so():
    settings = Settings(ignore_patterns=(ENDLESS, "«.*»"))
    text, places = filled(f"PROSE «CODE»\n\n{BAIT} CODE\n\nPROSE\n")
    (unread,) = items_of(text, "text", Unread, settings)
    assert unread.start == text.index(BAIT)
    assert ENDLESS in unread.reason
    assert reached(text, "text", settings) == places


def test_when_the_time_is_spent_the_rest_is_not_checked(monkeypatch):
    monkeypatch.setattr(ignore_patterns, "_LEAST_TIME", 0.02)
    settings = Settings(ignore_patterns=(ENDLESS,))
    text, _ = filled(f"{BAIT}\n\n" * 50 + "CODE")
    assert "nothing from here on" in items_of(text, "text", Unread, settings)[-1].reason
    assert reached(text, "text", settings) == []


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("(a", "not a valid regular expression: missing )"),
        ("(" * 2000 + ")" * 2000, "not a valid regular expression"),
        ("((a{999}){999}){999}", "repeats too much"),
        ("a{99999999}", "repeats too much"),
        ("a" * 10_001, "too long"),
    ],
    ids=range(5),
)
def test_a_mistake_in_a_pattern_is_named(pattern, message):
    assert message in pattern_mistake(pattern)


@pytest.mark.parametrize("pattern", [r"\p{Lu}{2,}", r"[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}", r"\{\{.*?\}\}", ENDLESS])
def test_sound_patterns_are_taken(pattern):
    assert pattern_mistake(pattern) is None
