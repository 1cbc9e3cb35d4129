import os
import select
import subprocess
import textwrap

import pytest

from confusible._baseline.file import NAME
from confusible._cli.fixing import keys
from tests.cli.support import places, posix, write
from tests.support import COMMAND, OTHER_SLIP, SLIP

FILES = {"a.md": f"{SLIP}\n\n{OTHER_SLIP}\n", "b.md": f"{SLIP}\n"}
TWO_IN_ONE = "We got a letter form the bank, and it came faster then the last one.\n"


def words(folder):
    """What stands where the three slips were."""
    a, b = ((folder / name).read_text(encoding="utf-8").split() for name in FILES)
    return f"{a[5]} {a[-3]} {b[5]}"


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ("yes no YES", "than form than"),
        ("e Than n n", "Than form then"),
        ('e "than" e a\\ e */ e so\x1b e né-à n n', "né-à form then"),
        ("e  y q", "than form then"),
        ("y u n y y", "then from than"),
        ("y y u u n n y", "then form than"),  # back into a file that was written
        ("u ? y d a", "than form than"),
        ("d u a", "than from than"),
        ("Y N Y", "than form than"),
        ("f n", "than form than"),
        ("fix q", "than form than"),
        ("f d", "than form than"),
        ("k y", "then from then"),
        ("keep a", "then from then"),
        ("w a", "then from then"),
        ("n y f", "then from than"),  # an earlier answer stands
        ("f u n n n", "then form then"),
        ("k u y y y", "than from than"),
    ],
)
def test_answers(cli, tmp_path, answers, expected):
    write(tmp_path, FILES)
    cli("fix", stdin=answers.replace(" ", "\n") + "\n")
    assert words(tmp_path) == expected


def test_it_counts_and_shows_the_whole_sentence(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    wrapped = textwrap.fill(f"It is done. {SLIP.replace('new', '**new**')} We like it.", 16)
    write(tmp_path, {"a.md": wrapped, "b.md": OTHER_SLIP})
    out = cli("fix", stdin="?\nq\n").out
    assert out.splitlines()[1:3] == [f"    {SLIP}", f"    {' ' * SLIP.index('then')}^^^^"]
    assert '(1/2) Change to "than"' in out and "]? ?\n    y  yes: make this fix" in out


def test_a_question_is_asked_once_with_the_count_of_its_kind(cli, tmp_path):
    doubled = "Put it on the the lid.\n\nPut it on the\nthe table.\n"
    write(tmp_path, {"a.md": f"{SLIP}\n\n{doubled}", "b.md": f"{SLIP.upper()}\n\n{SLIP}\n"})
    run = cli("fix", stdin="f\nf\n")
    assert [line.strip() for line in run.out.splitlines() if "like this" in line or "]?" in line] == [
        '3 like this in 2 files ("then" to "than"): f says yes to all, k says no to all.',
        '(1/5) Change to "than" [y,n,f,k,e,r,w,d,a,q,?]? f',
        '2 like this in this file (doubled "the"): f says yes to all, k says no to all.',
        '(4/5) Remove "the" [y,n,f,k,e,r,d,a,u,q,?]? f',
    ]
    assert run.status == 0 and "FASTER THAN" in (tmp_path / "b.md").read_text()
    assert (tmp_path / "a.md").read_text().endswith("on the lid.\n\nPut it on the\ntable.\n")


def test_undo_puts_back_at_once_the_files_that_an_answer_wrote(cli, tmp_path, monkeypatch):
    write(tmp_path, FILES)
    keys, seen = iter("fuq"), []
    monkeypatch.setattr("builtins.input", lambda prompt: seen.append((tmp_path / "b.md").read_text()) or next(keys))
    cli("fix")
    assert seen == [FILES["b.md"], FILES["b.md"].replace("then", "than"), FILES["b.md"]]


def test_code_is_shown_as_it_is_written(cli, tmp_path):
    sentence = "The new `engine --fast` is faster then the `old` one."
    write(tmp_path, {"a.md": sentence})
    lines = cli("fix", stdin="q\n").out.splitlines()
    assert lines[1:3] == [f"    {sentence}", f"    {' ' * sentence.index('then')}^^^^"]


def test_remembering_goes_to_the_baseline_unless_it_is_undone(cli, tmp_path):
    write(tmp_path, FILES)
    run = cli("fix", stdin="r\nr\nu\nn\ny\n")
    assert run.status == 1 and "Fixed 1 of 3 findings, and accepted 1." in run.out
    assert places(cli("check", "--format", "json", ".")) == [("a.md", 3)]
    assert cli("fix", stdin="r\n").status == 0 and cli("check", ".").status == 0


@pytest.mark.parametrize("runs", [["r\ny\n"], ["y\nr\n"], ["r\nn\n", "y\n"], ["n\nr\n", "e\nsent by\n"]])
def test_an_entry_outlives_a_fix_in_its_sentence(cli, tmp_path, runs):
    write(tmp_path, {"a.md": TWO_IN_ONE})
    for answers in runs:
        cli("fix", stdin=answers)
    assert len(places(cli("check", "--no-baseline", "--format", "json", "."))) == 1
    assert cli("check", ".").status == 0 and (tmp_path / NAME).read_text().count("a.md") == 1


def test_an_accepted_word_goes_to_the_config_and_is_not_asked_about_again(cli, tmp_path):
    write(tmp_path, FILES)
    assert cli("fix", stdin="w\ny\n").status == 0
    assert 'words = ["then"]' in (tmp_path / "confusible.toml").read_text() and words(tmp_path) == "then from then"


@posix
def test_single_keys_at_a_terminal(tmp_path):
    import pty
    import termios

    write(tmp_path, FILES)
    ours, theirs = pty.openpty()
    modes = termios.tcgetattr(theirs)
    with subprocess.Popen([*COMMAND, "fix"], cwd=tmp_path, stdin=theirs, stdout=theirs, stderr=theirs) as process:
        try:
            script = [("(1/3)", "y"), ("(2/3)", "es\n"), ("(2/3)", "n"), ("(3/3)", "e"), ("write (", "Than\n")]
            for awaited, typed in [*script, ("Fixed 2 of 3", "")]:
                seen = b""
                while awaited.encode() not in seen:
                    assert select.select([ours], [], [], 60)[0], seen
                    seen += os.read(ours, 1)
                os.write(ours, typed.encode())
            assert process.wait(60) == 1
        finally:
            process.kill()
    assert words(tmp_path) == "than form Than" and termios.tcgetattr(theirs) == modes
    os.close(ours)
    os.close(theirs)


@posix
def test_an_arrow_key_is_no_answer(monkeypatch):
    import pty
    import tty

    ours, theirs = pty.openpty()
    tty.setcbreak(theirs)
    os.write(ours, b"\x1b[A")
    read = os.read
    monkeypatch.setattr(os, "read", lambda *given: read(*given) if select.select([theirs], [], [], 1)[0] else b"n")
    with os.fdopen(theirs) as terminal:
        monkeypatch.setattr("sys.stdin", terminal)
        assert keys._read_key("") == "n"
    os.close(ours)
