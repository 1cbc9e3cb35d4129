import pytest
from hypothesis import given
from hypothesis import strategies as st

from confusible._tokens import CAPITALISED, EDGE_ID, LOWER, MIXED, UPPER, fold, phrase_tokens, tokenize


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It’s late, isn't it", "it's late , isn't it"),
        ("the team’s plan", "the team 's plan"),
        ("a well-known fact - really--yes", "a well - known fact — really — yes"),
        ("1 or 3.14 or 1,000 on the 22nd", "1 or <num> or <num> on the <nth>"),
        ("see https://example.org/a-then-b, then go", "see \ufffc , then go"),
        ("call do_it() in src/form.py with --then", "call \ufffc in \ufffc with \ufffc"),
        ("One. Two? three", "one . <s> two ? <s> three"),
        ("Dr. Lee, e.g. J. Smith", "dr. lee , e.g. j. smith"),
        ('"Go!" she said. "Now."', '" go ! " she said . <s> " now . "'),
        ("wrapped\r\n  line", "wrapped line"),
        ("cafe\u0301 and soft\u00adware", "café and software"),
    ],
)
def test_tokens(text, expected):
    assert " ".join(phrase_tokens(text)) == expected


def test_shapes():
    assert tokenize(["one Two THREE iPhone"]).shapes[1:-1].tolist() == [LOWER, CAPITALISED, UPPER, MIXED]


@given(st.lists(st.text("ab Z'’.-\n\0é\u0301😀1/"), max_size=4))
def test_each_word_is_at_its_offsets_and_edges_never_repeat(paragraphs):
    tokens = tokenize(paragraphs)
    edges = tokens.ids == EDGE_ID
    assert edges[0] and edges[-1] and not (edges[1:] & edges[:-1]).any()
    for at in tokens.shapes.nonzero()[0]:
        written = paragraphs[tokens.paragraphs[at]][tokens.starts[at] : tokens.ends[at]]
        assert fold(written) == tokens.words.texts[tokens.ids[at]]
