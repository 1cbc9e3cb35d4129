import json
from pathlib import PurePath

import pytest

from confusible._prose.formats import format_of_path
from confusible._prose.shared.items import Paragraph
from tests.prose.formats.samples import filled
from tests.prose.reach import assert_prose_is_told_from_code, items_of, reached, sentences

TEMPLATES = {
    "a.html.j2": "{% if f('CODE') %}<p>PROSE</p>{% endif %}<pre>{{ a }} CODE</pre>{# CODE #}",
    "a.jinja": "<p>PROSE</p><code>CODE</code>",
    "a.md.jinja": "PROSE\n\n    CODE\n",
    "a.yml.j2": "a: {{ b }} CODE # PROSE\n",
    "a.text.erb": "Hello <%= f('CODE') %>,\n\nPROSE\n",
    "a.html.erb": "<%# CODE %><p>It is <b>far</b> better then nothing.</p>",
    "a.hbs": "{{! CODE }}{{#if a}}<p>PROSE</p>{{/if}}",
    "a.php": "<?php /* ?> */ $a = '?><p>' . b; // PROSE ?>\n<p>PROSE</p>\n<pre><?= $a ?>CODE</pre><?php $a > CODE",
    "a.blade.php": "@if (f('CODE'))\n<p>PROSE</p>\n@endif\n@php CODE @endphp {{-- CODE --}}",
}


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_templates_text_is_prose_and_its_code_is_not(name):
    assert_prose_is_told_from_code(TEMPLATES[name], format_of_path(PurePath(name)))


@pytest.mark.parametrize(
    ("opener", "closer"), [("{% if a %}", "{% endif %}"), ("{{#each a}}", "{{/each}}"), ("<% if a %>", "<% end %>")]
)
def test_a_condition_hides_no_word_but_one_that_it_divides(opener, closer):
    assert sentences(f"{opener}Two words{closer} and item{opener}s{closer}.", "html") == ["§ Two words § and item§s §."]


def test_text_that_is_marked_for_translation_is_a_key():
    (found,) = items_of("<p>{% blocktrans with a=b %}It is {{ a }} now.{% endblocktrans %}</p>", "html", Paragraph)
    assert found.text == "It is \ufffc now." and found.quoting.held


def test_in_a_template_of_settings_only_sentences_are_read():
    text = "listen on on\n\nserver {\n  # It has to be the same as on the host.\n  port = {{ a }};\n}\n"
    (found,) = items_of(text, "template", Paragraph)
    assert "the same" in found.text and found.quoting.held


CELLS = [
    "%%markdown\nPROSE\n\n    CODE",
    "%%sql a\n-- PROSE\nSELECT 1 # CODE",
    "%%bash\n# PROSE\ncat <<A\n# CODE\nA",
    "%%html\n<p>PROSE</p><pre>\n# CODE</pre>",
    "%%writefile -a a.js\n// PROSE",
    "%%writefile a.dat\n# CODE",
    "%%script bash\n# PROSE",
    "%%time\n# PROSE\nf()",
    "%matplotlib inline\n!echo don't\n# PROSE\nf()",
]


@pytest.mark.parametrize("cell", CELLS, ids=lambda cell: cell.partition("\n")[0])
def test_a_cell_is_read_in_the_language_of_its_magic(cell):
    assert_prose_is_told_from_code(cell, "python")
    text, places = filled(cell)
    notebook = json.dumps({"cells": [{"cell_type": "code", "source": text.splitlines(True)}]})
    assert len(reached(notebook, "notebook")) == len(places)
