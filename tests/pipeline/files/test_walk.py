import random

import pytest

from confusible._pipeline.files.walk import walk
from tests.cli.support import git, needs_git, write

FILES = ["a.md", "b.txt", "c.tmp", "docs/a.md", "docs/b.txt", "docs/x/a.md", "docs/x/docs", "x/#a b.md", "x/y/x/b.txt"]
PATTERNS = [
    *["*", "*/", "*.md", "/a.md", "docs", "docs/", "/docs/*", "docs/**", "**/x", "x/**/b.txt", "**/x/*.md", "x/", "**"],
    *["?.txt", "[ab].*", "[^a].*", "[!a].*", "[a-Z]*.tmp", "\\#a\\ b.md", "#a b.md", "a.md  ", "*/*/", "[", "y/x"],
]


def walked(folder):
    def fail(path, message):
        pytest.fail(f"{path}: {message}")

    return [path.relative_to(folder).as_posix() for path in walk(folder, fail, fail) if path.name != ".gitignore"]


@pytest.mark.parametrize("repository", [False, pytest.param(True, marks=needs_git)])
@pytest.mark.parametrize(
    ("patterns", "expected"),
    [("*\n!*/\n!*.md", [name for name in FILES if name.endswith(".md")]), ("[a-Z]*.tmp\n\\\n!", FILES)],
)
def test_patterns_that_are_easy_to_get_wrong(tmp_path, repository, patterns, expected):
    write(tmp_path, dict.fromkeys(FILES, "") | {".gitignore": patterns})
    if repository:
        git(tmp_path, "init")
    assert walked(tmp_path) == expected


@needs_git
def test_without_git_the_answer_is_the_same(tmp_path, monkeypatch):
    write(tmp_path, dict.fromkeys(FILES, ""))
    git(tmp_path, "init")
    rng = random.Random(1)
    for _ in range(60):
        ignores = {
            name: "\n".join(rng.choice(["", "", "!"]) + pattern for pattern in rng.sample(PATTERNS, count))
            for name, count in ((".gitignore", 3), ("docs/.gitignore", 1))
        }
        write(tmp_path, ignores)
        expected = walked(tmp_path), walked(tmp_path / "docs")
        with monkeypatch.context() as patch:
            patch.setenv("PATH", "")
            assert (walked(tmp_path), walked(tmp_path / "docs")) == expected, ignores
