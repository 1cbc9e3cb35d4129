"""The kinds of markup that several formats have."""

import json

import pytest

from confusible._prose.shared.items import Paragraph, Unread
from confusible._settings.values import Settings
from tests.prose.formats.samples import filled
from tests.prose.reach import items_of, reached
from tests.support import SLIP, fixes


def test_a_label_is_a_name_only_while_it_is_defined(checker):
    assert fixes(checker.check(f"[{SLIP}]\n\n[other]: /a\n", "markdown")) == [("then", "than")]
    assert checker.check(f"[{SLIP}]\n\n[{SLIP}]: /a\n", "markdown") == []


UNCLOSED_CODE = {
    "markdown": [
        "```c",
        "~~~",
        "```{code-cell}",
        ":::{math}",
        "<!--",
        "<pre>",
        "<script>",
        "{% highlight c %}",
        "%%",
        "{::comment}",
    ],
    "mdx": ["```", "export const a = {", "<A b={", "{/*", "<pre>"],
    "html": ["<!--", "<pre>", "<style>", "<![CDATA[", "<?php", '<div lang="de">', "{% comment %}"],
    "latex": [r"\begin{verbatim}", r"\iffalse", r"\newcommand{\a}{"],
    "typst": ["```", "/*", "#f(", "#let a = {", '#let a = "'],
    "asciidoc": ["----", "////", "[source]\n--"],
    "org": ["#+begin_src c", ":PROPERTIES:"],
    "gitcommit": ["```"],
}
UNCLOSED_ELSE = {
    "markdown": ["$$", "\\[", "{{< highlight c >}}", "a <code>", "a `", ":::{note}", "```{note}", "a {{"],
    "html": ["<code>", "<% a", "<p lang=de>a<p>", "<a href="],
    "latex": [r"\begin{equation}", "$", r"\texttt{", r"\documentclass{a}"],
    "typst": ["$", "#f[", "#let a = $", "`"],
    "rst": ["==  ==", "``"],
    "org": [r"\begin{align}"],
}


def each(table):
    return [(format, opener) for format in table for opener in table[format]]


@pytest.mark.parametrize(("format", "opener"), each(UNCLOSED_CODE))
def test_code_that_is_never_closed_is_reported(format, opener):
    text, places = filled(f"PROSE\n\n{opener}\n\nCODE\n" + "\nMore.\n" * 500)
    (unread,) = items_of(text, format, Unread)
    assert reached(text, format) == places
    assert "never closed" in unread.reason
    assert unread.length and text[unread.start : unread.start + unread.length] in opener


@pytest.mark.parametrize(("format", "opener"), each(UNCLOSED_ELSE))
def test_whatever_else_is_never_closed_ends_with_its_paragraph(format, opener):
    text, places = filled(f"PROSE\n\n{opener}\n\nPROSE\n" + "\nMore.\n" * 500)
    assert reached(text, format) == places


@pytest.mark.parametrize("format", ["markdown", "html"])
def test_front_matter_that_is_never_closed_ends_at_a_blank_line(format):
    text, places = filled("---\ntitle: CODE\n\nPROSE\n")
    assert reached(text, format) == places


CLIPPED = {
    "markdown": "# Short\n\nLong\n\n- Short\n\n  Long\n\n| Short | Short |\n|-|-|\n\n![Short](a)\n\nShort\n: Long\n",
    "mdx": "## Short\n\n<A>\nLong\n</A>\n\n1. Short\n",
    "html": "<h2>Short</h2>Long<ul><li><p>Short</p><p>Long</ul><td>Short<td></td><p>Long<figcaption>Short",
    "rst": "Short\n=====\nLong\n\n- Short\n\nShort\n  Long\n\n.. figure:: a\n\n   Short\n\n"
    "   Long\n\n=====  =\nShort  Short\n=====  =",
    "latex": "\\section{Short} Long\n\n"
    "\\item Short\\end{a} Long\\begin{b}Short & Short \\\\ \\end{b}\\caption{Short}Long",
    "typst": "= Short\nLong\n- Short\n\n#table([Short], [Short])\n#block[Long]",
    "asciidoc": "== Short\nLong\n\n* Short\n\n.Short\n|===\n|Short |Short\n|===\n\nLong",
    "org": "* Short\nLong\n- Short\n\n| Short | Short |\nLong",
    "gitcommit": "# a\nShort\n\nLong\n\n- Short\n",
    "text": "Long\n\n- Short\n\nLong",
}


@pytest.mark.parametrize("format", CLIPPED)
def test_headings_cells_items_and_captions_are_clipped(format):
    found = [(one.text.strip(" \n\ufffc"), one.clipped) for one in items_of(CLIPPED[format], format, Paragraph)]
    expected = [("Long", False)] * CLIPPED[format].count("Long") + [("Short", True)] * CLIPPED[format].count("Short")
    assert sorted(found) == expected


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("markdown", "*One* and `a*b` 2 * 3, __two words__ or ***three***."),
        ("mdx", "_One_ and <b>two words</b> or **three**."),
        ("html", "<p><i>One</i> and <strong>two words</strong> or <em><b>three</b></em>."),
        ("rst", "*One* and **two words** or :emphasis:`three`."),
        ("latex", r"\emph{One} and \textbf{two words} or {\it three}."),
        ("typst", "_One_ and *two words* or #emph[three]."),
        ("asciidoc", "_One_ and *two words* or **three**."),
        ("org", "/One/ and *two words* or /three/."),
    ],
)
def test_emphasis(format, text):
    (paragraph,) = items_of(text, format, Paragraph)
    assert [paragraph.text[start:end].strip() for start, end in paragraph.emphasis] == ["One", "two words", "three"]


def test_emphasis_follows_a_long_paragraph_into_its_parts():
    paragraphs = items_of("Some plain words stand before *this* and after. " * 200, "markdown", Paragraph)
    assert len(paragraphs) > 1
    assert [one.text[start:end] for one in paragraphs for start, end in one.emphasis] == ["this"] * 200


def test_latex_names_can_be_declared():
    settings = Settings(
        latex_prose_macros=("\\mine", "code"),
        latex_code_macros=("cmd",),
        latex_prose_environments=("pseudocode",),
        latex_code_environments=("session*",),
    )
    text, places = filled(
        r"\mine{then nothing} \code{PROSE} \cmd{CODE}{CODE} \cmd|CODE| "
        r"\begin{pseudocode}PROSE\end{pseudocode} \begin{session}CODE\end{session}"
    )
    assert reached(text, "latex", settings) == places


@pytest.mark.parametrize("indent", [None, 1])
@pytest.mark.parametrize("split", [str, lambda source: source.splitlines(True)])
def test_controls_in_a_notebook_count_the_lines_of_a_cell(checker, indent, split):
    line, following = "confusible: ignore-line", "confusible: ignore-next-line"
    sources = [
        ("markdown", f"CODE <!-- {line} -->\nPROSE\n\n<!-- {following} -->\n\nCODE\nPROSE\n\n<!-- {following} -->"),
        ("code", f"# PROSE\n\n# {following}\n# CODE\n\n# PROSE"),
    ]
    cells = [{"cell_type": kind, "source": split(source)} for kind, source in sources]
    text, places = filled(json.dumps({"cells": cells}, indent=indent))
    assert [one.start for one in checker.check(text, "notebook")] == places


def test_a_word_that_a_notebook_holds_in_two_strings_is_left_alone():
    text = json.dumps({"cells": [{"cell_type": "markdown", "source": ["far better th", "en this, then", " that"]}]})
    (paragraph,) = items_of(text, "notebook", Paragraph)
    assert paragraph.span(11, 15) is None
    assert text[slice(*paragraph.span(22, 26))] == "then"
