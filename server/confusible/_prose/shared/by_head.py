"""A document whose first lines say how the rest is to be read."""

from collections.abc import Callable, Hashable, Iterator
from typing import Generic, TypeVar

from confusible._prose.shared.items import Item, Reader, Restart

Kind = TypeVar("Kind", bound=Hashable)


class ByHead(Generic[Kind]):
    """Reads one document. `kind_of` gives its kind, and the offset after which nothing bears on that."""

    def __init__(self, kind_of: Callable[[str], tuple[Kind, int]], reader_for: Callable[[Kind], Reader]) -> None:
        self._kind_of, self._reader_for = kind_of, reader_for
        self._readers: dict[Kind, Reader] = {}
        self._finished: list[Kind] = []  # the kind of the last version that was read to its end

    def __call__(self, text: str, start: int) -> Iterator[Item]:
        """After a change of kind there are no restarts, for what was found beyond them no longer holds."""
        kind, head = self._kind_of(text)
        if kind not in self._readers:
            self._readers = {kind: self._reader_for(kind)}
        is_same = self._finished in ([], [kind])
        for item in self._readers[kind](text, start):
            if type(item) is not Restart or (is_same and item.start > head):
                yield item
        self._finished = [kind]
