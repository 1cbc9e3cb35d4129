import subprocess
import sys

import pytest

from confusible._prose.edits.quoting import would_close_a_string
from confusible._prose.formats.source import finders
from confusible._prose.formats.source.finders import by_pygments, by_tree
from confusible._prose.formats.source.finders.grammars import grammar, has_jsx
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph
from tests.prose.formats.source.marked import assert_read_as_marked, filled, paragraphs, unread
from tests.prose.formats.source.programs import PARSED, PROGRAMS


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("language", PROGRAMS)
def test_comments_are_read_and_literals_are_not(language, line_end):
    template = PROGRAMS[language].replace("\n", line_end)
    assert_read_as_marked(language, template)
    assert unread(language, filled(template)) == []


@pytest.mark.parametrize("language", PARSED)
def test_valid_code_is_read_from_its_tree(language):
    assert by_tree.ParsedSource(language, grammar(language)).spans(filled(PARSED[language]))


@pytest.mark.parametrize("language", PARSED)
def test_a_syntax_error_hides_nothing(language):
    template = PARSED[language] + "\n) ) else ]\n"
    assert by_tree.ParsedSource(language, grammar(language)).spans(filled(template)) is None
    assert_read_as_marked(language, template)


@pytest.mark.parametrize("language", [name for name in PARSED if not has_jsx(name)])
def test_where_tree_sitter_is_not_installed_the_same_is_read(language, monkeypatch):
    monkeypatch.setattr(finders, "grammar", lambda name: None)
    assert_read_as_marked(language, PARSED[language])


@pytest.mark.parametrize("language", ["javascript", "jsx", "tsx"])
@pytest.mark.parametrize(
    ("code", "has_text"),
    [("a = <p id='b'>It's here</p>;", True), ("a = <>Here</>;", True), ("a = b<p && '<p>c</p>'; // <p>", False)],
)
def test_without_tree_sitter_jsx_is_left_unread_with_a_word(language, code, has_text, monkeypatch):
    monkeypatch.setattr(finders, "grammar", lambda name: None)
    template = f"{code}\n// PROSE\n"
    assert_read_as_marked(language, template)
    assert [(item.start, "`parsers`" in item.reason) for item in unread(language, template)] == [(4, True)] * has_text


@pytest.mark.parametrize(
    ("language", "template"),
    [
        ("python", '# PROSE\ndef f():\n    """CODE\n    CODE\ndef g():\n    """\n    # CODE\n    """\n'),
        ("python", '# PROSE\na = """one\nb = """two # CODE"""\n'),
        ("java", "// PROSE\nclass A {\n/** CODE\nint a;\n" + "void f() { g(); }\n" * 1500),
        ("javascript", "// PROSE\na = `one\nb = `\n// CODE\n`;\n"),
        ("rust", '// PROSE\nfn f() { g("one);\n h("see // CODE"); }\n'),
        ("bash", "# PROSE\nif a; then cat <<EOF\n# CODE\n"),
        ("svelte", "<p>PROSE</p>\n<p>{f('CODE' CODE</p>\n"),
        ("vue", '<template><p>PROSE</p>\n<p title="CODE>CODE</p></template>\n'),
    ],
    ids=lambda value: value[:10],
)
def test_what_is_not_closed_is_left_unread_with_a_word(language, template):
    assert_read_as_marked(language, template)
    [item] = unread(language, filled(template))
    assert "closed" in item.reason
    assert filled(template).count("\n", 0, item.start) in (1, 2)


@pytest.mark.parametrize(
    ("language", "template"),
    [
        ("python", 'a = "one # CODE\n# PROSE\n'),
        ("python", 'f("one, "# CODE")\n# PROSE\n'),
        ("c", 'int a = f("one, "// CODE");\n// PROSE\n'),
        ("c", '/* Open\nchar *a =\n  "one", CODE\n/* PROSE */\n'),
        ("jsx", "a = <div><p>PROSE</p>;\nCODE\n// PROSE\n"),
        ("ruby", 'f("one, " # CODE")\n'),
        ("bash", 'cat <<A > "# CODE"\n# CODE\nAB\n# CODE\nA\n# PROSE\n'),  # whole, but its grammar ends it at AB
    ],
)
def test_half_typed_code_is_not_prose(language, template):
    assert_read_as_marked(language, template)


@pytest.mark.parametrize(
    ("language", "template"),
    [
        ("javascript", "a = `// CODE ${b /* PROSE */ + `/* CODE */`} \\n // CODE ${<p>PROSE</p>}`;\n"),
        ("typescript", "type A = `// CODE ${\n// PROSE\nstring}`;\n"),
        ("bash", 'cat <<A > "# CODE" # PROSE\n# CODE\nA\n'),
        ("sql", "DELIMITER $$\n-- PROSE\nCALL f() $$\n-- PROSE\nCALL g() $$\n"),
    ],
)
def test_a_comment_may_stand_inside_what_looks_like_a_literal(language, template):
    assert_read_as_marked(language, template)


def test_a_lexer_that_runs_out_of_time_says_where(monkeypatch):
    clock = iter([0] * 4)
    monkeypatch.setattr(by_pygments, "thread_time", lambda: next(clock, 100))
    *found, last = reader("lua")(filled("-- PROSE\n" + "x = 1\n" * 10 + "-- PROSE\n"), 0)
    assert [type(item) for item in found] == [Paragraph]
    assert "too long" in last.reason


def test_a_parser_that_runs_out_of_time_loses_nothing(monkeypatch):
    monkeypatch.setattr(by_tree, "_SECONDS", -100)
    assert by_tree.ParsedSource("c", grammar("c")).spans(filled(PARSED["c"] * 9)) is None
    assert_read_as_marked("c", PARSED["c"] * 9)


@pytest.mark.parametrize("ending", ["", " ) )"])
def test_identifiers_are_the_words_of_the_code_alone(ending):
    [paragraph] = paragraphs("python", f'# See commentt.\nnaïve_valeu = "stringg"{ending}\n')
    assert set(paragraph.identifiers) == {"naïve_valeu"}


@pytest.mark.parametrize(
    ("text", "new", "closes"),
    [
        ("def f():\r\n    'So WORD done.'\r\n", "it's", True),
        ("def f():\n    'So WORD done.'\n", "than", False),
        ('"So WORD done."', "it's", False),
        ("'''So WORD done.'''", "it's", False),
        ("'''It is the WORD'''", "users'", True),
        ("'Done.'  # So WORD done.", "it's", False),
    ],
)
def test_an_apostrophe_may_close_a_docstring(text, new, closes):
    start = text.index("WORD")
    assert would_close_a_string("python", text)(start, start + 4, new) is closes


def test_a_grammar_is_imported_only_for_its_language():
    program = """if True:
        import sys
        from confusible._prose.reading import reader
        for language in ("markdown", "go"):
            list(reader(language)("", 0))
            print(*sorted({name.partition(".")[0] for name in sys.modules if name.startswith(("tree_s", "pygm"))}))
    """
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert run.stdout.splitlines() == ["", "tree_sitter tree_sitter_go"]
