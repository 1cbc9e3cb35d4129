from pathlib import PurePath

import pytest

from confusible._prose.edits.edit import Edit
from confusible._prose.edits.planning import plan_edits
from confusible._prose.formats import format_of_path
from confusible._prose.shared.items import Paragraph
from tests.prose.reach import items_of

MESSAGE = "We think its too late."
# A file, and how "it's" is written there.
WRITTEN = [
    ("en.json", '{"a": "MESSAGE"}', "it's"),
    ("en.yml", "a: 'MESSAGE'", "it''s"),
    ("en.yml", "a: MESSAGE", "it's"),
    ("strings.xml", "<resources><string>MESSAGE</string></resources>", "it\\'s"),
    ("a.properties", "a={0}: MESSAGE", "it''s"),
    ("a.properties", "a=MESSAGE", "it's"),
    ("Cargo.toml", "[package]\ndescription = 'MESSAGE'", None),
    ("a.html", "<img alt='MESSAGE'>", "it&#39;s"),
    ("a.jsx", "a = <img alt='MESSAGE' />", "it&#39;s"),
    ("a.jsx", "a = <B help='MESSAGE' />", None),
    ("a.md", "---\ntitle: 'MESSAGE'\n---\n", "it''s"),
    ("a.qmd", "```{r}\n#| fig-cap: 'MESSAGE'\n```", "it''s"),
    ("a.py", "print('MESSAGE')", "it\\'s"),
    ("a.py", "print(r'MESSAGE')", None),
    ("a.py", "print(r\"Well, \" 'MESSAGE')", None),
    ("a.py", "print('Well, ' \"MESSAGE\")", "it\\'s"),
    ("a.sh", "echo 'MESSAGE'", "it'\\''s"),
    ("a.ps1", "Write-Host 'MESSAGE'", "it''s"),
    ("A.java", 'class A { String a = format("{0}: MESSAGE"); }', "it''s"),
    ("a.ipynb", '{"cells": [{"cell_type": "code", "source": "print(\'MESSAGE\')"}]}', "it\\\\'s"),
]


def plan(name, template, fix):
    text, format = template.replace("MESSAGE", MESSAGE), format_of_path(PurePath(name))
    (paragraph,) = items_of(text, format, Paragraph)
    start = text.index("its")
    return plan_edits(text, format, [Edit(start, start + 3, fix)], {start: paragraph.quoting})


@pytest.mark.parametrize(("name", "template", "written"), WRITTEN)
def test_an_apostrophe_is_written_in_the_files_own_way_or_not_at_all(name, template, written):
    edits, refused = plan(name, template, "it's")
    assert ([edit.text for edit in edits], len(refused)) == (([written], 0) if written else ([], 1))


def test_a_character_that_the_file_lacks_is_escaped():
    assert plan("a.properties", "a=MESSAGE", "it’s").edits[0].text == "it\\u2019s"
    assert plan("a.properties", "# ’\na=MESSAGE", "it’s").edits[0].text == "it’s"


@pytest.mark.parametrize("fix", ['it "is"', "it: is", "{it}", "%s", "a & b"])
def test_no_mark_gets_into_a_string(fix):
    assert plan("en.yml", "a: MESSAGE", fix).edits == []
