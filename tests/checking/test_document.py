import pytest

from confusible import ConfusibleError
from confusible._checking import draft as draft_module
from tests.support import OTHER_SLIP, SLIP, fixes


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
