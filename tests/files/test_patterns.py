"""The patterns of `exclude`, `formats` and `overrides`. Those of .gitignore are compared with git in test_walk.py."""

import pytest

from confusible._files.patterns import FileSet
from confusible._settings.layer import Layer

FILES = ["a.md", "b.txt", "docs/a.md", "docs/b.txt", "docs/old/a.md", "src/docs/c.md"]


@pytest.mark.parametrize(
    ("patterns", "expected"),
    [
        (["*.txt"], "b.txt docs/b.txt"),
        (["/a.md"], "a.md"),
        (["[!a].*  "], "b.txt docs/b.txt src/docs/c.md"),
        (["docs"], "docs/a.md docs/b.txt docs/old/a.md src/docs/c.md"),
        (["a.md/", "# *", "\\*"], ""),
        (["docs/*.md"], "docs/a.md"),
        (["docs/**/*.md"], "docs/a.md docs/old/a.md"),
        (["docs/*/"], "docs/old/a.md"),
        (["docs/**/"], "docs/a.md docs/b.txt docs/old/a.md"),
        (["/docs/", "!docs/a.md"], "docs/b.txt docs/old/a.md"),
        (["/docs/", "!old/"], "docs/a.md docs/b.txt"),
        (["*", "!*.md"], "b.txt docs/b.txt"),
    ],
)
def test_which_files_a_setting_takes_in(patterns, expected):
    files = FileSet(patterns)
    assert [name for name in FILES if files.holds(tuple(name.split("/")))] == expected.split()


def test_a_file_outside_the_base_is_matched_by_its_whole_path(tmp_path):
    layer = Layer({"exclude": ["vendor/", "/a.md"]}, tmp_path / "config")
    assert layer.excludes(tmp_path / "work/vendor/b.md") and not layer.excludes(tmp_path / "a.md")


@pytest.mark.parametrize(("pattern", "cause"), [("!", "nothing follows"), ("docs\\", "backslash"), ("[z-a]", "z-a")])
def test_a_pattern_that_cannot_match_is_a_mistake(tmp_path, pattern, cause):
    [problem] = Layer({"exclude": [pattern]}, tmp_path).problems
    assert f"`{pattern}` is not valid" in problem.message and cause in problem.message
