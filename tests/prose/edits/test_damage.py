"""The damage benchmark in small: other parsers see the same structure before and after a fix."""

import random
import shutil
from pathlib import Path

import pytest

from confusible._prose.formats import format_of_path
from tests.benchmarks.damage import trial
from tests.benchmarks.damage.planting import MARK
from tests.benchmarks.damage.views import VIEWS
from tests.prose.strings.samples import CATALOGUES, DESCRIPTIONS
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
    assert trial.with_every_held_word(files, format, VIEWS[format]).damage == {}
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


DATA = CATALOGUES | DESCRIPTIONS


def data_file(name, folder):
    file, format = folder / Path(name).name, "qt" if name.endswith(".ts") else format_of_path(Path(name))
    file.write_text(DATA[name].replace("PROSE", WORDS).replace("CODE", f"Not {WORDS}"), "utf-8")
    return file, format, VIEWS[format]


@pytest.mark.parametrize("name", DATA)
def test_fixes_keep_the_keys_placeholders_and_escapes_of_data(name, tmp_path):
    file, format, view = data_file(name, tmp_path)
    words, held = (one([file], format, view) for one in (trial.with_every_word, trial.with_every_held_word))
    assert (words.files, words.damage, held.damage) == (1, {}, {})
    assert words.taken + held.taken > 0


@pytest.mark.parametrize("name", DATA)
def test_the_judge_of_data_sees_a_fix_that_takes_all_for_prose(name, tmp_path):
    (file, _, view), tally = data_file(name, tmp_path), trial.Tally()
    text = file.read_text("utf-8")
    tally.compare(file, view(text), text.replace("copy", "co'" + MARK).replace("{0} is", "{0} it's"), view)
    assert list(tally.damage) == [file]
