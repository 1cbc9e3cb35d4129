import pytest

from tests.prose.reach import sentences

# A text, and its paragraphs. § stands for a word that is no prose.
SENTENCES = {
    "Go to [[./gear.png]] to set it.": ["Go to § to set it."],
    "It runs[fn::On [[a][most]] days.] well[fn:b:Or so.] now.": ["On most days.", "Or so.", "It runs well now."],
    "We like C++ a lot.": ["We like C++ a lot."],
}


@pytest.mark.parametrize("text", SENTENCES, ids=lambda text: text[:50])
def test_a_sentence_is_read_as_a_person_would(text):
    assert sentences(text, "org") == SENTENCES[text]
