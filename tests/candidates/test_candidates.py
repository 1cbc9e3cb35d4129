import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from confusible._candidates.choices import gather
from confusible._candidates.edits import Edit, single_edit
from confusible._candidates.lexicon import Lexicon
from confusible._language import ENGLISH, english
from confusible._scoring.base import Doubts
from confusible._settings.schema import RULES
from confusible._tokens import tokenize

WORD = st.text("abc", min_size=1, max_size=4)


EVERY_ROW = english().table.select(RULES, -math.inf, listed=True)


def built_in(written):
    found = english().table.beginning_with(written.split()[0], EVERY_ROW)
    return {" ".join(one.meant): one for one in found if " ".join(one.written) == written}


@given(st.sets(WORD, min_size=1), WORD)
def test_neighbours_are_the_words_one_edit_away(words, word):
    assert Lexicon.of(words).neighbours(word) == sorted(other for other in words if single_edit(word, other))


@pytest.mark.parametrize(
    ("written", "meant", "edit"),
    [
        ("form", "from", Edit("swapped", 1, "ro", "or", False)),
        ("super", "supper", Edit("dropped", 3, "p", "", True)),
        ("then", "the", Edit("added", 3, "", "n", False)),
        ("cot", "cat", Edit("replaced", 1, "a", "o", False)),
        ("cat", "dog", None),
    ],
)
def test_single_edit(written, meant, edit):
    assert single_edit(written, meant) == edit


@pytest.mark.parametrize(
    ("written", "meant", "rule"),
    [
        ("their", "there", "confusible"),
        ("brake", "break", "confusible"),
        ("form", "from", "neighbour"),
        ("maybe", "may be", "split-join"),
        ("with out", "without", "split-join"),
        ("setup", "set up", "split-join"),
        ("login", "log in", "split-join"),
        ("they", "their", "word-form"),
        ("primary", "primarily", "confusible"),
        ("quarter", "quarters", "word-form"),
        ("is", "are", "word-form"),
        ("teams", "team 's", "word-form"),
    ],
)
def test_built_in_pairs(written, meant, rule):
    assert built_in(written)[meant].rule == rule


@pytest.mark.parametrize(
    "pair",
    [
        ("colour", "color"),
        ("realise", "realize"),
        ("centre", "center"),
        ("grey", "gray"),
        ("travelled", "traveled"),
        ("learnt", "learned"),
        ("writes", "wrote"),
        ("web site", "website"),
        ("file name", "filename"),
    ],
)
def test_dialect_tense_and_style_are_no_slips(pair):
    assert pair[1] not in built_in(pair[0]) and pair[0] not in built_in(pair[1])


def test_the_table_agrees_with_the_lexicon_and_the_sets():
    neighbours = {word for word, one in built_in("form").items() if one.rule == "neighbour"}
    assert {"farm", "for", "forum", "from"} <= neighbours <= set(english().lexicon.neighbours("form"))
    sets = [line.split(", ") for line in (ENGLISH / "sets.txt").read_text(encoding="utf-8").splitlines()]
    assert len(sets) > 500
    assert all(built_in(first)[second].listed for first, second, *_ in sets)


def test_the_prior_knows_likely_slips_from_unlikely_ones():
    assert built_in("its")["it's"].prior > built_in("form")["from"].prior
    assert built_in("brake")["break"].prior > built_in("creak")["break"].prior


def test_the_fast_path_gives_the_same_choices_as_the_general_one(checker):
    text = "None the less, we may be able to setup a form with out there help, or say never the more, per say"
    tokens, sources = tokenize([text, "Xyzzy a"]), checker._engine.candidates
    words = tokens.shapes > 0
    [fast] = sources.choices(tokens, words, Doubts(*[words] * 4))
    general = gather(tokens, sources.rivals, words)

    def rows(choices):
        ids = choices.alternatives.ids[choices.which]
        spelled = [[tokens.words.texts[word] for word in row if word >= 0] for row in ids]
        facts = choices.starts, choices.ends, choices.priors, spelled, map(choices.candidate, range(len(choices)))
        return sorted(zip(*facts, strict=True))

    assert rows(fast) == rows(general) and len(fast) > 100


def test_choices_that_are_joined_get_the_verdicts_that_they_get_apart(checker):
    tokens, engine = tokenize(["It is faster then the the old one, and we want see it."]), checker._engine
    words = tokens.shapes > 0
    [swaps], [small] = (
        engine.candidates.choices(tokens, words, Doubts(*[words] * 4)),
        engine.candidates.small_words(tokens, words, words),
    )

    def rows(choices):
        candidates = map(choices.candidate, range(len(choices)))
        return list(zip(choices.starts, choices.ends, candidates, engine.method.verdicts(choices), strict=True))

    assert rows(swaps.followed_by(small)) == rows(swaps) + rows(small)
    assert all(max(row[-1] for row in rows(choices)) > 0 for choices in (swaps, small))
