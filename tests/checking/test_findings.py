"""The default checker, a sentence at a time."""

import pytest

import confusible
from confusible import Checker, ConfusibleError
from confusible._language import english
from confusible._settings.schema import RULES
from tests.support import OTHER_SLIP, SLIP, fixes


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("This route is shorter then the other one.", "then", "than"),
        ("The children put on there shoes and left.", "there", "their"),
        ("Back up the disk so that you do not loose any data.", "loose", "lose"),
        ("Please conform your email address before you sign in.", "conform", "confirm"),
        ("The library updates it's cache every hour.", "it's", "its"),
        ("You can leave with out paying.", "with out", "without"),
        ("You will need to setup a new account first.", "setup", "set up"),
        ("This maybe the last chance that we get.", "maybe", "may be"),
        ("Please login to see the rest.", "login", "log in"),
        ("You should backup your files every week.", "backup", "back up"),
        ("The change has no affect on the result.", "affect", "effect"),
        ("Thank you for you help with the move.", "you", "your"),
        ("It is used primary for testing.", "primary", "primarily"),
        ("We should of left much earlier.", "should of", "should have"),
        ("You will recieve an answer soon.", "recieve", "receive"),
        ("Open teh door.", "teh", "the"),
        ("Their is a crack in the wall.", "Their", "There"),
        ("THIS ONE IS BIGGER THEN THAT ONE", "THEN", "THAN"),
        ("I don’t know, but I think its going to snow.", "its", "it’s"),
        ("I don't know, but I think its going to snow.", "its", "it's"),
        ("This route is much shorter\nthen the other one.", "then", "than"),
        ("This route is shorter\u00a0then\u00a0the other one.", "then", "than"),
    ],
)
def test_catches(checker, text, wrong, right):
    assert fixes(checker.check(text)) == [(wrong, right)]


@pytest.mark.parametrize(
    "text",
    [
        "Was there a reason for the change?",
        "Where were the keys last night?",
        "Convert the report to text.",
        "The shop doubled its prices after its reopening.",
        "They’re sure you’re right, and it’s the team’s call.",
        "We asked Blunt, and then we wrote to Form about it.",
        "The colour of the centre panel is grey.",
        "Our web site lists every data set.",
        "The kubelet restarts the sidecar when etcd is slow.",
        "Run `build`, then read the log.",
        "Ich will die Form nicht, also war der Rat gut für mich.",
        "Il a mis son pain sur la table et il est sale, car tout le monde mange.",
        "No sé si come pan o sale a la calle con su red.",
        "The tool has yet to prove its worth.",
        "This guide helps you program the robot.",
        "Read the terms before you book.",
        "We liked the house. Its wide stairs, its tall windows.",
        "The login page has a backup form.",
        'Write "than" after a comparative, and not "then".',
        "As the French say, plus ça change, plus c'est la même chose.",
        "Their",
        "",
    ],
)
def test_allows(checker, text):
    assert checker.check(text) == []


def test_a_finding_in_full(checker):
    [finding] = checker.check(f"Cafe\u0301 😀\r\n\r\nOne\u2028two\fthree. {SLIP}")
    assert (finding.line, finding.column, finding.end_line, finding.end_column) == (3, 41, 3, 45)
    assert (finding.start, finding.end, finding.rule) == (51, 55, "confusible")
    assert finding.message == 'Did you mean "than" instead of "then"?'
    assert 0.9 < finding.confidence <= 1


def test_competing_repairs_give_one_finding(checker):
    assert fixes(checker.check("The lid was far too lose and fell off.")) == [("lose", "loose")]


def test_two_slips_side_by_side_give_two(checker):
    assert fixes(checker.check("I think your going too the wrong place.")) == [("your", "you're"), ("too", "to")]


def test_taking_a_fix_never_raises_the_opposite_finding():
    checker = Checker({"sensitivity": "high", "sets": [["big", "large"], ["begin", "start"]]})
    text = "We begin with a big number of files, and its a large deal to start. Their is more then one form of it."
    text += f" {OTHER_SLIP} Always backup your files first."
    offered = [(finding, fix) for finding in checker.check(text) for fix in finding.suggestions]
    assert len(offered) >= 4
    for finding, fix in offered:
        after = checker.check(text[: finding.start] + fix + text[finding.end :])
        assert not [one for one in after if one.start == finding.start and finding.text in one.suggestions]


def test_a_word_in_italics_alone_is_mentioned(checker):
    assert checker.check("People often write *there* for *their* in a hurry.", "markdown") == []
    assert fixes(checker.check("It is *far* **better** then nothing.", "markdown")) == [("then", "than")]


def test_only_the_foreign_paragraph_is_passed_over(checker):
    assert fixes(checker.check(f"Das ist nicht die Form, die wir wollen.\n\n{SLIP}")) == [("then", "than")]


@pytest.mark.parametrize(
    ("settings", "left"),
    [
        ({}, ["then", "form", "teh"]),
        ({"rules": {"unknown-word": False, "neighbour": False}}, ["then"]),
        ({"words": ["Then", "teh"]}, ["form"]),
        ({"ignore-phrases": ["letter form", "slower then"]}, ["then", "teh"]),
        ({"disable-sets": [["than", "then"], ["from", "form"]]}, ["teh"]),
        ({"builtin-sets": False}, ["form", "teh"]),
    ],
)
def test_settings_quieten_findings(settings, left):
    assert [one.text for one in Checker(settings).check(f"{SLIP} {OTHER_SLIP} Open teh door.")] == left


def test_sensitivity_orders_the_thresholds():
    for sort in (*RULES, "own"):
        thresholds = english().thresholds[sort]
        assert thresholds["low"] > thresholds["normal"] > thresholds["high"]


def test_mistakes_name_their_cause(checker):
    with pytest.raises(ConfusibleError, match="Did you mean `sensitivity`"):
        Checker({"sensitivty": "low"})
    with pytest.raises(ConfusibleError, match="Did you mean 'markdown'"):
        checker.check("", "markdwn")


def test_the_public_api_is_small():
    assert confusible.__all__ == ["Checker", "ConfusibleError", "Document", "Finding"]
    assert {name for name in dir(Checker) if name[0] != "_"} == {"check", "document", "for_path"}
