import sys
import textwrap

import pytest

from confusible import ConfusibleError
from confusible._baseline.entry import Entry, match
from confusible._baseline.file import NAME, Baselines
from confusible._baseline.stored import parse, render
from confusible._checking.draft import Draft
from confusible._checking.loading import load_engine
from confusible._settings.values import Settings
from tests.support import OTHER_SLIP, SLIP

FIRST, LAST = "We rebuilt the car over the winter.", "It also uses less fuel."


@pytest.fixture(scope="module")
def engine():
    return load_engine(Settings())[0]


@pytest.fixture
def accepting(engine, tmp_path):
    """Accepts one finding of a text, and gives the lines that are then flagged in another."""

    def lines(before, after, format="markdown", which=0):
        baselines, document = Baselines(), tmp_path / "a.md"
        baselines.of(tmp_path).accept(document, Draft(engine, format).check(before)[which], before)
        findings = Draft(engine, format).check(after)
        assert findings
        return [one.line for one in baselines.of(tmp_path).unaccepted(document, findings, after)]

    return lines


@pytest.mark.parametrize(
    "after",
    [
        f"# Engines\n\n{LAST}\n\n{FIRST} {SLIP}",
        textwrap.fill(f"{FIRST} {SLIP} {LAST}", 14),
        textwrap.fill(SLIP, 30, initial_indent="> - ", subsequent_indent=">   ").replace("\n", "\r\n"),
        SLIP.replace("engine", "[*engine*](engine.md)"),
    ],
)
def test_an_entry_survives_moves_rewrapping_and_markup(accepting, after):
    assert accepting(f"{FIRST} {SLIP} {LAST}", after) == []


def test_an_entry_survives_a_rewrapped_comment(accepting):
    wrapped = textwrap.fill(SLIP, 24, initial_indent="    # ", subsequent_indent="    # ")
    assert accepting(f"# {SLIP}\n", f"if x:\n{wrapped}\n    pass\n", "python") == []


@pytest.mark.parametrize(
    ("after", "flagged"),
    [
        ([FIRST, SLIP, LAST, SLIP], [7]),
        ([SLIP, FIRST, SLIP, LAST], [1]),
        ([SLIP.replace("engine", "train"), FIRST, SLIP, LAST], [1]),
        ([FIRST, SLIP.replace("then", "than"), LAST, SLIP.replace("engine", "train")], [7]),
        ([FIRST, SLIP, LAST, OTHER_SLIP], [7]),
    ],
)
def test_an_entry_never_hides_another_slip(accepting, after, flagged):
    assert accepting("\n\n".join([FIRST, SLIP, LAST]), "\n\n".join(after)) == flagged


@pytest.mark.parametrize(("which", "flagged"), [(0, [3, 5]), (1, [1, 5]), (2, [1, 3])])
def test_of_several_copies_the_chosen_one_is_accepted(accepting, which, flagged):
    text = "\n\n".join([SLIP] * 3)
    assert accepting(text, text, which=which) == flagged


def test_version_1_is_read_and_written_as_it_always_was(accepting, tmp_path):
    accepting(SLIP, SLIP)
    assert (tmp_path / NAME).read_text().splitlines()[1:] == [
        "version 1",
        "a.md: the new engine is faster [then] the old one 0e77-a0d9",
    ]


@pytest.mark.parametrize("name", ["a b.md", "#a: [b].md", " 100%\n.md", "<<<<<<< a", "é\u2028\udcff.md", "version 1"])
def test_any_name_comes_back(name):
    entries = {name: [Entry("a [b] c", "0000", "ffff")] * 2}
    assert parse(render(entries).encode().decode()) == entries


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("version 2\nanything", "version 2.*Upgrade"),
        ("version 1\na.md: no brackets 0000-0000", "line 2: this is not an entry"),
        ("version 1\n<<<<<<< HEAD\n", "line 2: a merge conflict"),
        ("My shopping list", "Is this a baseline"),
    ],
)
def test_a_file_that_cannot_be_read_is_named_and_left_alone(engine, tmp_path, text, message):
    (tmp_path / NAME).write_text(text)
    baseline = Baselines().of(tmp_path)
    assert baseline.problem.startswith(str(tmp_path / NAME))
    with pytest.raises(ConfusibleError, match=message):
        baseline.accept(tmp_path / "a.md", Draft(engine, "text").check(SLIP)[0], SLIP)
    assert (tmp_path / NAME).read_text() == text


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")
def test_it_is_never_written_through_a_link(engine, tmp_path):
    (tmp_path / NAME).symlink_to(tmp_path / "elsewhere")
    with pytest.raises(ConfusibleError, match="link"):
        Baselines().of(tmp_path).accept(tmp_path / "a.md", Draft(engine, "text").check(SLIP)[0], SLIP)
    assert not (tmp_path / "elsewhere").exists()


@pytest.mark.parametrize(
    ("files", "homes", "place"),
    [
        ({}, [], "a/b/c"),
        ({}, ["a/b", "a", "other"], "a"),
        ({"a/b/.git/HEAD": ""}, ["a"], "a/b"),
        ({"a/b/.git": "gitdir: /main/.git/worktrees/b", f"a/{NAME}": ""}, [], "a/b"),
        ({"a/.git/HEAD": "", "a/b/.git": "gitdir: ../.git/modules/b"}, [], "a"),
        ({"a/.git/HEAD": "", f"a/{NAME}": "", f"a/b/{NAME}": ""}, [], "a/b"),
        ({f"a/{NAME}": ""}, ["a/b"], "a"),
    ],
)
def test_where_it_is(tmp_path, files, homes, place):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert Baselines().of(tmp_path / "a/b/c", [tmp_path / home for home in homes]).path == tmp_path / place / NAME


@pytest.mark.parametrize(
    ("quote", "accepted"),
    [
        ("the new engine is [faster] then the old one", True),
        ("the new engine is faster [then the] old one", True),
        ("the new [engine] is faster then the old one", False),
        ("the new motor is [faster] then the old one", False),
    ],
)
def test_an_entry_accepts_its_slip_when_a_new_model_mends_it_at_the_next_word(engine, quote, accepted):
    assert bool(match([Entry(quote, "0000", "0000")], Draft(engine, "text").check(SLIP), SLIP)) is accepted
