"""Every sign's own examples."""

import re

import pytest

from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import single
from confusible._checking.passages import Passage, tokens_of
from confusible._language import Language, english
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.catalogue import SIGNS, fires
from confusible._scoring.default.signs.sign import INSISTS, SILENCES
from confusible._settings.schema import RULES
from confusible._tokens import phrase_tokens

EXAMPLE = re.compile(r"(.*)\[(.*)>(.*)\](.*)")


def examples(which, *roles):
    chosen = [one for one in SIGNS if not roles or one.role in roles]
    return [pytest.param(one, text, id=f"{one.name}: {text}") for one in chosen for text in getattr(one, which)]


def spelled_out(example):
    """As it is written, and as it is meant."""
    before, written, meant, after = EXAMPLE.fullmatch(example).groups()
    return [re.sub(r" +(?=[ ,])", "", before + word + after) for word in (written, meant)]


def fires_on(sign, example):
    before, *pair, _ = EXAMPLE.fullmatch(example).groups()
    (written, meant), table = (phrase_tokens(side) if side else () for side in pair), english().table
    if written and meant:
        rivals = table.beginning_with(written[0], table.select(RULES, -1e9, True))
        candidate = next(
            (one for one in rivals if one[:2] == (written, meant)), Candidate(written, meant, "word-form", 0)
        )
    else:
        candidate = Candidate(written, meant, "missing-word" if meant else "extra-word", 0)
    tokens = tokens_of([Passage(spelled_out(example)[0])])
    start = max(int(tokens.starts.searchsorted(len(before))), 1)
    return fires(sign, Scene(Language(english()), single(tokens, start, candidate)))[1]


def test_each_has_its_own_name_a_reason_and_both_kinds_of_example():
    assert len({one.name for one in SIGNS}) == len(SIGNS)
    assert [one.name for one in SIGNS if not (one.fires and one.quiet and one.reason.endswith("."))] == []


def test_the_shipped_verdict_is_fitted_to_each_that_does_not_decide_alone():
    fitted = english().functions["first look"].names
    assert [one.name for one in SIGNS if (one.name in fitted) == (one.role is SILENCES)] == []


@pytest.mark.parametrize(("sign", "example"), examples("fires"))
def test_fires(sign, example):
    assert fires_on(sign, example)


@pytest.mark.parametrize(("sign", "example"), examples("quiet"))
def test_stays_quiet(sign, example):
    assert not fires_on(sign, example)


@pytest.mark.parametrize(("sign", "example"), examples("fires", INSISTS))
def test_the_checker_mends_what_a_sign_insists_on(checker, sign, example):
    written, meant = spelled_out(example)
    [one] = checker.check(written)
    assert (written[: one.start] + one.suggestions[0] + written[one.end :]).lower() == meant.lower()


@pytest.mark.parametrize(("sign", "example"), examples("fires", SILENCES))
def test_the_checker_never_offers_what_a_sign_silences(checker, sign, example):
    written, meant = spelled_out(example)
    fixed = [
        written[: one.start] + fix + written[one.end :] for one in checker.check(written) for fix in one.suggestions
    ]
    assert meant.lower() not in map(str.lower, fixed)
