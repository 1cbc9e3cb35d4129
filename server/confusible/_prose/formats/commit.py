"""Git commit messages."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Item, Paragraph, Restart
from confusible._prose.shared.rules import BACKTICKS, BLANK_LINES, BULLET, Grammar, block, comment, drop, edge

_THROUGH_SUBJECT = re.compile(r"(?>(?:#.*|\s+)*).*")
_GRAMMAR = Grammar(
    r"\n`",
    [
        (r"^(?:# -+ >8 -+|diff --git )(?s:.*)", edge),
        (r"^#.*", comment),
        (r"^(?:[A-Z][a-z]*(?:-[A-Za-z]+)+|Fixes|Closes|Refs|Link|Cc): .*", edge),  # trailers
        (r"\A[\w./-]+(?:\([^()\n]*\))?!?: ", drop),  # the subject's prefix, as in "fix(parser): "
        (r"^```", block("^```")),
        (r"(?<=\n)(?<![^\s]\n)(?<![^\s] \n)(?:(?: {4}|\t).*(?:\n(?= {4}|\t))?)+", edge),  # quoted code or output
        BLANK_LINES,
        BULLET,
        BACKTICKS,
    ],
)


def read(text: str, start: int) -> Iterator[Item]:
    """There are no restarts, as any paragraph may become the subject."""
    subject = _THROUGH_SUBJECT.match(text)
    for item in _GRAMMAR.read(text):
        if isinstance(item, Paragraph) and subject and item.start < subject.end():
            item.clipped = True
        if not isinstance(item, Restart):
            yield item
