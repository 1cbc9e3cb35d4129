"""Keep a long session's memory near what is in use. glibc would hold on to the most that each thread ever needed."""

import ctypes
import gc
import sys
from functools import cache

_M_ARENA_MAX = -8  # from malloc.h


@cache
def _glibc() -> ctypes.CDLL | None:
    library = ctypes.CDLL(None) if sys.platform == "linux" else None
    return library if hasattr(library, "gnu_get_libc_version") else None


def share_between_threads() -> None:
    """Call it before any thread starts. They take turns at Python anyway, so one heap costs them no time."""
    if library := _glibc():
        library.mallopt(_M_ARENA_MAX, 1)


def give_back() -> None:
    """An engine and its caches refer to each other, and Python seldom looks for cycles among old objects."""
    gc.collect()
    if library := _glibc():
        library.malloc_trim(0)
