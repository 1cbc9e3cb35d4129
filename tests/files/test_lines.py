"""Offsets and lines."""

import random

from confusible._files.lines import Lines


def spans(lines):
    return [lines.span(line) for line in range(len(lines))]


def test_the_lines_after_an_edit_are_those_of_the_new_text():
    chance, lines = random.Random(1), Lines("")
    for _ in range(3_000):
        text, before = lines.text, spans(lines)
        start = chance.randint(0, len(text))
        end = min(start + chance.randint(0, 4), len(text))
        new = "".join(chance.choices("\r\n\r\né𝄞a\f", k=chance.randint(0, 3)))
        edited = lines.edited(text[:start] + new + text[end:], start, start + len(new))
        assert spans(edited) == spans(Lines(edited.text)) and spans(lines) == before
        lines = edited
