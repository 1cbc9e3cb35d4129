import json

import pytest

from confusible import Checker, ConfusibleError
from tests.prose.formats.samples import TEMPLATES, sample
from tests.support import SLIP, fixes


@pytest.fixture(scope="module")
def checker():
    """Strings have tests of their own."""
    return Checker({"strings": False})


@pytest.mark.parametrize("format", TEMPLATES)
def test_slips_are_found_in_prose_and_nowhere_else(checker, format):
    text, places = sample(format)
    assert [(one.start, one.text) for one in checker.check(text, format)] == [(place, "then") for place in places]


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
@pytest.mark.parametrize("format", TEMPLATES)
def test_line_ends_change_nothing(checker, format, line_end):
    text, _ = sample(format)
    as_saved, plain = (checker.check(one, format) for one in (text.replace("\n", line_end), text))
    assert [(one.line, one.column, one.text) for one in as_saved] == [(one.line, one.column, one.text) for one in plain]


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("markdown", "The **F**orm has *the*ir names, and it is faster **th**en the old one."),
        ("markdown", "You can leave with *out* paying."),
        ("c", "// You can leave with\n// out paying.\n"),
        ("typst", "#strong[You're early, and it's still dark.]"),
        ("latex", r"Put it on a \ac{disk} rather than in \memory{} or the \cache."),
        ("markdown", "If it is `small` then `run` is called, and `x` then follows."),
        ("html", "<p>Were there many people at the<br>station?</p>"),
    ],
)
def test_markup_is_never_cut_and_never_blamed(checker, format, text):
    assert checker.check(text, format) == []


def test_names_from_the_code_are_no_typos_in_its_comments(checker):
    comment = "# Pass the valeu to the __ne__ method first.\n"
    assert fixes(checker.check(comment, "python")) == [("valeu", "value")]
    assert checker.check(comment + "\n" * 5_000 + "valeu = 1", "python") == []


def test_an_entity_inside_a_word_is_part_of_it(checker):
    assert fixes(checker.check("<p>The library updates it&rsquo;s cache every hour.</p>", "html")) == [
        ("it&rsquo;s", "its")
    ]


COMMENTS = {
    "markdown": "<!-- {} -->",
    "mdx": "{{/* {} */}}",
    "html": "<!-- {} --><p>",
    "rst": ".. {}",
    "latex": "% {}",
    "asciidoc": "// {}",
    "typst": "// {}",
    "org": "# {}",
    "gitcommit": "# {}",
    "text": "{}",
    "python": "# {}",
    "c": "/* {} */",
}


@pytest.mark.parametrize("format", COMMENTS)
def test_inline_controls(checker, format):
    slip = {"python": "# ", "c": "// "}.get(format, "") + SLIP

    def lines_found(*lines):
        text = "\n\n".join(line if line == slip else COMMENTS[format].format(f"confusible: {line}") for line in lines)
        return [(one.line + 1) // 2 for one in checker.check(text, format)]

    assert lines_found(slip, "ignore-next-line", slip, slip) == [1, 4]
    assert lines_found(slip, "ignore-start", slip, slip, "ignore-end", slip) == [1, 6]
    assert lines_found(slip, "ignore-file") == []


@pytest.mark.parametrize("format", ["markdown", "html", "latex", "typst"])
def test_ignoring_this_line(checker, format):
    text = f"{SLIP} {COMMENTS[format].format('confusible: ignore-line')}\n{SLIP}"
    assert [one.line for one in checker.check(text, format)] == [2]


def test_a_control_that_is_only_quoted_does_nothing(checker):
    control = "<!-- confusible: ignore-file -->"
    assert len(checker.check(f"`{control}`\n\n```\n{control}\n```\n\n{SLIP}", "markdown")) == 1
    assert len(checker.check(f'x = "# confusible: ignore-file"\n# {SLIP}', "python")) == 1


@pytest.mark.parametrize("indent", [None, 1])
def test_a_notebook_is_read_in_place(checker, indent):
    cells = [
        {"cell_type": "markdown", "source": ['Café 😀 "here".\n', "It is far better\n", "then nothing."]},
        {
            "source": f'x = "{SLIP}"\n# It updates it’s cache every hour.',
            "cell_type": "code",
            "outputs": [{"text": SLIP}],
        },
        {"cell_type": "raw", "source": [SLIP]},
        {"cell_type": "markdown", "source": []},
    ]
    assert fixes(checker.check(json.dumps({"cells": cells}, indent=indent), "notebook")) == [
        ("then", "than"),
        ("it\\u2019s", "its"),
    ]


@pytest.mark.parametrize(("text", "message"), [('{"cells": [', "not valid JSON"), ("[1]", "not a Jupyter notebook")])
def test_a_broken_notebook_says_why(checker, text, message):
    with pytest.raises(ConfusibleError, match=message):
        checker.check(text, "notebook")
