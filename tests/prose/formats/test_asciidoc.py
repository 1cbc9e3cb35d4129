import pytest

from tests.prose.reach import assert_prose_is_told_from_code, sentences

# Markup as people write it. PROSE is a slip that must be found, and CODE is one that must not.
KINDS = {
    "conditions": "ifdef::a[PROSE]\n\nifndef::a[:b: CODE]\n\n"
    "It is far better\nifeval::[{a} > 1]\nthen nothing.\nendif::[]",
    "images": 'image::a.png[PROSE,200,link=CODE]\n\nSee image:b.png[id=CODE,title="PROSE"] [.line-through]#CODE#',
    "styles": "[source,c]\n.PROSE\n[[a]]\n--\nCODE\n\nCODE\n--\n\n[,c]\nCODE\n\n[plantuml]\n====\nCODE\n\nCODE\n====\n",
    "quoted style": '["source","java"]\n--\nCODE\n\nCODE\n--\n\n$$CODE$$ (((CODE))) PROSE\n',
    "path with spaces": "include::CODE[]\nPROSE\n",
    "open block": "[NOTE]\n--\nPROSE\n\nPROSE\n--\n",
    "literal under a heading": "== One\n  CODE\n  CODE\n\n.Two\n CODE\n\nThree\n-----\n CODE\n\nPROSE\n  PROSE\n",
    "literal in a block or a list": "====\n CODE\n====\nPROSE\n\n* One\n  PROSE\n+\n CODE\n\n[NOTE]\n PROSE\n",
    "a style before a blank line": "[source]\n\n--\nCODE\n--\nPROSE\n",
    "front matter": "---\na: CODE\n---\nPROSE\n",
    "old title": "Details\n-------\n\nPROSE\n",
    "cells": "|===\n2+a|PROSE l|CODE\nCODE |PROSE\n|===\n",
    "long attribute": ":a: CODE \\\n  CODE\nPROSE\n",
}
# A text, and its paragraphs. § stands for a word that is no prose.
SENTENCES = {
    "Use\nifdef::a[]\nthe app\nendif::[]\nifndef::a[the site]\nnow.": ["Use the app § the site now."],
    "Go to icon:gear[] to set it.": ["Go to § to set it."],
    "It runsfootnote:a[On https://a.example[most] days.] wellfootnote:a[] now.": ["On most days.", "It runs well now."],
    "Speed::\n\n  How fast it\n  goes.\n\n  no prose\n": ["Speed", "How fast it goes."],
}


@pytest.mark.parametrize("kind", KINDS)
def test_prose_is_told_from_code(kind):
    assert_prose_is_told_from_code(KINDS[kind], "asciidoc", strings=True)


@pytest.mark.parametrize("text", SENTENCES, ids=lambda text: text[:50])
def test_a_sentence_is_read_as_a_person_would(text):
    assert sentences(text, "asciidoc") == SENTENCES[text]
