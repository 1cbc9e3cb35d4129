import pytest

from tests.cli.support import commit, git, needs_git, paths, places, posix, write
from tests.support import OTHER_SLIP, SLIP

pytestmark = needs_git

OLD = f"# Notes\n\n{SLIP}\n\nThat is all for today.\n"


def changed(cli, ref="HEAD", path="."):
    return places(cli("check", "--format", "json", "--changed-since", ref, path))


@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("utf-8", "\r")])
def test_only_changed_lines_are_reported(cli, tmp_path, encoding, end):
    commit(tmp_path, {"é a.md": OLD.encode(encoding), "same.md": OLD})
    write(tmp_path, {"é a.md": f"{OTHER_SLIP}\n\n{OLD}\n{SLIP}".replace("\n", end).encode(encoding)})
    assert changed(cli) == [("é a.md", 1), ("é a.md", 9)]


def test_committed_staged_untracked_and_renamed_files(cli, tmp_path, monkeypatch):
    commit(tmp_path, {"docs/old.md": OLD * 5})
    git(tmp_path, "mv", "docs/old.md", "docs/moved.md")
    commit(tmp_path, {"docs/committed.md": SLIP, "docs/moved.md": OLD * 5 + f"\n{OTHER_SLIP}"})
    write(tmp_path, {"docs/staged.md": SLIP, "docs/untracked.md": SLIP})
    git(tmp_path, "add", "docs/staged.md")
    monkeypatch.chdir("docs")
    assert changed(cli, "HEAD~") == [("committed.md", 1), ("moved.md", 27), ("staged.md", 1), ("untracked.md", 1)]
    assert changed(cli, path="moved.md") == []


def test_a_copy_of_an_accepted_slip_is_new(cli, tmp_path):
    commit(tmp_path, {"a.md": OLD})
    cli("check", "--update-baseline", ".")
    write(tmp_path, {"a.md": f"{SLIP}\n\n{OLD}"})
    assert changed(cli) == [("a.md", 1)]


def test_a_submodule_is_compared_with_the_commit_that_was_pinned(cli, tmp_path):
    commit(tmp_path / "inner", {"a.md": OLD, ".gitignore": "b.md", "b.md": SLIP})
    git(tmp_path, "init")
    git(tmp_path, "submodule", "add", "./inner")
    git(tmp_path, "submodule", "absorbgitdirs")
    commit(tmp_path, {})
    commit(tmp_path / "inner", {"a.md": f"{OLD}\n{OTHER_SLIP}"})
    assert changed(cli) == [("inner/a.md", 7)]


@pytest.mark.parametrize("ref", ["nowhere", "", "--output=x", "HEAD:a.md", "HEAD..HEAD", "^HEAD"])
def test_an_unknown_commit_is_an_error_even_with_nothing_to_find(cli, tmp_path, ref):
    write(tmp_path, {"a.md": "Fine."})
    assert "needs a git repository" in cli("check", f"--changed-since={ref}", ".").err
    commit(tmp_path, {})
    run = cli("check", f"--changed-since={ref}", ".")
    assert run.status == 2 and f"has no commit {ref!r}" in run.err


def test_git_decides_what_is_ignored(cli, tmp_path, home):
    write(home, {"git/ignore": "mine.md"})
    commit(tmp_path, {"tracked.log.md": SLIP, "deleted.md": SLIP, "node_modules/a.md": SLIP})
    (tmp_path / "deleted.md").unlink()
    write(tmp_path, dict.fromkeys(["a.log.md", "mine.md", "b/new.md", "build/a.md", "env/a.md"], SLIP))
    write(tmp_path, {".gitignore": "*.log.md\nbuild/\n[a-Z]*.tmp", "env/pyvenv.cfg": ""})
    run = cli("check", "--format", "json", ".")
    assert paths(run) == ["tracked.log.md", "b/new.md"] and not run.err
    assert paths(cli("check", "--format", "json", "build")) == ["build/a.md"]


@posix
def test_a_repositorys_config_runs_no_program(cli, tmp_path, home):
    commit(tmp_path, {"docs/a.md": OLD, "docs/b.md": OLD, ".gitattributes": "* filter=x diff=x"})
    write(home, {"program": f"#!/bin/sh\ntouch {home}/ran\n"})
    (home / "program").chmod(0o755)
    keys = "core.fsmonitor core.pager filter.x.clean filter.x.smudge diff.external diff.x.textconv diff.x.command"
    for key in keys.split():
        git(tmp_path, "config", key, str(home / "program"))
    write(tmp_path, {"docs/a.md": f"{OLD}\n{OTHER_SLIP}", "docs/new.md": SLIP})
    assert changed(cli, path="docs") == [("docs/a.md", 7), ("docs/new.md", 1)]
    assert not (home / "ran").exists()
    git(tmp_path, "status")
    assert (home / "ran").exists()


@pytest.mark.parametrize(("setting", "mark"), [(";", ";"), ("auto", ";"), ("auto", "#"), ("//", "//"), (None, "#")])
def test_the_comment_character_of_a_commit_message(cli, tmp_path, setting, mark):
    git(tmp_path, "init")
    if setting:
        git(tmp_path, "config", "core.commentChar", setting)
    lines = ["Speed it up", "", f"#12: {SLIP}", "", f"{mark} {SLIP}", mark, f"{mark} ------ >8 ------", OTHER_SLIP]
    write(tmp_path, {".git/COMMIT_EDITMSG": "\n".join(lines)})
    run = cli("check", "--format", "json", ".git/COMMIT_EDITMSG")
    assert [line for _, line in places(run)] == ([] if mark == "#" else [3])
