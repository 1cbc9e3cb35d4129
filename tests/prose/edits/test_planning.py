import re

import pytest
from docutils.core import publish_doctree

from confusible._prose.edits.edit import Edit
from confusible._prose.edits.planning import plan_edits


def fixed(text, format="rst", **changes):
    """The text with each `old=new` made, and the reasons for those that were not."""
    wanted = [
        Edit(*found.span(), new)
        for old, new in changes.items()
        for found in re.finditer(r"\b{}\b".format(old.replace("_", r"\s+")), text)
    ]
    plan = plan_edits(text, format, wanted)
    for start, end, new in reversed(plan.edits):
        text = text[:start] + new + text[end:]
    if format == "rst":
        publish_doctree(text, settings_overrides={"halt_level": 2})
    return text, list(plan.refused.values())


GRID = """\
+------------+-----------+
| may be     | to be     |
+============+===========+
| ``a|b`` be | 語 be     |
|            +-----------+
| loose      | be loose  |
+------------+-----------+
"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_grid_table_keeps_its_walls(line_end):
    text, reasons = fixed(GRID.replace("\n", line_end), be="to be", loose="lose")
    assert text.split(line_end)[1:6] == [
        "| may to be  | to to be  |",
        "+============+===========+",
        "| ``a|b`` be | 語 to be  |",
        "|            +-----------+",
        "| lose       | be lose   |",
    ]
    assert reasons == ["the fix does not fit in its cell of the table: widen the column first"] * 2


def test_a_simple_table_keeps_its_columns():
    table = "======  ======  ==\n{}\n{}\n--------------  --\n{}\n======  ======  ==\n"
    before = table.format("be      loose   be", "it may be so    a", "so be   be")
    after = table.format("to be   lose    to be", "it may be so    a", "so be   to be")
    assert fixed(before, be="to be", loose="lose") == (after, [fixed(GRID, be="to be")[1][0]] * 2)


def test_a_table_with_tabs_takes_only_fixes_of_the_same_width():
    table = "======= =====\nbe\t{}\n======= =====\n"
    text, reasons = fixed(table.format("then"), be="to be", then="than")
    assert text == table.format("than")
    assert "tabs" in reasons[0]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Must be\n=======\n", "Must to be\n==========\n"),
        ("Must be\r\n========\r\n", "Must to be\r\n==========\r\n"),
        ("be\n==\n", "to be\n=====\n"),
        ("Must be\n============\n", "Must to be\n============\n"),
        ("########\n 語 be\n########\n\nSo be it.\n", "#########\n 語 to be\n#########\n\nSo to be it.\n"),
        ("Titles\n======\nSo be\n======\n", "Titles\n======\nSo to be\n========\n"),
    ],
)
def test_a_title_keeps_its_adornment_long_enough(before, after):
    assert fixed(before, be="to be") == (after, [])


def test_docstrings_are_rest_and_markdown_is_not():
    docstring = 'def f():\n    """{}\n    {}\n\n    So {}\n    """\n'
    before, after = docstring.format("So be", "=====", "be"), docstring.format("So to be", "========", "to be")
    assert fixed(before, "python", be="to be") == (after, [])
    assert (
        fixed("So be\n=====\n\n| be |\n|----|\n", "markdown", be="to be")[0] == "So to be\n=====\n\n| to be |\n|----|\n"
    )


def test_an_apostrophe_does_not_close_a_docstring():
    source = "def f():\n    'So its here.'  # {} here\n"
    assert fixed(source.format("its"), "python", its="it's") == (
        source.format("it's"),
        ["an apostrophe would close the docstring"],
    )


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("markdown", "## More then *one*\n\n[See](#more-then-one)\n"),
        ("markdown", "More then one\n---\n\n[a]: #more-then-one-1\n"),
        ("markdown", "# More then one\n\n[[#More%20then one]]\n"),
        ("asciidoc", "== More then one\n\n<<_more_then_one,See>>\n"),
        ("org", "* TODO More then one :a:\n"),
    ],
)
def test_a_heading_to_which_a_link_leads_is_left(format, text):
    text += "[[*More then one][See]]\n" * (format == "org")
    edit = Edit(text.index("then"), text.index("then") + 4, "than")
    assert "a link leads to this heading" in plan_edits(text, format, [edit]).refused[edit]
    assert plan_edits(text.replace("one", "two", 1), format, [edit]).edits == [edit]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("- See the\n  the end.\n", "- See the\n  end.\n"),
        ("See the  \r\nthe end.\n", "See the  \r\nend.\n"),
        ("See the\nthe - end.\n", "See the - end.\n"),
        ("See the\nthe 1. end.\n", "See the 1. end.\n"),
    ],
)
def test_a_line_break_stays_unless_the_next_line_would_become_markup(before, after):
    assert fixed(before, "markdown", the_the="the") == (after, [])


def test_of_two_fixes_that_overlap_the_first_is_taken():
    first, second = Edit(0, 7, "the"), Edit(4, 11, "the")
    assert plan_edits("the the the", "text", [second, first]) == ([first], {second: "it overlaps another fix"})
