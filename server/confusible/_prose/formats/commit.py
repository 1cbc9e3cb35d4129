"""Git's commit messages, and Jujutsu's descriptions."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Item, Paragraph, Restart
from confusible._prose.shared.rules import BACKTICKS, BLANK_LINES, BULLET, Grammar, block, comment, drop, edge

_THROUGH_SUBJECT = re.compile(r"(?>(?:#.*|\s+)*).*")
_JUJUTSU_MARK = re.compile(r"^(?:#|JJ:(?P<rest> ignore-rest)?)", re.MULTILINE)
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


def read_jujutsu(text: str, start: int) -> Iterator[Item]:
    """Its comments begin with `JJ:`, and a line that begins with `#` is prose."""

    def as_in_git(mark: re.Match[str]) -> str:
        return " " if mark[0] == "#" else "# - >8 -".ljust(len(mark[0]), "-") if mark["rest"] else "#  "

    return read(_JUJUTSU_MARK.sub(as_in_git, text), start)
