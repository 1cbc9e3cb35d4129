"""`fix` writes beyond the folder that it walks only where a path is named."""

import pytest

from tests.cli.support import add_submodule, commit, git, needs_git, posix, write
from tests.support import SLIP

pytestmark = [needs_git, posix]

FIXED = SLIP.replace("then", "than")


@pytest.mark.parametrize("path", ["docs", "docs/*.md"])
@pytest.mark.parametrize("target", ["../../outside.md", "../other.md", "vendor/excluded.md", "build/ignored.md"])
def test_it_writes_through_a_link_only_if_that_is_named(cli, tmp_path, monkeypatch, path, target):
    project = tmp_path / "project"
    commit(project, {"docs/a.md": SLIP, "confusible.toml": 'exclude = ["vendor"]', ".gitignore": "build"})
    write(project / "docs", {target: SLIP})
    (project / "docs/link.md").symlink_to(target)
    monkeypatch.chdir(project)
    assert "link.md" not in cli("fix", "--diff", path).out
    run = cli("fix", "--yes", path)
    assert run.status == 1 and "docs/link.md: not changed: it is a link to" in run.err
    assert [(project / "docs" / name).read_text() for name in ("a.md", target)] == [FIXED, SLIP]
    assert cli("fix", "--yes", path, "docs/link.md").status == 0 and (project / "docs" / target).read_text() == FIXED


def test_a_link_does_not_decide_how_its_target_is_read(cli, tmp_path):
    write(tmp_path, {"src/a.py": f'# {SLIP}\nprint("{SLIP}")\n'})
    (tmp_path / "example.txt").symlink_to("src/a.py")
    assert "Fixed 1 of 2" in cli("fix", "--yes").out
    assert (tmp_path / "src/a.py").read_text() == f'# {FIXED}\nprint("{SLIP}")\n'


def test_it_edits_another_repository_only_if_that_is_named(cli, tmp_path, home):
    commit(home / "inner", {"a.md": SLIP})
    commit(tmp_path / "project", {"a.md": SLIP})
    add_submodule(tmp_path / "project", home / "inner", "inner")
    commit(tmp_path / "project/nested", {"a.md": SLIP})

    def texts():
        return [(tmp_path / "project" / folder / "a.md").read_text() for folder in (".", "inner", "nested")]

    for path in (".", "project", "**/*.md"):
        run = cli("fix", "--yes", path)
        assert run.status == 1 and run.err.count("it is in a submodule") == 2 and texts() == [FIXED, SLIP, SLIP]
    assert cli("fix", "--yes", "project/inner", "project/nested/a.md").status == 0 and texts() == [FIXED] * 3


@pytest.mark.parametrize("path", [".", "README.md", "manual/index.md", "manual"])
def test_git_applies_the_diff_for_a_link(cli, tmp_path, home, path):
    (tmp_path / "README.md").symlink_to("docs/index.md")
    (tmp_path / "manual").symlink_to("docs")
    commit(tmp_path, {"docs/index.md": f"{SLIP}\n"})
    write(home, {"patch": cli("fix", "--diff", path).out})
    git(tmp_path, "apply", home / "patch")
    assert git(tmp_path, "status", "--porcelain") == " M docs/index.md\n"
    assert (tmp_path / "README.md").read_text() == f"{FIXED}\n"
