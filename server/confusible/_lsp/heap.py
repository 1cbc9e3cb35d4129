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


class Heap:
    def __init__(self) -> None:
        self.was_used = False  # since the last call of `tidy`
        self.has_garbage = False  # an engine and its caches are a cycle, and Python seldom looks at old objects
        self._has_room = False  # that checks have used and freed

    def tidy(self, is_in_use: bool) -> None:
        """Call it now and then. It holds up every thread, so it waits for a quiet spell."""
        if self.was_used or is_in_use:
            self.was_used, self._has_room = False, True
        elif self._has_room or self.has_garbage:
            if self.has_garbage:
                gc.collect()
            if library := _glibc():
                library.malloc_trim(0)
            self._has_room = self.has_garbage = False
