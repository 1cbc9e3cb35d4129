"""Seeded random documents, made of each format's own pieces."""

import json
import random
import re

import pytest

from confusible._checking.draft import Draft
from confusible._checking.outline import Outline
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph, Restart
from confusible._tokens import phrase_tokens
from tests.prose.formats.mangling import edited
from tests.prose.formats.samples import MARKUP, TEMPLATES, sample


@pytest.mark.parametrize("format", [*TEMPLATES, "notebook"])
def test_any_input_ends_and_each_range_holds_exactly_its_word(checker, format):
    chance, found = random.Random(format), 0
    for _ in range(25):
        text, _ = sample("markdown" if format == "notebook" else format)
        for _ in range(chance.choice([2, 10, 60])):
            text = edited(text, chance)
        if format == "notebook":
            text = json.dumps({"cells": [{"cell_type": "markdown", "source": text.splitlines(True)}]}, indent=1)
        lines = re.split(r"\r\n|\r|\n", text)
        for one in Draft(checker._engine, format).check(text):
            found += 1
            assert text[one.start : one.end] == one.text
            assert lines[one.line - 1][one.column - 1 :].startswith(re.split(r"[\r\n]", one.text)[0])
            word = json.loads(f'"{one.text}"') if format == "notebook" else one.text
            covered, best = phrase_tokens(word), one.slip.candidates[0]
            if best.written and best.meant:
                assert covered == best.written
            else:  # it takes in a neighbour
                assert best.written in (covered[:-1], covered[1:]) and len(covered) == len(best.written) + 1
    assert found


@pytest.mark.parametrize("format", MARKUP)
def test_reading_after_an_edit_is_the_same_as_reading_afresh(format):
    chance, outline, text = random.Random(format), Outline(reader(format)), ""
    for step in range(400):
        text = (sample(format)[0] + "\n") * 5 if step % 50 == 0 else edited(text, chance)
        list(outline.update(text))
        fresh = [item for item in reader(format)(text, 0) if type(item) is not Restart]
        assert outline.paragraphs + outline.notes == sorted(fresh, key=lambda item: type(item) is not Paragraph)
        assert outline.texts == [one.text for one in outline.paragraphs]
        offset = chance.randint(0, len(text))
        earlier = [one for one in outline.paragraphs if one.start < offset]
        assert outline.paragraph_at(offset) is max(earlier, key=lambda one: one.start, default=None)
