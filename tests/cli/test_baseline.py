import pytest

from confusible._baseline.file import NAME
from tests.cli.support import commit, git, needs_git, paths, write
from tests.support import OTHER_SLIP, SLIP


def names(folder):
    return [line.partition(":")[0] for line in (folder / NAME).read_text().splitlines()[2:]]


def test_an_update_makes_the_build_green_until_a_new_slip(cli, tmp_path, monkeypatch):
    write(tmp_path, {"z.md": SLIP, "docs/a.md": f"{SLIP}\n\n{OTHER_SLIP}"})
    run = cli("check", "--update-baseline")
    assert (run.status, run.out.strip()) == (0, f"{NAME} accepts 3 findings: 3 added, 0 dropped.")
    assert names(tmp_path) == ["docs/a.md", "docs/a.md", "z.md"]
    run = cli("check", ".", NAME)
    assert run.status == 0 and run.out.splitlines() == ["The baseline accepts 3 findings.", "No findings in 2 files."]
    assert len(paths(cli("check", "--no-baseline", "--format", "json", "."))) == 3
    assert cli("fix", "--yes").status == 0 and (tmp_path / "z.md").read_text() == SLIP
    monkeypatch.chdir("docs")
    write(tmp_path, {"docs/b.md": SLIP})
    assert paths(cli("check", "--format", "json", "..")) == ["../docs/b.md"]
    assert cli("check", "--stdin-filename", "a.md", stdin=SLIP).status == 0


def test_a_folder_elsewhere_gets_one_baseline(cli, home):
    write(home, {"notes/a.md": SLIP, "notes/old/b.md": SLIP})
    assert cli("check", "--update-baseline", home / "notes").status == 0
    assert list(home.rglob(NAME)) == [home / "notes" / NAME] and names(home / "notes") == ["a.md", "old/b.md"]


def test_a_partial_update_drops_only_its_own_stale_entries(cli, tmp_path):
    files = ["a/fixed.md", "a/gone.md", "a/old.md", "a/skipped.md", "a/unreadable.md", "b/fixed.md", "b/gone.md"]
    write(tmp_path, dict.fromkeys(files, SLIP))
    cli("check", "--update-baseline", ".")
    write(tmp_path, {"a/fixed.md": "", "b/fixed.md": "", "a/unreadable.md": "Привет".encode("cp1251")})
    write(tmp_path, {"confusible.toml": 'exclude = ["old.md"]'})
    (tmp_path / "a/gone.md").unlink()
    (tmp_path / "b/gone.md").unlink()
    assert cli("check", "--update-baseline", "--exclude", "skipped.md", "a").status == 2
    assert names(tmp_path) == files[3:]
    (tmp_path / "b/fixed.md").unlink()
    assert cli("check", "--update-baseline", "b").status == 0 and names(tmp_path) == files[3:5]


def test_an_update_leaves_the_lines_of_entries_that_still_serve(cli, tmp_path):
    write(tmp_path, {"a.md": SLIP})
    cli("check", "--update-baseline", ".")
    before = (tmp_path / NAME).read_bytes()
    write(tmp_path, {"a.md": f"# Engines\n\nWe rebuilt it. {SLIP} It is quiet too."})
    assert cli("check", "--update-baseline", "--format", "json", ".").out.strip() == "[]"
    assert (tmp_path / NAME).read_bytes() == before


@needs_git
def test_branches_merge_and_an_update_resolves_a_conflict(cli, tmp_path):
    def accept(files):
        write(tmp_path, files)
        cli("check", "--update-baseline", ".")
        commit(tmp_path, {})

    git(tmp_path, "init", "--initial-branch=main")
    accept({"m.md": SLIP})
    for branch in ("a", "y", "z"):
        git(tmp_path, "switch", "--create", branch, "main")
        accept({f"{branch}.md": SLIP})
    git(tmp_path, "merge", "a")
    assert cli("check", ".").status == 0
    with pytest.raises(AssertionError):
        git(tmp_path, "merge", "y")
    run = cli("check", ".")
    assert run.status == 2 and "merge conflict" in run.err
    assert cli("check", "--update-baseline", "m.md").status == 0
    assert names(tmp_path) == ["a.md", "m.md", "y.md", "z.md"]


@pytest.mark.parametrize("flags", [["-"], ["--changed-since", "HEAD"], ["--no-baseline"]])
def test_an_update_that_makes_no_sense_is_refused(cli, tmp_path, flags):
    run = cli("check", "--update-baseline", *flags, stdin=SLIP)
    assert run.status == 2 and "--update-baseline" in run.err and not (tmp_path / NAME).exists()
