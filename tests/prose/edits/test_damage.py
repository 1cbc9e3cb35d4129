"""The damage benchmark in small: other parsers see the same structure before and after a fix."""

import random
import shutil

import pytest

from tests.benchmarks.damage import trial
from tests.benchmarks.damage.planting import MARK
from tests.benchmarks.damage.views import VIEWS
from tests.support import ROOT

WORDS = "Each worker keeps its own copy of the table until the next request comes in"
RST_TABLE = f"+{'-' * 90}+---+\n| {WORDS:88} | a |\n+{'-' * 90}+---+"
# Blocks that may stand in any order. WORDS is in prose, in code and in names.
BLOCKS = {
    "a.md": [
        "WORDS.",
        "- WORDS, as `WORDS` shows.",
        "```\nWORDS\n```",
        '[WORDS](/a "WORDS") and [WORDS].\n\n[WORDS]: /b',
        "| a | b |\n|---|---|\n| WORDS | `WORDS` |",
        "Run:\n\n    WORDS",
    ],
    "a.rst": [
        "WORDS.",
        f"WORDS\n{'=' * len(WORDS)}",
        "WORDS, as ``WORDS`` shows::\n\n   WORDS",
        ".. note:: WORDS.\n\n.. code::\n\n   WORDS",
        "See `Since WORDS`_.\n\n.. _Since WORDS: https://a.example",
        RST_TABLE,
    ],
    "a.tex": [
        "WORDS.",
        r"\section{WORDS}\label{WORDS}",
        r"WORDS, as $WORDS$ and \verb|WORDS| show. % WORDS",
        "\\begin{verbatim}\nWORDS\n\\end{verbatim}",
    ],
    "a.py": [
        "# WORDS.",
        'def f(value):\n    """WORDS.\n\n    >>> f("WORDS")\n    WORDS\n    """\n    return value',
        'result = g(\n    """\n    # WORDS\n    """\n)',
        "class A:\n    'WORDS.'\n    which = 'WORDS'  # WORDS.",
    ],
    "a.c": [
        "/* WORDS.\n * WORDS. */",
        '#define A "https://a.example WORDS"',
        'char *value = "/* WORDS */"; // WORDS.',
    ],
}
FORMATS = {"a.md": "markdown", "a.rst": "rst", "a.tex": "latex", "a.py": "python", "a.c": "c"}


def documents(name, folder):
    chance, blocks = random.Random(name), BLOCKS[name]
    for number in range(3):
        file = folder / f"{number}{name}"
        file.write_text("\n\n".join(chance.sample(blocks, len(blocks))).replace("WORDS", WORDS) + "\n", "utf-8")
        yield file


@pytest.mark.parametrize("name", BLOCKS)
def test_fixes_change_prose_and_nothing_else(name, tmp_path):
    if name == "a.c" and not shutil.which("gcc"):
        pytest.skip("needs gcc")
    files, format = list(documents(name, tmp_path)), FORMATS[name]
    slips = trial.with_slips(files, format, VIEWS[format], tmp_path)
    words = trial.with_every_word(files, format, VIEWS[format])
    assert (slips.files, slips.damage, words.files, words.damage) == (3, {}, 3, {})
    assert slips.taken > 0
    assert words.taken > words.chances / 2


def test_no_word_of_this_project_is_open_to_a_fix_that_would_damage_it():
    for format, pattern in [("markdown", "docs/*.md"), ("python", "server/**/*.py")]:
        files = random.Random(0).sample(sorted(ROOT.glob(pattern)), 6)
        words = trial.with_every_word(files, format, VIEWS[format])
        assert (words.files, words.damage) == (6, {})


@pytest.mark.parametrize("name", [name for name in BLOCKS if name != "a.c"])
def test_the_judge_sees_a_fix_that_takes_all_for_prose(name, tmp_path):
    file, tally, view = next(documents(name, tmp_path)), trial.Tally(), VIEWS[FORMATS[name]]
    text = file.read_text("utf-8")
    tally.compare(file, view(text), text.replace("copy", "co" + MARK), view)
    assert list(tally.damage) == [file]
