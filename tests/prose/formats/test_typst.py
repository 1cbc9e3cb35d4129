import pytest

from tests.prose.reach import assert_prose_is_told_from_code, sentences

# Markup as people write it. PROSE is a slip that must be found, and CODE is one that must not.
KINDS = {
    "captions": '#figure(image("CODE", alt: "PROSE"), caption: "PROSE") #strike[CODE]',
    "chains": '#a.b("CODE").c("CODE")[PROSE].d("CODE") PROSE\n',
    "maths in code": "#let a = $(0, 1]$; PROSE\n#f($[0, 1)$)[$]$ PROSE]\n\nPROSE\n",
    "raw in code": '#f(`[CODE]`, /* [CODE] */ "[CODE]\n[CODE]", ```\n[CODE]\n```)\nPROSE\n',
    "code in content": '#f[#g("]CODE") [a] // ] CODE\nPROSE] PROSE\n',
    "nested comments": "/* /* CODE */ CODE */ #f(/* /* */ [CODE] */) PROSE\n",
    "method of content": '#emph[PROSE].at("CODE") PROSE\n',
    "context": '#context counter(a).display("CODE") PROSE\n',
    "conditions": '#if a == "CODE" [PROSE] else { "CODE" } PROSE\n',
    "statement in content": '#f[#set text("CODE")] PROSE\n',
    "heading in content": '#f([\n= PROSE], "CODE")\n',
}
# A text, and its paragraphs. § stands for a word that is no prose.
SENTENCES = {
    'Go to #box(image("a.svg")) to set it.': ["Go to § to set it."],
    "Go to #box(width: 1em)[] to set it.": ["Go to § to set it."],
    "It runs#footnote[On most days.] well#footnote(<a>) now.": ["On most days.", "It runs well now."],
    "Then $ x = 1. $ We stop.": ["Then §. We stop."],
}


@pytest.mark.parametrize("kind", KINDS)
def test_prose_is_told_from_code(kind):
    assert_prose_is_told_from_code(KINDS[kind], "typst", strings=True)


@pytest.mark.parametrize("text", SENTENCES, ids=lambda text: text[:50])
def test_a_sentence_is_read_as_a_person_would(text):
    assert sentences(text, "typst") == SENTENCES[text]
