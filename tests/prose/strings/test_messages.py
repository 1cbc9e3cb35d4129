import json

import pytest

from confusible._prose.shared.items import Paragraph
from tests.prose.reach import items_of, sentences
from tests.support import fixes


def read(message):
    return sentences(json.dumps({"a": message}), "json-messages")


PLACEHOLDERS = """%s %1$s %-5.2f %lld %(name)s %<name>s %{name} %@ %#@files@ %1 %L1 %name% {} {0} {0:n2} {name} {{name}}
{{{name}}} ${name} $1 $NAME$ $t(a.b) @:a.b :name __name__ <file> <0/> <b></b> <code>a</code> `a` {n,number,percent}"""


@pytest.mark.parametrize("placeholder", PLACEHOLDERS.split())
def test_a_placeholder_is_one_unknown_word(placeholder):
    assert read(f"Send a {placeholder} to them.") == ["Send a § to them."]


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("Read <a href='/a'>the <0>terms</0></a> and [the rules](/b).", ["Read the terms and the rules."]),
        ("<p>One &amp; two</p><p>Three<br>and four</p>", ["One & two", "Three and four"]),
        ("&Open 100%% of the file(s)", ["Open 100% of the file§"]),
        ("No cars | One car", ["No cars", "One car"]),
        ("Wait\nThe file is\nbeing read.\n\n- one more", ["Wait", "The file is being read.", "one more"]),
        ("{n, plural, one {# file is} other {# files are}} ready.", ["§ files are ready.", "§ file is ready."]),
        ("{n, plural, =1 {It} other {They}} {n, plural, =1 {is} other {are}} new.", ["They are new.", "It is new."]),
        (
            "{g, select, male {He has {n, plural, one {a cat} other {# cats}}} other {They have none}}.",
            ["They have none.", "He has § cats.", "He has a cat."],
        ),
        ("There {0,choice,1#is one|1<are {0}} here.", ["There are § here.", "There is one here."]),
        ("You have {n, plural, one {a file", ["You have a file"]),
        ("dark_mode", []),
        ("darkmode", []),
    ],
)
def test_a_message_is_read_as_it_is_shown(message, expected):
    assert read(message) == expected


def test_a_branch_in_fluent_is_read_within_its_sentence():
    text = 'a = You have { $n ->\n   *[other] { $n } files\n    [one] a { "}" } file\n  } left.\n'
    assert sentences(text, "fluent") == ["You have § files left.", "You have a § file left."]


def test_a_slip_beside_the_branches_is_found_once(checker):
    message = "{n, plural, one {The file is} few {Some files are} other {The files are}} larger then we expected."
    assert fixes(checker.check(json.dumps({"a": message}), "json-messages")) == [("then", "than")]


def test_a_label_may_leave_out_small_words_and_a_sentence_may_not():
    labels = {"a": "Pick a file.", "b": "File that was asked for not found on local disk or on any other."}
    text = json.dumps(labels | {"c": "The file that you asked for could not be found on this disk."})
    assert [one.clipped for one in items_of(text, "json-messages", Paragraph)] == [True, True, False]
