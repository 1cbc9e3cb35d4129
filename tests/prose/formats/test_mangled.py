"""No reader raises, overlaps its spans, or does more than linear work, whatever it is given."""

import random
import re
import sys
from contextlib import suppress
from itertools import pairwise

import pytest

from confusible import ConfusibleError
from confusible._checking.outline import Outline
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph, Restart
from tests.prose.formats.kinds import KINDS
from tests.prose.formats.mangling import FLOODS, edited
from tests.prose.formats.samples import MARKUP, TEMPLATES, filled

SHORT, TIMES = 40, 4  # repeats of a flood, and how many times as many there are in the long one


def mangled(format, rounds):
    """Each text is a few of a format's samples, or else the text before it, and a few edits."""
    chance, text = random.Random(format), ""
    samples = [filled(one)[0] for one in [TEMPLATES[format], *KINDS.get(format, ())] if len(one) < 2000]
    for step in range(rounds):
        if step % 10 == 0:
            text = "\n\n".join(chance.choices(samples, k=6 if format in KINDS else 2))
        for _ in range(chance.choice([1, 1, 4])):
            text = edited(text, chance)
        yield text


def check_spans(text, items):
    spans = []
    for item in items:
        if type(item) is Paragraph:
            ends = [*(segment.offset for segment in item.segments[1:]), len(item.text)]
            for (offset, start, end), following in zip(item.segments, ends, strict=True):
                assert 0 <= item.start + start <= item.start + end <= len(text)
                prose, source = item.text[offset:following], text[item.start + start : item.start + end]
                assert len(prose) in (1, len(source))
                words = re.finditer(r"\w+", prose) if len(prose) > 1 else ()
                assert all(source[slice(*word.span())] == word[0] for word in words)
                spans += [(item.start + start, item.start + end)] * any(map(str.isalpha, prose))
            assert all(0 <= start < end <= len(item.text) for start, end in item.emphasis)
        else:
            assert 0 <= item.start <= len(text)
    assert all(one[1] <= following[0] for one, following in pairwise(sorted(spans)))


@pytest.mark.parametrize("format", TEMPLATES)
def test_spans_are_true_and_apart_and_an_edit_reads_as_a_fresh_text_does(format):
    outline = Outline(reader(format))
    for text in mangled(format, 80 if format in KINDS else 20):
        list(outline.update(text))
        fresh = [item for item in reader(format)(text, 0) if type(item) is not Restart]
        check_spans(text, fresh)
        assert outline.paragraphs + outline.notes == sorted(fresh, key=lambda item: type(item) is not Paragraph)


class Meter:
    """Counts calls, and the characters over which the readers' patterns search. Backtracking is for the benchmark."""

    def __init__(self, monkeypatch):
        self.work, compile_pattern = 0, re.compile
        for name, module in list(sys.modules.items()):
            for key, value in vars(module).items() if name.startswith("confusible._prose") else ():
                if type(value) is re.Pattern:
                    monkeypatch.setattr(module, key, MeteredPattern(value, self))

        def metered(*arguments):
            ours = sys._getframe(1).f_globals["__name__"].startswith("confusible._prose")
            closer = sys._getframe(1).f_code.co_name != "__init__"  # a grammar's own patterns outlive the test
            return MeteredPattern(compile_pattern(*arguments), self) if ours and closer else compile_pattern(*arguments)

        monkeypatch.setattr(re, "compile", metered)

    def measure(self, format, text):
        self.work, profile = 0, sys.getprofile()
        sys.setprofile(self.count)
        try:
            with suppress(ConfusibleError):  # too deep
                list(reader(format)(text, 0))
        finally:
            sys.setprofile(profile)
        return self.work

    def count(self, frame, event, argument):
        self.work += 1


class MeteredPattern:
    def __init__(self, pattern, meter):
        self.inner, self.meter = pattern, meter

    def __getattr__(self, name):
        return getattr(self.inner, name)

    def search(self, text, start=0, end=sys.maxsize):
        found = self.inner.search(text, start, end)
        self.meter.work += (found.end() if found else min(end, len(text))) - start
        return found

    def finditer(self, text, start=0, end=sys.maxsize):
        while found := self.search(text, start, end):
            yield found
            start = max(found.end(), found.start() + 1)


@pytest.mark.parametrize("format", [*MARKUP, "python", "tsx", "java", "bash", "make", "svelte", "rust", "sql"])
def test_work_grows_as_the_text_does(format, monkeypatch):
    """Work inside tree-sitter and Pygments cannot be counted. They have budgets instead."""
    floods = FLOODS["all"] + FLOODS.get(format, []) if format in MARKUP else FLOODS["code"]
    list(reader(format)(filled(TEMPLATES.get(format, "PROSE"))[0], 0))  # so that its modules are loaded
    meter = Meter(monkeypatch)
    growth = {
        flood: meter.measure(format, flood * SHORT * TIMES) / meter.measure(format, flood * SHORT) for flood in floods
    }
    assert {flood: times for flood, times in growth.items() if times > 1.3 * TIMES} == {}
