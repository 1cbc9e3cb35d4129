"""Change one setting in a config file, and no other byte of it."""

import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from confusible._errors import ConfusibleError
from confusible._files.atomic import locked, rewrite
from confusible._files.decode import Encoding, read_text
from confusible._settings.config import PYPROJECT_TABLE, plain_toml, user_config
from confusible._settings.toml_splice import with_entry, with_value
from confusible._settings.validate import KeyPath

NEW_FILE = """\
# Settings for Confusible, which finds correctly spelled wrong words.
# To use an example, remove the `#` before it.

# How readily it flags a word: "low", "normal" or "high".
# sensitivity = "high"

# Words that you mix up.
# sets = [["kitchen", "chicken"], ["a lot", "allot"]]

# Words and phrases that are right as you write them.
# words = ["kubectl"]
# ignore-phrases = ["all for one"]

# Files that are never checked, as in `.gitignore`.
# exclude = ["vendor/", "CHANGELOG.md"]

# Languages that the editor leaves alone, and when it checks: "type" or "save".
# disabled-languages = ["python"]
# check-on = "save"

# Rules to switch off.
# rules.unknown-word = false

"""

# Given a text, the data of the table that holds the key, and the key's path: changes that data, and the text to match.
_Change = Callable[[str, dict[str, Any], KeyPath], str]


def add_entry(path: Path, key: str, entry: str | list[str]) -> None:
    """Append to the list `key`, creating the list and the file if need be."""

    def change(text: str, table: dict[str, Any], keys: KeyPath) -> str:
        entries = table.setdefault(key, [])
        if not isinstance(entries, list):
            raise ConfusibleError(f"`{key}` is not a list")
        if entry in entries or {"words": entry} in entries:
            return text
        changed = with_entry(text, keys, entry)
        as_table = _table(tomllib.loads(plain_toml(changed)), keys[:-1])[key][-1] != entry
        entries.append({"words": entry} if as_table else entry)
        return changed

    _edit(path, (key,), change)


def set_value(path: Path, keys: tuple[str, ...], value: bool | str) -> None:
    """Set a key, creating the file if need be."""

    def change(text: str, table: dict[str, Any], whole: KeyPath) -> str:
        table[keys[-1]] = value
        return with_value(text, whole, value)

    _edit(path, keys, change)


def ensure_exists(path: Path) -> None:
    if not path.exists():
        _edit(path, (), lambda text, table, keys: text)


def _edit(path: Path, keys: KeyPath, change: _Change) -> None:
    keys = (*PYPROJECT_TABLE, *keys) if path.name == "pyproject.toml" else keys
    try:
        if path == user_config():
            path.parent.mkdir(parents=True, exist_ok=True)
        elif path.resolve() != path.parent.resolve() / path.name:
            # A cloned repository must not be able to point a write at some other file.
            raise ConfusibleError("it is a link, and a workspace's config is never written through a link")
        with locked(path.resolve().parent):
            exists = path.exists()
            text, encoding = read_text(path) if exists else (NEW_FILE, Encoding())
            data = _data(text)
            changed = change(text, _table(data, keys[:-1]), keys)
            if _data(changed) != data:
                raise ConfusibleError("its layout is too unusual to edit safely")
            if changed != text or not exists:
                rewrite(path, encoding.encode(changed))
    except (ConfusibleError, OSError, ValueError, RecursionError) as error:
        raise ConfusibleError(f"{path} was not changed: {getattr(error, 'strerror', None) or error}") from error


def _data(text: str) -> dict[str, Any]:
    return tomllib.loads(plain_toml(text), parse_float=str)  # as `nan` is unequal to itself


def _table(data: Any, keys: KeyPath) -> Any:
    for key in keys:
        data = data.setdefault(key, {})
        if not isinstance(data, dict):
            raise ConfusibleError(f"`{key}` is not a table")
    return data
