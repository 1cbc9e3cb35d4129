import os
import re
import subprocess

import pytest

from confusible._baseline.file import NAME
from tests.cli.support import add_submodule, clone, commit, found, git, needs_git, paths, posix, write
from tests.support import COMMAND, OTHER_SLIP, ROOT, SLIP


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


def test_pruning_drops_what_is_stale_and_accepts_nothing(cli, tmp_path):
    write(tmp_path, dict.fromkeys(["fixed.md", "gone.md", "kept.md"], SLIP))
    assert cli("check", "--prune-baseline").out.startswith("There is no baseline") and not (tmp_path / NAME).exists()
    cli("check", "--update-baseline", ".")
    write(tmp_path, {"fixed.md": OTHER_SLIP, "kept.md": f"{SLIP}\n\n{SLIP}", "new.md": SLIP})
    (tmp_path / "gone.md").unlink()
    run = cli("check", "--prune-baseline", "*.md")
    assert run.status == 0 and run.out.splitlines() == [
        f"{NAME} accepts 1 finding: 2 dropped.",
        "3 other findings will still fail `confusible check`.",
    ]
    assert names(tmp_path) == ["kept.md"] and found(cli, ".") == ["fixed.md", "kept.md", "new.md"]


def branches(cli, folder, **files):
    """Each branch accepts the findings in its files. The last is checked out."""
    git(folder, "init", "--initial-branch=main")
    for branch, own in files.items():
        git(folder, "switch", "--force-create", branch, *["main"] * (branch != "main"))
        write(folder, own)
        cli("check", "--update-baseline", ".")
        commit(folder, {})


@needs_git
@pytest.mark.parametrize("style", ["merge", "diff3"])
@pytest.mark.parametrize("flag", ["--prune-baseline", "--update-baseline"])
def test_a_conflict_is_resolved_with_each_entry_once(cli, tmp_path, style, flag):
    both = {"b.md": "", "y.md": SLIP}
    branches(cli, tmp_path, main={"a.md": SLIP, "b.md": SLIP}, x=both | {"x.md": SLIP}, z=both | {"z.md": SLIP})
    with pytest.raises(AssertionError):
        git(tmp_path, "-c", f"merge.conflictStyle={style}", "merge", "x")
    run = cli("check", ".")
    assert run.status == 2 and "merge conflict. `confusible check --prune-baseline .`" in run.err
    assert cli("check", flag, "a.md").status == 0
    assert names(tmp_path) == ["a.md", "x.md", "y.md", "z.md"]


@needs_git
def test_the_manuals_attribute_avoids_the_conflict(cli, tmp_path):
    [line] = re.findall(r"^\S+ merge=\S+$", (ROOT / "docs/cli.md").read_text(encoding="utf-8"), re.MULTILINE)
    branches(cli, tmp_path, main={".gitattributes": line}, x={"x.md": SLIP}, z={"z.md": SLIP})
    git(tmp_path, "merge", "x")
    assert found(cli, ".") == [] and found(cli, "--no-baseline", ".") == ["x.md", "z.md"]


@needs_git
@pytest.mark.parametrize("flag", ["--prune-baseline", "--update-baseline"])
@pytest.mark.parametrize("index", ["--sparse-index", "--no-sparse-index"])
def test_files_that_this_checkout_lacks_keep_their_entries(cli, tmp_path, home, monkeypatch, flag, index):
    commit(home / "inner", {"a.md": SLIP})
    commit(home / "origin", dict.fromkeys(["far/a.md", "near/a.md", "near/gone.md"], SLIP))
    add_submodule(home / "origin", home / "inner", "near/inner")
    cli("check", "--update-baseline", home / "origin")
    commit(home / "origin", {})
    clone(home / "origin", tmp_path)
    git(tmp_path, "sparse-checkout", "set", index, "near")
    (tmp_path / "near/gone.md").unlink()
    with monkeypatch.context() as patch:
        patch.setenv("PATH", "")
        assert "git cannot say" in cli("check", flag, ".").err and len(names(tmp_path)) == 4
    assert cli("check", flag, ".").status == 0
    assert names(tmp_path) == ["far/a.md", "near/a.md", "near/inner/a.md"]


@pytest.mark.parametrize("flag", ["--prune-baseline", "--update-baseline"])
def test_prose_that_could_not_be_read_keeps_its_entries(cli, tmp_path, flag):
    write(tmp_path, {"a.py": f"# {SLIP}\n"})
    cli("check", "--update-baseline", ".")
    write(tmp_path, {"a.py": f'text = """\n# {SLIP}\n'})
    assert "not checked" in cli("check", flag, ".").err and names(tmp_path) == ["a.py"]


@posix
def test_names_with_accents_are_known_in_an_ascii_locale(cli, tmp_path):
    write(tmp_path, {"café/é.md": SLIP, "café/gone.md": SLIP})
    cli("check", "--update-baseline", ".")
    (tmp_path / "café/gone.md").unlink()
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    out = subprocess.check_output([*COMMAND, "check", "--prune-baseline", "."], env=os.environ | locale, text=True)
    assert out == f"{NAME} accepts 1 finding: 1 dropped.\n"


ROUTES = ["README.md", "docs/index.md", "manual/index.md", "."]


@pytest.fixture
def linked(tmp_path):
    write(tmp_path, {"docs/index.md": SLIP, ".git/HEAD": ""})
    (tmp_path / "README.md").symlink_to("docs/index.md")
    (tmp_path / "manual").symlink_to("docs")


@posix
@pytest.mark.parametrize("place", [".", "docs"])
@pytest.mark.parametrize("route", ROUTES)
def test_a_file_has_its_entries_by_whichever_name(cli, tmp_path, linked, route, place):
    write(tmp_path, {f"{place}/{NAME}": ""})
    cli("check", "--update-baseline", route)
    assert names(tmp_path / place) == ["index.md" if place == "docs" else "docs/index.md"]
    assert [found(cli, other) for other in ROUTES] == [[]] * len(ROUTES)


@posix
@pytest.mark.parametrize("recorded", [["README.md"], ["manual/index.md"], ["README.md", "docs/index.md"]])
def test_entries_under_the_name_of_a_link_still_serve(cli, tmp_path, linked, recorded):
    entries = [f"{name}: the new engine is faster [then] the old one 0e77-a0d9" for name in recorded]
    write(tmp_path, {NAME: "\n".join(["version 1", *entries])})
    assert [found(cli, route) for route in ROUTES] == [[]] * len(ROUTES)
    write(tmp_path, {"docs/index.md": f"{SLIP}\n\n{SLIP}"})
    assert found(cli, "docs") == ["docs/index.md"]
    cli("check", "--prune-baseline", ".")
    assert names(tmp_path) == recorded[-1:]


@posix
def test_a_link_out_of_the_project_writes_to_no_other_baseline(cli, tmp_path, home):
    write(home, {"other/a.md": SLIP, f"other/{NAME}": ""})
    (tmp_path / "a.md").symlink_to(home / "other/a.md")
    cli("check", "--update-baseline", ".")
    assert names(tmp_path) == ["a.md"] and (home / "other" / NAME).read_text() == "" and found(cli, ".") == []


@pytest.mark.parametrize("flag", ["--prune-baseline", "--update-baseline"])
@pytest.mark.parametrize("flags", [["-"], ["--changed-since", "HEAD"], ["--no-baseline"]])
def test_an_update_that_makes_no_sense_is_refused(cli, tmp_path, flag, flags):
    run = cli("check", flag, *flags, stdin=SLIP)
    assert run.status == 2 and flag in run.err and not (tmp_path / NAME).exists()
