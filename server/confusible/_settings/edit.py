"""Add an entry to a list in a config file, and keep everything else in it as it was."""

import os
import sys
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT

from confusible._errors import ConfusibleError
from confusible._files.atomic import replacing
from confusible._files.decode import Encoding, read_text
from confusible._files.lines import LINE_END
from confusible._settings.config import PYPROJECT_TABLE, plain_toml, user_config

_NEW_FILE = "# Settings for Confusible, which finds correctly spelled wrong words.\n"


def add_entry(path: Path, key: str, entry: str | list[str]) -> None:
    """Append to the list `key`, creating the list and the file if need be."""
    with _editing(path) as document:
        table: Any = document
        for name in PYPROJECT_TABLE if path.name == "pyproject.toml" else ():
            table = table[name]
        if key not in table:
            table[key] = [entry]
        elif isinstance(table[key], AoT):
            table[key].append({"words": entry})
        elif not isinstance(table[key], list):
            raise ConfusibleError(f"`{key}` is not a list")
        elif entry not in table[key]:
            table[key].append(entry)


def ensure_exists(path: Path) -> None:
    if not path.exists():
        with _editing(path):
            pass


@contextmanager
def _editing(path: Path) -> Iterator[tomlkit.TOMLDocument]:
    try:
        if path == user_config():
            path.parent.mkdir(parents=True, exist_ok=True)
        elif path.resolve() != path.parent.resolve() / path.name:
            # A cloned repository must not be able to point a write at some other file.
            raise ConfusibleError("it is a link, and a workspace's config is never written through a link")
        with _locked(path.resolve().parent):
            text, encoding = read_text(path) if path.exists() else (_NEW_FILE, Encoding())
            line_end = LINE_END.search(text)
            document = tomlkit.parse(plain_toml(text))
            yield document
            changed = tomlkit.dumps(document)
            tomllib.loads(changed)
            data = encoding.encode(changed.replace("\n", line_end[0] if line_end else "\n"))
            with replacing(path) as stream:
                stream.write(data)
    except (ConfusibleError, OSError, TOMLKitError, ValueError, TypeError) as error:
        raise ConfusibleError(f"{path} was not changed: {error}") from error


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Keep other servers out between our reading a file and replacing it."""
    if sys.platform == "win32":
        import msvcrt
        import tempfile

        with Path(tempfile.gettempdir(), "confusible.lock").open("ab") as lock:
            msvcrt.locking(lock.fileno(), msvcrt.LK_LOCK, 1)
            yield
    else:
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)  # locking the folder leaves no lock file behind
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            yield
        finally:
            os.close(descriptor)
