import subprocess

import pytest

from tests.support import OTHER_SLIP, SLIP

TEXT = f"Café\u00a0“x” \r\n\r\n{SLIP}\n\n**{OTHER_SLIP}**\r\rEnd"
FIXED = TEXT.replace("then", "than").replace("form", "from")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_other_byte_is_kept(cli, tmp_path, encoding):
    file = tmp_path / "real.md"
    file.write_bytes(TEXT.encode(encoding))
    file.chmod(0o750)
    (tmp_path / "link.md").symlink_to(file)
    assert cli("fix", "--yes", "link.md").status == 0
    assert file.read_bytes() == FIXED.encode(encoding) and file.stat().st_mode & 0o777 == 0o750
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
