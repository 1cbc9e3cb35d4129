import random
from pathlib import PurePath

import pytest

from confusible._checking.outline import Outline
from confusible._prose.formats import format_of_path
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph, Restart, Unread
from confusible._settings.values import Settings
from tests.prose.formats.mangling import edited
from tests.prose.formats.samples import filled
from tests.prose.formats.test_mangled import Meter, check_spans
from tests.prose.reach import assert_prose_is_told_from_code, items_of, reached, sentences
from tests.prose.strings.samples import ATTRIBUTES, CATALOGUES, DESCRIPTIONS, FILES


def format_of(name):
    return format_of_path(PurePath(name))


@pytest.mark.parametrize("name", FILES)
def test_prose_is_told_from_keys_and_translations(name):
    assert_prose_is_told_from_code(FILES[name], format_of(name), strings=True)


@pytest.mark.parametrize("name", FILES)
def test_the_setting_switches_off_attributes_and_front_matter_alone(name):
    text, places = filled(FILES[name])
    assert reached(text, format_of(name), Settings(strings=False)) == ([] if name in ATTRIBUTES else places)


@pytest.mark.parametrize("name", CATALOGUES | DESCRIPTIONS)
def test_spans_are_true_and_an_edit_reads_as_a_fresh_text_does(name):
    chance, format = random.Random(name), format_of(name)
    outline, sample = Outline(reader(format)), filled(FILES[name])[0]
    for step in range(60):
        text = sample * (1 + 6000 // len(sample)) if step % 20 == 0 else edited(outline.lines.text, chance)
        list(outline.update(text))
        fresh = [item for item in reader(format)(text, 0) if type(item) is not Restart]
        check_spans(text, [item for item in fresh if not getattr(item, "borrowed", ())])
        assert outline.paragraphs + outline.notes == sorted(fresh, key=lambda item: type(item) is not Paragraph)


# A file's first line, an entry, and the same with a fault.
ENTRIES = {
    "en.json": ("{", '"a": "PROSE",', '"a": "CODE,'),
    "en.yml": ("en:", '  a: "PROSE"', '  a: "CODE'),
    "a.ftl": ("", "a = PROSE", "a CODE"),
    "a.pot": ("", 'msgid "PROSE"\nmsgstr ""', 'msgid "CODE\nmsgstr ""'),
    "a.strings": ("", '"a" = "PROSE";', '"a" = "CODE;'),
    "strings.xml": ("<resources>", '<string name="a">PROSE</string>', '<string name="a">CODE'),
    "a.xlf": ("<xliff><file>", "<source>PROSE</source>", "<source a=>CODE</sou"),
    "api.yaml": ("openapi: 3", "description: PROSE", "description: 'CODE"),
    "a.dita": ("<topic>", "<p>PROSE</p>", "<codeph>CODE"),
}


@pytest.mark.parametrize("name", ENTRIES)
def test_a_fault_is_reported_and_costs_only_its_own_entry(name):
    head, entry, broken = ENTRIES[name]
    text, places = filled("\n".join([head, entry, broken, entry, ""]))
    (fault,) = items_of(text, format_of(name), Unread)
    assert reached(text, format_of(name)) == places
    assert places[0] < fault.start < places[1]


COMMENTS = {".json": "// {}", ".strings": "/* {} */"} | dict.fromkeys([".xml", ".xlf", ".dita"], "<!-- {} -->")


@pytest.mark.parametrize("name", ENTRIES)
@pytest.mark.parametrize(
    ("control", "left"), [("ignore-next-line", [0, 2]), ("ignore-start", [0]), ("ignore-file", [])]
)
def test_inline_controls(name, control, left):
    head, entry, _ = ENTRIES[name]
    comment = COMMENTS.get(PurePath(name).suffix, "# {}").format(f"confusible: {control}")
    text, places = filled("\n".join([head, entry, comment, entry, entry, ""]))
    assert reached(text, format_of(name)) == [places[at] for at in left]


def test_a_string_is_a_control_where_there_are_no_comments():
    text, places = filled('{"//": "confusible: ignore-next-line",\n"a": "CODE",\n"b": "PROSE"}')
    assert reached(text, "json-messages") == places


@pytest.mark.parametrize("name", [name for name in ENTRIES if name != "api.yaml"])
def test_an_edit_reads_only_the_messages_beside_it(name):
    head, entry, _ = ENTRIES[name]
    text, places = filled("\n".join([head, *[entry] * 1000]))
    outline = Outline(reader(format_of(name)))
    list(outline.update(text))
    read = outline.update(f"{text[: places[700]]}a {text[places[700] :]}")
    assert 0 < sum(type(item) is Paragraph for item in read) < 10


def test_no_entity_is_expanded(tmp_path):
    (tmp_path / "outside").write_text(filled("CODE")[0])
    declared = f'<!ENTITY a "CODE"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "{(tmp_path / "outside").as_uri()}">'
    for root, element in [("resources", "string"), ("topic", "p")]:
        text, places = filled(f"<!DOCTYPE a [{declared}]><{root}><{element}>&b; &c; PROSE</{element}></{root}>")
        assert reached(text, "xml") == places


@pytest.mark.parametrize(
    ("format", "template"),
    [
        ("gettext", 'msgid ""\nmsgstr "Language: en\\n"\n\nmsgid "a.b"\nmsgstr "PROSE"\n'),
        ("xliff", '<xliff srcLang="de" trgLang="en"><source>CODE</source><target>PROSE</target></xliff>'),
        ("json", '{"@@locale": "de", "a": "CODE"}'),
        ("json-messages", '[{"id": "CODE", "translation": "PROSE"}]'),
        ("xml", "<article><title>PROSE</title><screen>CODE</screen></article>"),
        ("json", '{"type": "string", "description": "PROSE", "default": "CODE"}'),
        ("fluent", "<#if a><p>PROSE</p></#if>"),
    ],
)
def test_a_file_may_say_that_it_is_not_what_its_name_suggests(format, template):
    assert_prose_is_told_from_code(template, format, strings=True)


@pytest.mark.parametrize(
    ("format", "template"),
    [("json", '[{"a": "PROSE"}]'), ("xml", "<a><b>PROSE</b></a>"), ("yaml", "a:\n  description: PROSE\n  b: CODE")],
)
def test_a_sentence_in_unknown_data_is_read_as_a_literal_is(format, template):
    text, places = filled(template)
    assert reached(text, format) == places
    assert all(one.quoting.held and one.quoting.optional for one in items_of(text, format, Paragraph))


def test_in_a_manual_whatever_is_no_text_stands_for_one_word():
    text = '<p>Run <ph keyref="a"/> on <xref href="b"></xref> with v[erbose], `-a`, &lt;b&gt; and &app;.</p>'
    assert sentences(text, "dita") == ["Run § on § with v§, §, § and §."]


FLOODS = {
    "json-messages": ['"a":"', '{"a":', "/*", '"{a,plural,one{b} ",'],
    "yaml": ['"a\n', "[a\n]\n", 'a: "b\n', "description: a\n b\n"],
    "fluent": ["a = { $n ->\n", " [a] b\n"],
    "gettext": ['msgid "a\n', '"a"\n'],
    "android": ["<string>", "<string ", "<string><![CDATA["],
    "dita": ["<codeph>", "<fn>", "<!DOCTYPE ["],
    "python": ['"a b"+', 'print("a b",'],
    "latex": ["\\added{", "\\be ", "\\intertext{"],
}


@pytest.mark.parametrize("format", FLOODS)
def test_work_grows_as_the_text_does(format, monkeypatch):
    list(reader(format)(FLOODS[format][0] * 2, 0))  # so that its modules are loaded
    meter = Meter(monkeypatch)
    growth = {one: meter.measure(format, one * 160) / meter.measure(format, one * 40) for one in FLOODS[format]}
    assert {flood: times for flood, times in growth.items() if times > 5.2} == {}
