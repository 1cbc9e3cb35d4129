import pytest

from tests.prose.formats.source.marked import assert_read_as_marked, filled, paragraphs
from tests.support import SLIP, fixes


def starred(inside):
    return "/**\n" + "".join(f" * {line}\n" for line in inside.split("\n")) + " */\n"


def each_line(mark, inside):
    return "".join(f"{mark}{line}\n" for line in inside.split("\n"))


def docstring(inside):
    return 'def f():\n    """Go.\n\n' + each_line("    ", inside) + '    """\n'


CONVENTIONS = {
    "javadoc blocks": (
        "java",
        starred("<p>PROSE\n<pre>{@code\nif (a) {\n\nCODE\n}}</pre>\nPROSE\n<PRE>\nCODE\n</PRE>"),
    ),
    "javadoc inline": (
        "java",
        starred("PROSE See {@link A}\nor {@code {a}\nCODE} or <code>CODE</code>. {@return PROSE}"),
    ),
    "javadoc snippet": ("java", starred("{@snippet :\nCODE\n\nCODE\n}\n@throws Error PROSE\n@see CODE\n@author CODE")),
    "a tag that is only mentioned": ("java", starred("Wrap it in a <pre> or a List<T>. PROSE\n\nPROSE")),
    "jsdoc": (
        "javascript",
        starred("@example\n@Component\n\nCODE\n@param {{a: 1}} [b=CODE] - PROSE\n@returns {A} PROSE"),
    ),
    "a tag's later paragraph": ("javascript", starred("@param a One.\n\n    PROSE")),
    "doxygen": (
        "cpp",
        starred("\\brief PROSE\n@code{.c}\na\n\nCODE\n@endcode\nPROSE\n\\verbatim\nCODE\n\\endverbatim"),
    ),
    "doxygen lines": ("cpp", "//! \\param[in] a PROSE \\f$ CODE \\f$\nint a; ///< PROSE\n"),
    "xml": ("csharp", each_line("/// ", '<param name="a">PROSE</param>\n<example>PROSE<code>\nCODE\n\nCODE\n</code>')),
    "rustdoc": (
        "rust",
        each_line("/// ", "# PROSE\n````\n```\n# CODE\n\nCODE\n````\nPROSE [CODE]\n\n    CODE\n\n[CODE]: a"),
    ),
    "a fence split by an attribute": ("rust", '/// ```\n#[a(\n"CODE")]\n/// CODE\n\n/// CODE\n/// ```\n/// PROSE\n'),
    "a fence opened by attributes": (
        "rust",
        '/// PROSE\n#[cfg_attr(a, doc = "```")]\n#[cfg_attr(b, doc = "```ignore")]\n/// CODE\n/// ```\n/// PROSE\n',
    ),
    "a fence ends with its item": ("rust", '/// ```\n/// CODE\n#[a]\nfn f() { g("CODE") }\n/// PROSE\n\n// PROSE\n'),
    "split examples": ("r", "#' @examples\n#' f()\n\n#' CODE\n#' @format PROSE\n"),
    "powershell": (
        "powershell",
        "<#\n.EXAMPLE\nCODE\n\nCODE\n.NOTES\nPROSE\n.Example\n\nCODE\n.Parameter A\nPROSE\n#>",
    ),
    "gtk-doc": ("c", starred("|[\nCODE\n\nCODE\n]|\nPROSE")),
    "swagger": ("javascript", starred("PROSE\n@openapi\n/a:\n  summary: CODE")),
    "an attribute's description": ("python", docstring(".. attribute:: a\n\n    PROSE")),
    "a link's text": ("rust", "/// [PROSE](http://a.example) and [PROSE][CODE]\n"),
    "a list's later paragraph": ("rust", each_line("/// ", "1.  One.\n\n    PROSE\n\n        CODE")),
    "go": (
        "go",
        each_line("//", " PROSE\n\n\tCODE\n\n\t- CODE\n\n PROSE\n\tCODE\n\n   - One\n     PROSE") + "package a\n",
    ),
    "go block": ("go", "/*\nPROSE\n\n\tCODE\n\nPROSE\n*/\npackage a\n"),
    "roxygen": ("r", each_line("#' ", "@param a PROSE \\code{CODE}\n@examples\nf()\n\nCODE\n@return \\emph{PROSE}")),
    "sphinx": ("python", docstring(":param a: PROSE\n\n    PROSE\n:type a: CODE\n\n.. warning::\n\n    PROSE")),
    "sphinx code": ("python", docstring(".. code-block:: sh\n\n   CODE\n\n   CODE\n\nPROSE So::\n\n  CODE\n\nPROSE")),
    "sphinx versions": ("python", docstring(".. deprecated:: 2.0 PROSE\n\n    PROSE\n\n.. math::\n    CODE")),
    "an indented note": ("python", docstring("    PROSE\n\nIt prints:\n\n    CODE")),
    "code in a note": ("python", docstring(".. note:: So::\n\n        CODE\n\n    PROSE")),
    "google": (
        "python",
        docstring("Args:\n\n    a (int): One.\n\n        PROSE\n\n    *b: PROSE\n\nReturns:\n\n    PROSE"),
    ),
    "google examples": ("python", docstring("Example:\n    CODE\n\n    CODE\n\nNote:\n    PROSE")),
    "numpy": (
        "python",
        docstring("Parameters\n----------\na : CODE\n\n    PROSE\n\n    PROSE\n\nReturns\n-------\nCODE\n    PROSE"),
    ),
    "numpy examples": ("python", docstring("Examples\n~~~~~~~~\nPROSE\n\n>>> f()\nCODE\n\nPROSE")),
    "an introduced example": ("python", each_line("# ", "PROSE For example:\n  CODE\nPROSE")),
    "a wrapped comment after code": ("python", "a = 1  # The new engine is faster\n       # then the old one.\n"),
    "old quotes": ("c", "/* See `a'. PROSE See `b'. */"),
}


@pytest.mark.parametrize("name", CONVENTIONS)
def test_examples_are_code_and_notes_are_prose(name):
    assert_read_as_marked(*CONVENTIONS[name])


@pytest.mark.parametrize(
    "line",
    [
        "With size = 0 it is faster then the old one.",
        "Passing a=True is faster then the old one",
        "run() is faster then the old one (see below)",
        "it is faster then the old one in {a, b}",
        "if not, it is faster then the old one (but see a_b):",
        'The "fast" one is faster then the old one;',
    ],
)
def test_a_sentence_may_hold_some_code(line):
    assert_read_as_marked("python", f"# {line}\n")


@pytest.mark.parametrize(
    "line",
    [
        'print("CODE")',
        "message = 'CODE'",
        "total: int = thin  # CODE",
        '    "CODE",',
        'return "CODE"',
        'echo "CODE" > log',
        'title: "CODE"',
        'raise ValueError("CODE"',
        "x = a if thin is not None else b",
        "if (thin) {",
        "$ say CODE",
    ],
)
def test_commented_out_code_is_not_prose(line):
    assert_read_as_marked("python", f"# PROSE\n# {line}\n")


@pytest.mark.parametrize(
    ("language", "template"),
    [
        ("python", "#!/bin/CODE\n# -*- CODE -*-\n# PROSE\na = 1  # type: CODE\nb = 2  # PROSE  # noqa: CODE\n"),
        ("python", "# /// script\n# CODE\n# ///\n# PROSE\n# pylint: CODE\n# pragma: CODE\n"),
        ("go", 'package a\n//go:generate CODE\n// PROSE\n// +build CODE\n\n/*\nCODE\n*/\nimport "C"\n'),
        ("go", "package a\nfunc ExampleF() {\n\t// PROSE\n\t// Output:\n\t// CODE\n}\n"),
        ("typescript", "/* eslint-disable\n CODE */\n// @ts-ignore CODE\n// PROSE\n/// <reference CODE />\n"),
        ("javascript", "// eslint-disable-line CODE\n/* global thin, a */\n//# sourceMappingURL=CODE\n"),
        ("c", "// NOLINT CODE\n// SPDX-License-Identifier: CODE\n// PROSE\n"),
        ("bash", "# shellcheck CODE\n#SBATCH CODE\n# PROSE\n"),
        ("sql", "SELECT /*+ CODE */ 1; -- PROSE\n"),
    ],
)
def test_directives_are_not_prose(language, template):
    assert_read_as_marked(language, template)


def test_comments_and_documentation_are_clipped():
    for language, template in [("python", "# PROSE\n#\n# PROSE\n"), ("java", starred("PROSE\n\nPROSE"))]:
        assert [one.clipped for one in paragraphs(language, filled(template))] == [True, True]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("c", "// The word *their* is"),
        ("java", "/** The word <em>their</em> is */"),
        ("jsx", "<p>The <i>their</i></p>"),
    ],
)
def test_emphasis_is_noted(language, text):
    [paragraph] = paragraphs(language, text)
    assert [paragraph.text[start:end] for start, end in paragraph.emphasis] == ["their"]


def test_an_escape_in_a_docstring_is_no_part_of_a_word(checker):
    assert fixes(checker.check(f'"""Here is one line.\\nthe other is here. {SLIP}"""', "python")) == [("then", "than")]
