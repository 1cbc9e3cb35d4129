import pytest

from tests.prose.reach import sentences

# A text, and its paragraphs. § stands for a word that is no prose.
SENTENCES = {
    "Like so:\n\n  class A < B\n  end\n\n  It is quoted,\n  and indented.": ["Like so:", "It is quoted, and indented."],
    "It has a line\n  size = 1\nin the middle.": ["It has a line size = 1 in the middle."],
    'She wrote that "[t]hey left".': ['She wrote that "they left".'],
}


@pytest.mark.parametrize("text", SENTENCES, ids=lambda text: text[:50])
def test_a_sentence_is_read_as_a_person_would(text):
    assert sentences(text, "text") == SENTENCES[text]
