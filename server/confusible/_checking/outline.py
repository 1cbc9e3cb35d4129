"""A document's prose, read again after an edit only from the restart before it to the first one that is unchanged."""

from collections.abc import Iterator

from confusible._prose.shared.difference import unchanged
from confusible._prose.shared.items import Item, Reader, Restart


class Outline:
    def __init__(self, read: Reader) -> None:
        self._read = read
        self._text = ""
        self.items: list[Item] = []

    def update(self, text: str) -> Iterator[Item]:
        """Yield the items that had to be read. Nothing changes until the last has been taken."""
        same_start, same_end = unchanged(self._text, text)
        shift = len(text) - len(self._text)
        restarts = {item.start: at for at, item in enumerate(self.items) if type(item) is Restart}
        # An edit just after a restart can undo it, so go back one more.
        earlier = [start for start in restarts if start < same_start][-3:-2]
        items = self.items[: restarts[earlier[0]] + 1] if earlier else []
        for item in self._read(text, earlier[0] if earlier else 0):
            if type(item) is Restart and item.start > len(text) - same_end + 1 and item.start - shift in restarts:
                rest = self.items[restarts[item.start - shift] :]
                for later in rest:
                    later.start += shift
                items += rest
                break
            items.append(item)
            yield item
        self._text, self.items = text, items
