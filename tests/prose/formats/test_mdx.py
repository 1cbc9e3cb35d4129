import pytest

from tests.prose.reach import assert_prose_is_told_from_code, sentences

# Markup as people write it. PROSE is a slip that must be found, and CODE is one that must not.
KINDS = {
    "export": "export const a = {\n  b: `CODE\n\n${f('}')} CODE`,\n\n  c: <p>It's CODE</p>,\n}\n\nPROSE\n",
    "unfinished export": 'export const a = // one\n\n\n  b =>\n\n  "CODE" // two,\n\nPROSE\n',
    "props": "<A b={{\n  c: 'CODE',\n\n  d: 'CODE'}}\n\n  e=\"CODE\"\n>PROSE</A>\n",
    "fence after text": "<A>\n  <B>\n    PROSE\n    ```\n    CODE\n\n    CODE\n    ```\n    PROSE\n  </B>\n</A>\n",
    "expression": "{list.map(one => {\n  f('CODE');\n\n  g('CODE');\n})}\n\nPROSE {a({b: {c: {d: 'CODE'}}})}\n",
    "comment": "{/* CODE\n\nCODE */}\n\nPROSE\n",
    "pre": "<pre>\nCODE\n\nCODE\n</pre>\n\n:::note\nPROSE\n:::\n",
    "component of code": '<CodeBlock language="sh">\nCODE\n\nCODE\n</CodeBlock>\n\nPROSE\n',
    "a word that begins a statement": "We\nexport it. PROSE\n",
}
# A text, and its paragraphs. § stands for a word that is no prose.
SENTENCES = {
    "Go to <Gear></Gear> to set it.": ["Go to § to set it."],
    "Go to <Gear /> to <B>set</B> it.": ["Go to § to set it."],
}


@pytest.mark.parametrize("kind", KINDS)
def test_prose_is_told_from_code(kind):
    assert_prose_is_told_from_code(KINDS[kind], "mdx")


@pytest.mark.parametrize("text", SENTENCES, ids=lambda text: text[:50])
def test_a_sentence_is_read_as_a_person_would(text):
    assert sentences(text, "mdx") == SENTENCES[text]
