"""Finds correctly spelled wrong words: their/there, then/than, form/from.

The names in `__all__` are the public API, and docs/api.md describes them. Everything else is private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from confusible._errors import ConfusibleError

if _TYPE_CHECKING:
    from confusible._api import Checker, Document, Finding

__all__ = ["Checker", "ConfusibleError", "Document", "Finding"]
__version__ = "0.2.0"


def __getattr__(name: str) -> object:
    """Import on first use, so that the command can set up numpy's threads before numpy loads."""
    if name not in __all__:
        raise AttributeError(f"module 'confusible' has no attribute {name!r}")
    return getattr(_import_module("confusible._api"), name)
