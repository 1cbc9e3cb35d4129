import random

import pytest

from confusible import Checker, ConfusibleError
from confusible._checking import draft as draft_module
from confusible._checking.passages import Passage
from tests.support import OTHER_SLIP, ROOT, SLIP, fixes


@pytest.mark.parametrize("format", ["text", "markdown", "rst", "latex"])
def test_an_edit_reads_and_checks_only_what_is_near_it(checker, monkeypatch, format):
    text = "".join(f"Part {number} is here. {SLIP}\n\n" for number in range(400))
    document = draft_module.Draft(checker._engine, format)
    before = document.check(text)
    examined, examine = [], checker._engine.examine
    monkeypatch.setattr(
        checker._engine, "examine", lambda batch: examined.extend(one.text for one in batch) or examine(batch)
    )
    edited = text.replace("Part 200 is here.", OTHER_SLIP)
    *_, read = document.advance(edited)
    after = document.check(edited)
    assert examined == [f"{OTHER_SLIP} {SLIP}"] and len(read) < 12
    assert [(one.line, one.confidence) for one in after if one.line != 401] == [
        (one.line, one.confidence) for one in before if one.line != 401
    ]
    assert after == draft_module.Draft(checker._engine, format).check(edited)


def test_an_edit_in_a_long_paragraph_checks_only_its_sentence(checker, monkeypatch):
    text = " ".join(
        f"On day {number} we walked along the river until we came to the old stone bridge." for number in range(99)
    )
    document = draft_module.Draft(checker._engine, "markdown")
    assert document.check(text) == []
    examined, examine = [], checker._engine.examine
    monkeypatch.setattr(
        checker._engine, "examine", lambda batch: examined.extend(one.text for one in batch) or examine(batch)
    )
    assert fixes(document.check(text.replace("day 50 we walked", "day 50 we walked faster then ever"))) == [
        ("then", "than")
    ]
    assert len(examined) == 1 and len(examined[0]) < 120


def test_a_verdict_does_not_depend_on_what_shares_its_batch():
    engine, chance = Checker({"sensitivity": "high"})._engine, random.Random(1)
    engine.method.slack = 4  # more verdicts to compare
    words = (ROOT / "docs" / "sample.md").read_text(encoding="utf-8").split()
    starts = [chance.randrange(len(words)) for _ in range(80)]
    passages = [Passage(" ".join(word for word in words[at : at + 30] if chance.random() < 0.9)) for at in starts]
    together = engine.examine(passages)
    assert sum(map(len, together)) > 100
    assert together == [engine.examine([one])[0] for one in passages] == engine.examine(passages[::-1])[::-1]


def test_a_check_that_was_abandoned_loses_nothing(checker):
    text = "".join(f"Part {'abcdefg'[n % 7]} {n} is here. {SLIP}\n\n" for n in range(2_000))
    document = draft_module.Draft(checker._engine, "text")
    next(document.advance(text))
    assert len(document.check(text)) == 2_000


def test_one_endless_line_is_checked_to_its_end(checker):
    for filler in ("The sky is blue. ", "and so on "):
        assert fixes(checker.check(filler * 5_000 + ". " + SLIP)) == [("then", "than")]


def test_limits_are_refused_clearly(checker, monkeypatch):
    assert fixes(checker.check("> " * 90 + SLIP, "markdown")) == [("then", "than")]
    with pytest.raises(ConfusibleError, match="100 levels"):
        checker.check("> " * 500 + SLIP, "markdown")
    with pytest.raises(ConfusibleError, match="100 levels"):
        checker.check("\\footnote{" * 500, "latex")
    monkeypatch.setattr(draft_module, "LONGEST_TEXT", 10)
    with pytest.raises(ConfusibleError, match="the limit is 10"):
        checker.check(SLIP)
