"""No text makes the engine take more at a time than a batch."""

import random

import pytest

from confusible._checking import engine, suspects
from confusible._checking.draft import BATCH, Draft
from confusible._checking.loading import load_engine
from confusible._checking.passages import passages_of
from confusible._prose.shared.items import Paragraph
from confusible._scoring.default.combined import Combined
from confusible._settings.values import Settings
from tests.support import OTHER_SLIP, SLIP


@pytest.mark.parametrize("unit", ["a ", "a,", "a", "It is done. And so on " + "on and " * 3_000])
def test_a_paragraph_with_no_end_is_cut_into_passages(unit):
    text = unit * (2 * BATCH // len(unit))
    parts = list(passages_of(Paragraph(0, text, [])))
    assert "".join(passage.text for _, passage in parts) == text
    assert all(text.startswith(one.text, at) and 0 < len(one.text) < BATCH / 10 for at, one in parts)
    assert " " not in unit or all(text[at - 1] == " " for at, _ in parts[1:])


def test_candidates_are_scored_in_parts_with_the_same_findings(checker, monkeypatch):
    words, choose = (
        ["a", "an", "the", "of", "to", "in", "on", "is", "it", "at", "as", "be", "we"],
        random.Random(1).choices,
    )
    text = "\n\n".join([SLIP, *(" ".join(choose(words, k=15)) + "." for _ in range(20)), OTHER_SLIP])
    whole, sizes, verdicts = checker.check(text), [], Combined.verdicts
    monkeypatch.setattr(engine, "_MOST_ROWS", 200)
    monkeypatch.setattr(suspects, "_MOST_RETESTS", 2)
    monkeypatch.setattr(Combined, "verdicts", lambda method, rows: sizes.append(len(rows)) or verdicts(method, rows))
    assert checker.check(text) == whole and len(whole) > 1
    assert len(sizes) > 5 and max(sizes) < 400


def test_a_draft_does_not_keep_each_version_of_a_long_paragraph():
    draft, short = Draft(load_engine(Settings())[0], "text"), "\n\n".join(f"Part {n} is here." for n in range(100))
    sentences = [SLIP, OTHER_SLIP] * 30
    for at in range(16):  # no passage is new, and every paragraph is
        text = f"{short}\n\n{' '.join([*sentences[:at], SLIP, *sentences[at:]])}"
        assert len(draft.check(text)) == len(sentences) + 1
    held = [*(key[0] for key in draft._by_paragraph), *draft._curliness]
    assert sum(map(len, set(held))) < 4 * len(text)
