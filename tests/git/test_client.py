import pytest

from tests.cli.support import add_submodule, commit, found, git, needs_git, paths, places, write
from tests.support import OTHER_SLIP, SLIP

pytestmark = needs_git


def test_git_decides_what_is_ignored(cli, tmp_path, home):
    write(home, {"git/ignore": "mine.md"})
    commit(tmp_path, {"tracked.log.md": SLIP, "deleted.md": SLIP, "node_modules/a.md": SLIP})
    (tmp_path / "deleted.md").unlink()
    write(tmp_path, dict.fromkeys(["a.log.md", "mine.md", "b/new.md", "build/a.md", "env/a.md"], SLIP))
    write(tmp_path, {".gitignore": "*.log.md\nbuild/\n[a-Z]*.tmp", "env/pyvenv.cfg": ""})
    run = cli("check", "--format", "json", ".")
    assert paths(run) == ["tracked.log.md", "b/new.md"] and not run.err
    assert paths(cli("check", "--format", "json", "build")) == ["build/a.md"]


@pytest.mark.parametrize(("setting", "mark"), [(";", ";"), ("auto", ";"), ("auto", "#"), ("//", "//"), (None, "#")])
def test_the_comment_character_of_a_commit_message(cli, tmp_path, setting, mark):
    git(tmp_path, "init")
    if setting:
        git(tmp_path, "config", "core.commentChar", setting)
    lines = ["Speed it up", "", f"#12: {SLIP}", "", f"{mark} {SLIP}", mark, f"{mark} ------ >8 ------", OTHER_SLIP]
    write(tmp_path, {".git/COMMIT_EDITMSG": "\n".join(lines)})
    run = cli("check", "--format", "json", ".git/COMMIT_EDITMSG")
    assert [line for _, line in places(run)] == ([] if mark == "#" else [3])


@pytest.mark.parametrize(
    ("editor", "cleanup", "kept"),
    [(":", "default", True), (":", "strip", False), ("vi", "default", False), ("vi", "scissors", True)],
)
def test_a_comment_that_git_will_keep_is_checked(cli, tmp_path, monkeypatch, editor, cleanup, kept):
    git(tmp_path, "init")
    git(tmp_path, "config", "commit.cleanup", cleanup)
    monkeypatch.setenv("GIT_EDITOR", editor)
    lines = ["Speed it up", "", f"# {SLIP}", "", "# confusible: ignore-next-line", OTHER_SLIP]
    write(tmp_path, {".git/COMMIT_EDITMSG": "\n".join(lines)})
    assert places(cli("check", "--format", "json", ".git/COMMIT_EDITMSG")) == [(".git/COMMIT_EDITMSG", 3)] * kept


@pytest.mark.parametrize(
    ("pattern", "checked"), [("*", True), (".*", True), (".git/", True), ("COMMIT_EDITMSG", False)]
)
def test_only_its_own_name_excludes_a_commit_message(cli, tmp_path, pattern, checked):
    write(tmp_path, {".git/COMMIT_EDITMSG": SLIP, "confusible.toml": f"exclude = [{pattern!r}]"})
    assert bool(found(cli, ".git/COMMIT_EDITMSG")) == checked


def test_a_worktree_inside_the_main_checkout_is_a_project_apart(cli, tmp_path, monkeypatch):
    commit(tmp_path / "main", {"a.md": f"{SLIP}\n\n{OTHER_SLIP}"})
    git(tmp_path / "main", "worktree", "add", "trees/topic")
    write(tmp_path, {"main/confusible.toml": 'words = ["then"]', "confusible.toml": 'words = ["form"]'})
    assert places(cli("check", "--format", "json", "main")) == [("main/a.md", 3)]
    monkeypatch.chdir("main/trees/topic")
    assert places(cli("check", "--format", "json", ".")) == [("a.md", 1)]


def test_a_submodules_message_has_that_submodules_config(cli, tmp_path, home):
    commit(home / "inner", {"confusible.toml": 'words = ["then"]'})
    commit(tmp_path, {"confusible.toml": ""})
    add_submodule(tmp_path, home / "inner", "inner")
    write(tmp_path, dict.fromkeys([".git/COMMIT_EDITMSG", ".git/modules/inner/COMMIT_EDITMSG"], SLIP))
    assert found(cli, ".git/COMMIT_EDITMSG", ".git/modules/inner/COMMIT_EDITMSG") == [".git/COMMIT_EDITMSG"]
