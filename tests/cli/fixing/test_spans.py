"""Findings whose fix adds or removes a word, and which may cross a line break."""

import subprocess
from dataclasses import replace

import pytest

from confusible._checking.draft import Draft
from tests.cli.support import commit, needs_git, places, write

TEXT = "- The new engine is faster then\r\n  the old one.\r\n"


@pytest.fixture(autouse=True)
def over_the_break(monkeypatch, tmp_path):
    """Whatever the model thinks, the one finding is "then the", with a word to remove."""
    findings = Draft.findings

    def widened(draft, text):
        end = text.find("the old") + 3
        changes = {"end": end, "end_line": 2, "end_column": 6, "suggestions": ("than",), "rule": "extra-word"}
        return [
            replace(one, text=text[one.start : end], shown_trail=one.shown_trail.removeprefix(" the"), **changes)
            for one in findings(draft, text)
            if one.text == "then"
        ]

    monkeypatch.setattr(Draft, "findings", widened)
    write(tmp_path, {"a.md": TEXT})


def test_both_lines_are_shown(cli):
    assert cli("check", "a.md").out.splitlines()[1:5] == [
        "    1 | - The new engine is faster then",
        "      |                            ^^^^",
        "    2 |   the old one.",
        "      |   ^^^ than",
    ]
    assert "line=1,endLine=2,title=" in cli("check", "--format", "github", "a.md").out


def test_the_question_shows_one_sentence_and_no_word_to_accept(cli, tmp_path):
    out = cli("fix", stdin="w\ny\n").out
    assert out.splitlines()[1:3] == ["    The new engine is faster then the old one.", " " * 29 + "^" * 8]
    assert "[y,n,e,r,d,a,q,?]" in out and not (tmp_path / "confusible.toml").exists()
    assert (tmp_path / "a.md").read_text().split()[5:] == ["faster", "than", "old", "one."]


@needs_git
def test_the_diff_is_what_yes_would_write(cli, tmp_path, home):
    write(home, {"a.md": TEXT})
    subprocess.run(["git", "apply"], input=cli("fix", "--diff").out.encode(), cwd=home, check=True, capture_output=True)
    assert cli("fix", "--yes").status == 0
    assert (home / "a.md").read_bytes() == (tmp_path / "a.md").read_bytes() != TEXT.encode()


@needs_git
def test_a_change_to_either_line_counts(cli, tmp_path):
    commit(tmp_path, {"a.md": TEXT.replace("old", "last")})
    write(tmp_path, {"a.md": TEXT})
    assert places(cli("check", "--format", "json", "--changed-since", "HEAD", ".")) == [("a.md", 1)]
