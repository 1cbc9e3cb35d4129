import errno
import os
import sys

import pytest

from confusible._files.atomic import rewrite

linux = pytest.mark.skipif(sys.platform != "linux", reason="Python has extended attributes only on Linux")


@pytest.fixture(params=["one name", "two names"])
def file(request, tmp_path):
    path = tmp_path / "a.md"
    path.write_bytes(b"the old text")
    if request.param == "two names":
        os.link(path, tmp_path / "b.md")
    return path


def contents(folder):
    return {path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("data", [b"short", b"a text that is longer"])
def test_every_name_has_the_new_text(file, data):
    rewrite(file, data)
    assert contents(file.parent) == {data}


@linux
def test_attributes_owner_and_mode_survive(file):
    try:
        os.setxattr(file, "user.origin", b"here")
    except OSError:
        pytest.skip("this file system has no extended attributes")
    if os.geteuid() == 0:
        os.chown(file, 1234, 5678)
    file.chmod(0o4750)
    before = file.stat()
    rewrite(file, b"new")
    after = file.stat()
    assert (after.st_uid, after.st_gid, after.st_mode) == (before.st_uid, before.st_gid, before.st_mode)
    assert os.getxattr(file, "user.origin") == b"here"


@linux
def test_a_file_that_we_cannot_give_away_is_written_in_place(file, monkeypatch):
    def refuse(*arguments):
        raise PermissionError

    monkeypatch.setattr(os, "chown", refuse)
    before = file.stat().st_ino
    rewrite(file, b"new")
    assert file.stat().st_ino == before and contents(file.parent) == {b"new"}


@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()], ids=["full", "stop"])
def test_a_failed_write_leaves_the_old_text(file, monkeypatch, error):
    def sync(descriptor):
        if b"new" in contents(file.parent):
            raise error

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(type(error)):
        rewrite(file, b"new")
    assert contents(file.parent) == {b"the old text"}
