"""Change a file so that a crash or a full disk leaves the old one whole, and only its contents differ."""

import errno
import os
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, Literal

_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_LOCK_TRIES, _LOCK_PAUSE = 3000, 0.02  # a minute in all


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A new file that takes the place of `path` in one step, with its permissions, if the block succeeds."""
    target = path.resolve()  # write through a link, and keep the link
    with _beside(target) as partial:
        with _synced(partial, "xb") as stream:
            if target.exists():
                _make_alike(partial, target)
            yield stream
        partial.replace(target)


def require_writable(path: Path) -> None:
    """The mode is a wish, which holds even for root, and even where the folder would let us replace the file."""
    if not path.stat().st_mode & _WRITABLE or not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")


def rewrite(path: Path, data: bytes) -> None:
    """Give a user's file new contents. It keeps its links, owner, mode and extended attributes.

    It is replaced in one step if a new file can have all of those, and else written in place.
    """
    target = path.resolve()
    if not target.exists():
        with replacing(target) as stream:
            stream.write(data)
        return
    require_writable(target)
    # Only on Linux can Python copy attributes and access lists.
    if sys.platform == "linux" and target.stat().st_nlink == 1 and os.access(target.parent, os.W_OK):
        with _beside(target) as partial:
            with _synced(partial, "xb") as stream:
                partial.chmod(stat.S_IRUSR | stat.S_IWUSR)
                stream.write(data)
            if _make_alike(partial, target):
                partial.replace(target)
                return
    _overwrite(target, data)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep our other processes out between reading a file in this folder and writing it."""
    if sys.platform == "win32":
        import msvcrt
        import tempfile

        with Path(tempfile.gettempdir(), "confusible.lock").open("ab") as lock:
            # LK_LOCK would try only ten times, a second apart, and so can lose every time to a busy writer.
            for _ in range(_LOCK_TRIES):
                with suppress(OSError):
                    msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
                    break
                time.sleep(_LOCK_PAUSE)
            else:
                raise TimeoutError(errno.ETIMEDOUT, "another Confusible is writing, and has not finished")
            try:
                yield
            finally:
                msvcrt.locking(lock.fileno(), msvcrt.LK_UNLCK, 1)  # closing frees it only in Windows' own time
    else:
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)  # locking the folder leaves no lock file behind
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            yield
        finally:
            os.close(descriptor)


def _make_alike(new: Path, old: Path) -> bool:
    """Copy the owner, extended attributes and mode, and say whether all could be."""
    status, alike = old.stat(), True
    if sys.platform != "win32":
        try:
            os.chown(new, status.st_uid, status.st_gid)
        except OSError:
            alike = False
    if sys.platform == "linux":
        try:
            wanted, inherited = _attributes(old), _attributes(new)
            for name in inherited.keys() - wanted.keys():
                os.removexattr(new, name)
            for name, value in wanted.items() - inherited.items():
                os.setxattr(new, name, value)
        except OSError as error:
            alike &= error.errno == errno.ENOTSUP
    new.chmod(stat.S_IMODE(status.st_mode))
    return alike


def _attributes(path: Path) -> dict[str, bytes]:
    return {name: os.getxattr(path, name) for name in os.listxattr(path)}


def _overwrite(target: Path, data: bytes) -> None:
    """Write in place. If that fails, put the old bytes back. If we are killed, a copy of them is left."""
    import tempfile

    old, status = target.read_bytes(), target.stat()
    folder = target.parent if os.access(target.parent, os.W_OK) else None
    descriptor, name = tempfile.mkstemp(".original", f".{target.name[:50]}.", folder)
    os.close(descriptor)
    copy, whole = Path(name), True
    try:
        _fill(copy, old)
        whole = False
        try:
            _fill(target, data)
        except BaseException:  # an interrupt too
            if target.read_bytes() != old:
                _fill(target, old)
            whole = True
            raise
        whole = True
    except OSError as error:
        if whole:
            raise
        raise OSError(error.errno, f"{error.strerror}. The file may be cut short: {copy} is the original") from error
    finally:
        if whole:
            copy.unlink()
    if target.stat().st_mode != status.st_mode:  # a write clears the set-user-id bit
        with suppress(PermissionError):
            target.chmod(stat.S_IMODE(status.st_mode))


def _fill(path: Path, data: bytes) -> None:
    with _synced(path, "r+b") as stream:  # never emptied first, so the old bytes always have room to come back
        stream.write(data)
        stream.truncate()


@contextmanager
def _beside(target: Path) -> Iterator[Path]:
    """A name for a file in the making. Nothing has that name afterwards."""
    partial = target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.partial")
    try:
        yield partial
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def _synced(path: Path, mode: Literal["xb", "r+b"]) -> Iterator[BinaryIO]:
    with path.open(mode) as stream:
        yield stream
        stream.flush()
        os.fsync(stream.fileno())
