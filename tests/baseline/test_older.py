"""Baselines of the first release, whose readers made other prose of these texts."""

import pytest

from confusible._baseline.entry import Entry, entry_of, match
from confusible._baseline.stored import parse
from confusible._checking.draft import Draft
from confusible._checking.loading import load_engine
from confusible._settings.values import Settings

# As that release wrote them. Never renew these.
WRITTEN = [
    (
        "markdown",
        "The new engine^[We built it in May.] is faster then the old one.",
        "is faster [then] the old one 7c6b-a0d9",
    ),
    (
        "markdown",
        "The new engine is faster then the old one^[We built it in May] on most days.",
        "the new engine is faster [then] the old onewe built it in may on 0e77-b714",
    ),
    (
        "latex",
        "The new engine is faster then the old one \\includegraphics{car} on most days.",
        "the new engine is faster [then] the old one 0e77-6c48",
    ),
    (
        "html",
        "<p>With <x-icon></x-icon> on, the new engine is faster then the old one.",
        "on the new engine is faster [then] the old one 46af-a0d9",
    ),
    (
        "ruby",
        "# With +turbo+ the new engine is faster then the old one.",
        "with turbo the new engine is faster [then] the old one 42d4-a0d9",
    ),
    (
        "python",
        "# The new engine _really_ is faster then the old one.",
        "the new engine is faster [then] the old one f1ad-a0d9",
    ),
    (
        "ruby",
        "# @param [Car] engine it is faster then the old one.",
        "engine it is faster [then] the old one 5e2a-a0d9",
    ),
]


@pytest.fixture(scope="module")
def engine():
    return load_engine(Settings())[0]


def accepted(engine, format, text, line):
    """For each finding of "then": whether the entry accepts it."""
    [entry] = parse(f"version 1\na: {line}\n")["a"]
    findings = [one for one in Draft(engine, format).check(text) if one.text == "then"]
    assert all(entry_of(one, text).quote != entry.quote for one in findings)
    matched = match([entry], findings, text)
    return [at in matched for at in range(len(findings))]


@pytest.mark.parametrize(("format", "text", "line"), WRITTEN)
def test_an_entry_still_accepts_its_finding_and_no_copy(engine, format, text, line):
    assert accepted(engine, format, text, line) == [True]
    assert accepted(engine, format, f"{text}\n\n{text}", line) == [True, False]


@pytest.mark.parametrize(("format", "text", "line"), WRITTEN)
def test_the_text_around_may_have_changed_since(engine, format, text, line):
    assert accepted(engine, format, f"a = 1\n\n{text}\n\nb = 2\n", line) == [True]


@pytest.mark.parametrize(("format", "text", "line"), WRITTEN)
@pytest.mark.parametrize("change", [("old", "blue"), ("is faster", "is much faster")])
def test_it_hides_no_slip_in_another_sentence(engine, format, text, line, change):
    mended, other = text.replace("then", "than"), text.replace(*change)
    assert accepted(engine, format, f"{mended}\n\n{other}\n\n{mended}", line) == [False]


def test_among_many_stale_entries_each_older_one_accepts_its_own_finding():
    engine, sentence = load_engine(Settings())[0], "The new {} is faster then the old one^[We built it in May] now."
    text = "\n\n".join(sentence.format(f"engine {number}") for number in range(30))
    quotes = {
        name: [f"the new {name} {number} is faster [then] the old onewe built it in may now" for number in range(30)]
        for name in ("motor", "engine")
    }
    entries = [Entry(quote, "", "") for quote in quotes["motor"] + quotes["engine"][::-2]]
    matched = match(entries, Draft(engine, "markdown").check(text), text)
    assert {at: entry.quote for at, entry in matched.items()} == {at: quotes["engine"][at] for at in range(1, 30, 2)}
