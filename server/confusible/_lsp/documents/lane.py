"""Work off the event loop. Each document has a lane, so that a slow one holds up only itself."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

T = TypeVar("T")

# Threads share one core's worth of Python, so more would only cost memory when an editor opens many files at once.
_THREADS = ThreadPoolExecutor(8)


class Lane:
    """Runs one call at a time, in the order of asking, so that what it works on needs no lock of its own."""

    def __init__(self) -> None:
        self._turn = asyncio.Lock()

    async def run(self, function: Callable[..., T], *arguments: object) -> T:
        """A thread cannot be stopped. So if the caller is cancelled, the call still ends before the next begins."""
        await self._turn.acquire()
        running = asyncio.get_running_loop().run_in_executor(_THREADS, function, *arguments)
        running.add_done_callback(lambda _: self._turn.release())
        return await asyncio.shield(running)
