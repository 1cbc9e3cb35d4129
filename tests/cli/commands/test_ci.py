"""The flags that a build uses, and the ways in which one could pass without a check."""

import json
import subprocess
from dataclasses import replace

import pytest

from confusible._checking.draft import Draft
from confusible._prose.shared.items import Unread
from tests.cli.support import paths, posix, write
from tests.support import COMMAND, OTHER_SLIP, SLIP


def test_exit_zero_spares_findings_but_not_errors(cli, tmp_path):
    write(tmp_path, {"a.md": SLIP})
    run = cli("check", "--exit-zero", "a.md")
    assert run.status == 0 and "than" in run.out
    assert cli("check", "--exit-zero", "a.md", "missing.md").status == 2


def test_min_confidence(cli, tmp_path, monkeypatch):
    findings = Draft.findings
    graded = lambda *given: [replace(one, confidence=1 / one.line) for one in findings(*given)]  # noqa: E731
    monkeypatch.setattr(Draft, "findings", graded)
    write(tmp_path, {"a.md": f"{SLIP}\n{OTHER_SLIP}"})
    counts = [len(paths(cli("check", "--format", "json", "--min-confidence", p, "."))) for p in ("0.5", "0.6", "60%")]
    assert counts == [2, 1, 1]
    with pytest.raises(SystemExit, match="2"):
        cli("check", "--min-confidence", "90", ".")


def test_the_summary_counts_by_rule(cli):
    out = cli("check", "-", stdin=f"{OTHER_SLIP}\n\n{SLIP}\n\n{SLIP}").out
    assert out.splitlines()[-4:] == ["confusible  2", "neighbour   1", "", "3 findings in 1 file."]


def test_exclude_adds_to_the_config(cli, tmp_path):
    write(tmp_path, dict.fromkeys(["a.md", "b.md", "c.txt", "old/d.md"], SLIP) | {"confusible.toml": "exclude=['b.*']"})
    assert paths(cli("check", "--format", "json", "--exclude", "old/", "--exclude", "*.txt", ".", "c.txt")) == ["a.md"]


def test_a_named_config_replaces_the_nearest(cli, tmp_path):
    write(tmp_path, {"a.md": f"{SLIP} {OTHER_SLIP}", "docs/old/b.md": SLIP, "confusible.toml": "words = ['then']"})
    write(tmp_path, {"ci/strict.toml": "word-files = ['ok.list']\nexclude = ['docs/old']", "ci/ok.list": "form"})
    run = cli("check", "--format", "json", "--config", "ci/strict.toml", ".")
    assert [finding["text"] for finding in json.loads(run.out)] == ["then"]


@pytest.mark.parametrize(
    ("name", "message"),
    [("missing.toml", "cannot read"), ("pyproject.toml", "[tool.confusible]"), ("bad.toml", "bad.toml:1: unknown key")],
)
def test_a_named_config_must_be_one(cli, tmp_path, name, message):
    write(tmp_path, {"a.md": "Fine.", "pyproject.toml": "[project]", "bad.toml": "wrds = []"})
    run = cli("check", "--config", name, "a.md")
    assert run.status == 2 and message in run.err


def test_an_empty_pipe_gets_a_warning(tmp_path):
    run = subprocess.run([*COMMAND, "check"], cwd=tmp_path, input="", capture_output=True, text=True)
    assert run.returncode == 0 and "warning: standard input is empty" in run.stderr and "Give a path" in run.stderr
    assert run.stdout == "Nothing was checked.\n"


def test_checking_no_file_gets_a_warning(cli, tmp_path):
    write(tmp_path, {"a.md": SLIP, "b.dat": SLIP})
    run = cli("check", "--exclude", "*.md", ".")
    assert run.status == 0 and "warning: no file was checked (1 excluded, 1 of no known format)" in run.err


def test_prose_that_was_not_read_gets_a_warning(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(Draft, "unread", lambda draft: [Unread(7, 3, "this is never closed")])
    write(tmp_path, {"a.md": "Fine.\n\nEnd", "b.md": "Fine.\n\nEnd"})
    for command in ("check", "fix"):
        assert "warning: b.md:3: not checked: this is never closed" in cli(command, ".").err
    assert "2 places could not be checked" in cli("check", ".").out


def test_an_internal_error_exits_with_2(cli, monkeypatch):
    monkeypatch.setattr(Draft, "findings", lambda *given: 1 / 0)
    run = cli("check", "--exit-zero", "-", stdin=SLIP)
    assert run.status == 2 and "ZeroDivisionError" in run.err and "internal error" in run.err


@posix
@pytest.mark.parametrize("named", [["."], ["a.md", "b.md", "c.md"]])
def test_a_dangling_link_is_a_note(cli, tmp_path, named):
    write(tmp_path, {"a.md": "Fine."})
    (tmp_path / "b.md").symlink_to("nowhere.md")
    (tmp_path / "c.md").symlink_to("c.md")
    run = cli("check", *named)
    assert run.status == 0 and "note: b.md: skipped" in run.err and "note: c.md: skipped" in run.err


@posix
def test_an_excluded_link_does_not_hide_its_target(cli, tmp_path):
    write(tmp_path, {"docs/real.md": SLIP})
    (tmp_path / "link.md").symlink_to("docs/real.md")
    assert paths(cli("check", "--format", "json", ".")) == ["link.md"]
    assert paths(cli("check", "--format", "json", "--exclude", "link.md", ".")) == ["docs/real.md"]


def test_patterns_are_expanded_where_the_shell_did_not(cli, tmp_path):
    write(tmp_path, dict.fromkeys(["docs/a.md", "docs/b.txt", "docs/[x]/c.md"], SLIP))
    assert paths(cli("check", "--format", "json", "docs/*.md", "docs/[x]/?.md")) == ["docs/a.md", "docs/[x]/c.md"]
    assert "file=docs/a.md," in cli("check", "--format", "github", "docs").out
    assert cli("check", "docs/*.rst").status == 2


def test_pipes_are_utf_8(tmp_path):
    write(tmp_path, {"ā.md": f"“Łódź”: {SLIP}"})
    out = subprocess.run([*COMMAND, "fix"], cwd=tmp_path, input="e\nthān\n".encode(), capture_output=True).stdout
    assert "ā.md:1:" in out.decode() and "“Łódź”" in out.decode()
    assert "faster thān the" in (tmp_path / "ā.md").read_text(encoding="utf-8")


def test_sarif_escapes_braces(cli, tmp_path):
    write(tmp_path, {"a.md": SLIP, "confusible.toml": "sets = [{words = ['then', 'than'], note = 'See {0} [a].'}]"})
    [result] = json.loads(cli("check", "--format", "sarif", "a.md").out)["runs"][0]["results"]
    assert result["message"]["text"].endswith(r"See {{0}} \[a\].")


@pytest.mark.parametrize(("table", "status"), [("tool.confusible", 2), ("tool.other", 1)])
def test_a_stray_byte_in_pyproject_is_an_error_only_if_it_has_our_settings(cli, tmp_path, table, status):
    write(tmp_path, {"a.md": SLIP, "pyproject.toml": f"# Café\n[{table}]\n".encode() + b"# No\xebl\n"})
    run = cli("check", "a.md")
    assert run.status == status and ("pyproject.toml:3: byte 0xeb" in run.err) == (status == 2)
