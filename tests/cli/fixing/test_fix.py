import json
import os
import shutil
import subprocess

import pytest

from confusible._prose.edits.edit import Plan
from tests.cli.support import needs_git, posix, write
from tests.support import OTHER_SLIP, SLIP

TEXT = f"Café\u00a0“x” \r\n\r\n{SLIP}\n\n**{OTHER_SLIP}**\r\rEnd"
FIXED = TEXT.replace("then", "than").replace("form", "from")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_other_byte_is_kept(cli, tmp_path, encoding):
    file = tmp_path / "real.md"
    file.write_bytes(TEXT.encode(encoding))
    assert cli("fix", "--yes").status == 0
    assert file.read_bytes() == FIXED.encode(encoding) and list(tmp_path.iterdir()) == [file]


@posix
def test_a_link_and_the_mode_are_kept(cli, tmp_path):
    file = tmp_path / "real.md"
    file.write_bytes(TEXT.encode())
    file.chmod(0o750)
    (tmp_path / "link.md").symlink_to(file)
    assert cli("fix", "--yes", "link.md").status == 0
    assert file.read_bytes() == FIXED.encode() and file.stat().st_mode & 0o777 == 0o750
    assert (tmp_path / "link.md").is_symlink() and len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    ("answers", "expected", "status"),
    [
        ("n\nwhat\ny\n", TEXT.replace("form", "from"), 1),
        ("1\nq\n", TEXT.replace("then", "than"), 1),
        ("y\n", TEXT.replace("then", "than"), 1),
        ("a\n", FIXED, 0),
        ("", TEXT, 1),
    ],
)
def test_it_asks_about_each_finding(cli, tmp_path, answers, expected, status):
    (tmp_path / "a.md").write_bytes(TEXT.encode())
    assert cli("fix", "a.md", stdin=answers).status == status
    assert (tmp_path / "a.md").read_bytes() == expected.encode()


@needs_git
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
def test_the_diff_changes_nothing_and_applies(cli, tmp_path, encoding):
    text = TEXT.replace("\r\r", "\n\n")
    (tmp_path / "a.md").write_bytes(text.encode(encoding))
    diff = cli("fix", "--diff", "a.md").out.encode(errors="surrogateescape")
    assert (tmp_path / "a.md").read_bytes() == text.encode(encoding)
    subprocess.run(["git", "apply"], input=diff, cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "a.md").read_bytes() == FIXED.replace("\r\r", "\n\n").encode(encoding)


def test_a_file_that_changes_meanwhile_is_not_overwritten(cli, tmp_path, monkeypatch):
    (tmp_path / "a.md").write_text(SLIP)
    monkeypatch.setattr("builtins.input", lambda prompt: (tmp_path / "a.md").write_text("Newer work.") and "y")
    run = cli("fix", "a.md")
    assert run.status == 2 and "has changed" in run.err
    assert (tmp_path / "a.md").read_text() == "Newer work."


@posix
@pytest.mark.parametrize("tool", [["patch", "-p1", "--batch"], ["git", "apply"]], ids=lambda tool: tool[0])
def test_the_diff_applies_whatever_the_name(cli, tmp_path, tool):
    if not shutil.which(tool[0]):
        pytest.skip(f"{tool[0]} is not installed")
    names = ["my notes.md", "two  words/é ü.md", 'a "b"\\c.md', "tab\there.md", "line\nbreak.md"]
    write(tmp_path, dict.fromkeys(names, f"Café. {SLIP}\n".encode("cp1252")))
    diff = cli("fix", "--diff").out.encode(errors="surrogateescape")
    subprocess.run(tool, input=diff, cwd=tmp_path, check=True, capture_output=True)
    assert all(b"faster than" in (tmp_path / name).read_bytes() for name in names)


def test_a_read_only_file_is_refused_before_any_question(cli, tmp_path):
    write(tmp_path, {"a.md": SLIP, "b.md": SLIP})
    (tmp_path / "a.md").chmod(0o444)
    run = cli("fix", stdin="y\n")
    assert run.status == 2 and "a.md: not changed: the file is read-only" in run.err
    assert ["than" in (tmp_path / name).read_text() for name in ("a.md", "b.md")] == [False, True]
    assert "+The new engine is faster than" in cli("fix", "--diff").out


def test_hard_links_stay_one_file(cli, tmp_path):
    write(tmp_path, {"a.md": SLIP})
    os.link(tmp_path / "a.md", tmp_path / "b.md")
    run = cli("fix", "--yes")
    assert (run.status, run.out.strip()) == (0, "Fixed 1 of 1 finding.")
    assert (tmp_path / "a.md").samefile(tmp_path / "b.md") and "than" in (tmp_path / "b.md").read_text()


def test_code_in_an_unknown_language_is_not_fixed_as_text(cli, tmp_path):
    code = f'module Main exposing (main)\n\nmain : Html msg\nmain = text "{SLIP}"\n'
    write(tmp_path, {"Main.elm": code})
    for mode in ("--yes", "--diff"):
        run = cli("fix", mode, "Main.elm")
        assert run.status == 1 and "--language" in run.err and "than" not in run.out
    assert (tmp_path / "Main.elm").read_text() == code
    assert cli("fix", "--yes", "--language", "text", "Main.elm").status == 0
    assert (tmp_path / "Main.elm").read_text() == code.replace("then", "than")


def test_a_script_is_read_by_its_first_line(cli, tmp_path):
    script = f'#!/bin/sh\n# {OTHER_SLIP}\necho "{SLIP}"\n'
    write(tmp_path, {"deploy": script})
    assert "Fixed 1 of 2" in cli("fix", "--yes").out
    assert (tmp_path / "deploy").read_text() == script.replace("form", "from")


def test_what_the_format_refuses_is_left_with_the_reason(cli, tmp_path, monkeypatch):
    def plan(text, format, edits, quotings):
        refused = {edit: "the table has no room" for edit in edits if edit.text == "than"}
        return Plan([edit for edit in edits if edit not in refused], refused)

    monkeypatch.setattr("confusible._cli.repair.plan_edits", plan)
    write(tmp_path, {"a.md": f"{SLIP}\n\n{OTHER_SLIP}"})
    results = json.loads(cli("check", "--format", "sarif", ".").out)["runs"][0]["results"]
    offered = [[fix["artifactChanges"][0]["replacements"][0] for fix in result["fixes"]] for result in results]
    assert {"text": "than"} not in [one["insertedContent"] for one in offered[0]]
    region = {"startLine": 3, "startColumn": 17, "endLine": 3, "endColumn": 21}
    assert offered[1][0] == {"deletedRegion": region, "insertedContent": {"text": "from"}}
    run = cli("fix", "--yes")
    assert run.status == 1 and 'a.md:1:26: "then" is left: the table has no room' in run.err
    assert run.out.strip() == "Fixed 1 of 2 findings."
    assert (tmp_path / "a.md").read_text() == f"{SLIP}\n\n{OTHER_SLIP.replace('form', 'from')}"


@pytest.mark.parametrize(
    ("head", "written"),
    [
        (b'<meta charset="windows-1252">', b"&#8217;"),
        (b'<meta charset="iso-8859-1"><p>We&rsquo;re here.</p>', b"&rsquo;"),
        (b"<META HTTP-EQUIV=Content-Type CONTENT='text/html; CHARSET=windows-1252'><p>Caf\xe9</p>", b"\x92"),
        (b"<!--" + b" " * 2000 + b"--><meta charset=koi8-r><p>\xf0\xd2\xc9\xd7\xc5\xd4</p>", b"&#8217;"),
        (b'<?xml version="1.0" encoding="ISO-8859-15"?><p>Caf\xe9</p>', b"&#8217;"),
        (b'<!-- <meta charset="latin1"> --><meta charset="utf-8">', "’".encode()),
        ('<meta charset="latin1"><p>Café</p>'.encode(), b"&#8217;"),
        ("<p>Café</p>".encode(), "’".encode()),
        (b"", b"&#8217;"),
    ],
)
def test_a_page_keeps_to_its_encoding(cli, tmp_path, head, written):
    page = head + f"\n<p>{SLIP}</p>\n".encode()
    write(tmp_path, {"a.html": page})
    assert cli("fix", stdin="e\nit’s\n").status == 0
    assert (tmp_path / "a.html").read_bytes() == page.replace(b"then", b"it" + written + b"s")


@pytest.mark.parametrize(
    ("name", "start"), [("a.md", b"Caf\xe9.\n\n"), ("a.py", b"# -*- coding: ascii -*-\nx = 1\n# ")], ids=["md", "py"]
)
def test_a_fix_that_the_encoding_lacks_is_left_and_the_rest_are_made(cli, tmp_path, name, start):
    write(tmp_path, {name: start + f"{SLIP} {OTHER_SLIP}".encode()})
    run = cli("fix", name, stdin="e\nthān\ny\n")
    assert run.status == 1 and 'has no "ā"' in run.err
    assert (tmp_path / name).read_bytes() == start + f"{SLIP} {OTHER_SLIP.replace('form', 'from')}".encode()
