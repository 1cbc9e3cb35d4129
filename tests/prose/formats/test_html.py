import pytest

from tests.prose.reach import assert_prose_is_told_from_code, sentences

# Markup as people write it. PROSE is a slip that must be found, and CODE is one that must not.
KINDS = {
    "front matter": "---\ntitle: CODE\n---\n<p>PROSE</p>",
    "templates": "<p><%= t('CODE') %><?= f('CODE') ?>{# CODE #}<a href=<%= a %> title='CODE'>PROSE</a><% a\n\nCODE %>",
    "liquid": "{% highlight c %}\nCODE\n\nCODE{% endhighlight %}<p>PROSE",
    "long expressions": '{{ f({"a": {"b": 1}},\n\n"CODE") }} ${f("CODE")} {% f(\n\n"CODE") %} PROSE',
    "template toolkit": '<p>[% t("CODE") %] [%- a\n\nCODE -%] [%# CODE %] <th>[% of all]<td>PROSE',
    "other templates": '{{!-- }} CODE --}} {* CODE *} {t a="CODE"} #{t("CODE")} <#assign a="CODE"> {PROSE}',
    "diagrams and maths": '<div class="mermaid">CODE</div>\\[ CODE \\] PROSE',
    "a block ends a paragraph's inline elements": "<p lang=de><b>CODE<p>PROSE",
    "languages": '<div lang="de"><div>CODE</div>CODE<p lang="en-GB">PROSE</p>CODE</div><p lang="">PROSE',
    "implied end tags": "<ul><li lang=fr>CODE<li>PROSE<li lang=fr>CODE</ul><p lang=nl>CODE<p>PROSE",
    "a page in another language": '<html xml:lang="sv"><body><p>CODE<blockquote lang="en">PROSE</blockquote>',
    "other attributes": '<p data-lang="de" title=" lang=de">PROSE <a hreflang="de">PROSE</a>',
}
# A text, and its paragraphs. § stands for a word that is no prose.
SENTENCES = {
    '<p>Write to <span id="who"></span> to ask.': ["Write to § to ask."],
    '<p>Go to <i class="gear" /> to set it.': ["Go to § to set it."],
    '<p>Go to <x-icon name="gear"></x-icon> to set it.': ["Go to § to set it."],
    '<p>Go to <span class="material-icons">gear</span> to set it.': ["Go to § to set it."],
    "<p>Go to <picture><source><img></picture> to set it.": ["Go to § to set it."],
    '<p><i class="bin"></i>Delete it': ["§ Delete it"],
    '<p>It is <a name="here"></a>here.': ["It is here."],
    "<p>Click on <button>Save it</button> on the left.": ["Save it", "Click on § on the left."],
    "<p><button>Save it</button> <button>Drop it</button>": ["Save it", "Drop it"],
    "<p>She said <q>[t]here</q> twice.": ['She said "there" twice.'],
    f"<p>See <img src='{'Q' * 30_000}' alt=\"{'Q' * 30_000}\" data-a='no prose'> here.": ["See § here."],
}


@pytest.mark.parametrize("kind", KINDS)
def test_prose_is_told_from_code(kind):
    assert_prose_is_told_from_code(KINDS[kind], "html")


@pytest.mark.parametrize("text", SENTENCES, ids=lambda text: text[:50])
def test_a_sentence_is_read_as_a_person_would(text):
    assert sentences(text, "html") == SENTENCES[text]
