"""Seeded edits of each language's program."""

import random
import re
from dataclasses import replace

import pytest

from confusible._prose.formats.source import document as source_reader
from confusible._prose.formats.source.finders import by_pygments, by_tree
from confusible._prose.formats.source.finders.by_delimiters import Scanner
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph
from tests.prose.formats.source.marked import filled
from tests.prose.formats.source.programs import PARSED, PROGRAMS

STEPS = 60
ODD = ["\n", "\r\n", "\f", "\t", "😀", "\0", "\ud800", "/*", "*/", "//", '"""', "<<A", "</p>", "<b>", "${", "x;\n"]
ODD += list("\\`*_[]{}()<>$#@\"'=: e")


def edited(text, chance):
    pieces, lines = re.findall(r"\w+|\s+|\W", text) or ODD, text.splitlines(True) or ODD
    at = chance.randrange(len(pieces))
    if chance.random() < 0.3:
        lines[chance.randrange(len(lines))] = chance.choice(["", chance.choice(lines) + chance.choice(lines)])
        return "".join(lines)
    start = chance.randint(0, len(text))
    new = chance.choice([chance.choice(ODD), "".join(pieces[at : at + chance.randint(0, 12)]), ""])
    return text[:start] + new + text[start + chance.choice([0, 0, 1, 2, 15]) :]


def comparable(items):
    """Paragraphs share their identifiers, so those are compared once."""
    names = [set(item.identifiers) for item in items[:1] if isinstance(item, Paragraph)]
    return names, [replace(item, identifiers=()) if isinstance(item, Paragraph) else item for item in items]


@pytest.mark.parametrize("language", PROGRAMS)
def test_reading_after_an_edit_is_the_same_as_reading_afresh(language):
    chance, read = random.Random(language), reader(language)
    text = original = filled(PROGRAMS[language] * (3 if language in PARSED else 1))
    for _ in range(STEPS):
        text = edited(original if chance.random() < 0.3 else text, chance)
        items = list(read(text, 0))
        assert comparable(items) == comparable(list(reader(language)(text, 0))), text
        spans = [
            (item.start + segment.start, item.start + segment.end)
            for item in items
            if isinstance(item, Paragraph)
            for segment in item.segments
        ]
        bounds = [0, *(bound for span in sorted(spans) for bound in span), len(text)]
        assert bounds == sorted(bounds), text


def test_an_edit_in_code_visits_only_the_nodes_near_it(monkeypatch):
    text, read, visited = filled(PARSED["python"] * 20), reader("python"), []
    list(read(text, 0))
    spans_in = by_tree.spans_in
    monkeypatch.setattr(by_tree, "spans_in", lambda *given: visited.append(given[-1] - given[-2]) or spans_in(*given))
    at = text.index("if x:", len(text) // 2) + 4
    for typed in ("y", "y(", "y()"):
        list(read(text[:at] + typed + text[at:], 0))
    assert 0 < max(visited) < len(text) / 20


def test_an_edit_in_broken_code_scans_and_gathers_only_what_is_near_it(monkeypatch):
    text, read, calls = filled(") )\n" + PARSED["go"] * 200), reader("go"), []
    list(read(text, 0))
    for owner, name in ((Scanner, "token"), (source_reader, "piece_of")):
        original = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given, call=original: calls.append(1) or call(*given))
    at = text.index("var", len(text) // 2)
    assert len(list(read(text[:at] + "x" + text[at:], 0))) == 800
    assert 0 < len(calls) < 30


def test_typing_words_in_a_comment_needs_no_lexer(monkeypatch):
    read = reader("lua")
    list(read("-- It is\nx = 1 -- Done.\n", 0))
    monkeypatch.delattr(by_pygments, "lex")
    found = [(item.start, item.text) for item in read("-- It is here\nx = 1 -- Done.\n", 0)]
    assert found == [(3, "It is here"), (23, "Done.")]
