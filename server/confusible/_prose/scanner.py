"""Reads markup by a table of rules. Whatever no rule matches is prose."""

import re
from collections.abc import Callable, Iterator, Sequence

from confusible._errors import ConfusibleError
from confusible._prose.items import Control, Item, Paragraph, Restart, Segment
from confusible._tokens import PLACEHOLDER

DEEPEST_NESTING = 100

# An action gets the rule's match. It may return the offset at which to go on, in place of the match's end.
Action = Callable[["Scan", re.Match[str]], int | None]
Rule = tuple[str, Action]

CONTROL = re.compile(r"confusible:[ \t]*(ignore-(?:line|next-line|start|end|file))(?![\w-])")
_LONG_PARAGRAPH = 2000  # characters; longer ones are cut, so that memory and the cost of an edit stay small
_SENTENCE_START = re.compile(r"[.!?](?<=[a-z]{2}[a-z)].)(?<!Prof\.)\s++(?=[A-Z])")
_WORD_START = re.compile(r"(?<=\s)")


def too_deep() -> ConfusibleError:
    return ConfusibleError(f"the markup nests more than {DEEPEST_NESTING} levels deep, which is the limit")


def until(closer: str, least: int = 1) -> str:
    """A pattern for the inside of an inline construct: it stops before `closer`, and never leaves the paragraph."""
    return rf"(?:(?!{closer})(?:[^\n]|\n(?![^\S\n]*\n))){{{least},2000}}+"


class Grammar:
    """Rules, tried in order at the start of each line and at each of the `triggers` (a character class)."""

    def __init__(self, triggers: str, rules: Sequence[Rule]) -> None:
        either = "|".join(f"(?P<_{number}>{pattern})" for number, (pattern, _) in enumerate(rules))
        self.pattern = re.compile(f"(?:^|(?=[{triggers}]))(?:{either})", re.MULTILINE)
        self.actions = {f"_{number}": action for number, (_, action) in enumerate(rules)}

    def read(self, text: str, start: int = 0) -> Iterator[Item]:
        return Scan(self, text, len(text)).run(start)

    def read_part(self, part: str, offset: int) -> Iterator[Item]:
        """Read a stretch that stands at `offset` in a document of another format."""
        for item in self.read(part):
            if not isinstance(item, Restart):
                item.start += offset
                yield item


class Scan:
    """One pass of a grammar over a text."""

    def __init__(self, grammar: Grammar, text: str, end: int, depth: int = 0) -> None:
        self.text, self.end = text, end
        self.items: list[Item] = []
        self._grammar, self._depth = grammar, depth
        self._pieces: list[tuple[str, int, int]] = []  # the open paragraph: text, and the source it stands for

    def run(self, position: int) -> Iterator[Item]:
        while position < self.end and (match := self._grammar.pattern.search(self.text, position, self.end)):
            self.keep(position, match.start())
            resume = self._grammar.actions[match.lastgroup or ""](self, match)
            position = max(resume or match.end(), match.start() + 1)
            yield from self.items
            self.items.clear()
        self.keep(position, self.end)
        self.close()
        yield from self.items

    def keep(self, start: int, end: int) -> None:
        if start < end:
            self.put(self.text[start:end], start, end)

    def put(self, text: str, start: int, end: int) -> None:
        """Add text that stands for some source: all of it as it is, or one character in its stead."""
        self._pieces.append((text, start, end))

    def aside(self, start: int, end: int) -> None:
        """Read a stretch, such as a footnote, by itself. The sentence around it goes on."""
        if self._depth >= DEEPEST_NESTING:
            raise too_deep()
        inner = Scan(self._grammar, self.text, end, self._depth + 1)
        self.items += [item for item in inner.run(start) if not isinstance(item, Restart)]

    def controls(self, start: int, end: int) -> None:
        """Take any controls from a comment."""
        self.items += [Control(start, end - start, match[1]) for match in CONTROL.finditer(self.text, start, end)]

    def close(self) -> None:
        """End the open paragraph."""
        if not self._pieces:
            return
        pieces, self._pieces = self._pieces, []
        parts: list[tuple[str, int, int]] = []
        length = 0
        for text, start, end in pieces:
            done = 0
            while length + len(text) - done > _LONG_PARAGRAPH and (cut := _cut(text, done, length)):
                self._emit([*parts, (text[done:cut], start + done, start + cut)])
                parts, length, done = [], 0, cut
            parts.append((text[done:], start + done, end))
            length += len(text) - done
        self._emit(parts)

    def _emit(self, pieces: list[tuple[str, int, int]]) -> None:
        text = "".join([text for text, _, _ in pieces])
        if any(map(str.isalpha, text)):
            origin, offset, segments = pieces[0][1], 0, []
            for part, start, end in pieces:
                segments.append(Segment(offset, start - origin, end - origin))
                offset += len(part)
            self.items.append(Paragraph(origin, text, segments))

    def find(self, pattern: str, position: int) -> int:
        """The end of the next match. What is never closed runs to the end, as it does for the format's own tools."""
        match = re.compile(pattern, re.MULTILINE).search(self.text, position, self.end)
        return match.end() if match else self.end


def _cut(text: str, done: int, length: int) -> int | None:
    """Where to end a paragraph that has `length` characters before `text[done:]`: between sentences, if possible."""
    earliest, latest = (max(done + 1, done + times * _LONG_PARAGRAPH - length) for times in (1, 4))
    found = _SENTENCE_START.search(text, earliest, latest)
    if not found and latest < len(text):
        found = _WORD_START.search(text, latest, len(text) - 1)
    return found.end() if found else None


def drop(scan: Scan, match: re.Match[str]) -> None:
    """Markup that a sentence runs across."""


def edge(scan: Scan, match: re.Match[str]) -> None:
    """Markup that ends a paragraph."""
    scan.close()


def restart(scan: Scan, match: re.Match[str]) -> None:
    scan.close()
    scan.items.append(Restart(match.end()))


def comment(scan: Scan, match: re.Match[str]) -> None:
    scan.controls(*match.span())


def becomes(character: str) -> Action:
    return lambda scan, match: scan.put(character, *match.span())


def escaped(scan: Scan, match: re.Match[str]) -> None:
    """A backslash, and the character that it protects."""
    scan.put(match[0][-1], *match.span())


def group(name: str) -> Action:
    """Markup around some prose, which is the named group."""
    return lambda scan, match: scan.keep(*match.span(name))


placeholder = becomes(PLACEHOLDER)
space = becomes(" ")

BLANK_LINES: Rule = (r"\n(?:[^\S\n]*+\n)++", restart)
BULLET: Rule = (r"^[ \t]*+(?:[-*+•]|\d{1,3}[.)])[ \t]+", edge)
BACKTICKS: Rule = (rf"(?<!`)(?P<ticks>`++){until('(?<!`)(?P=ticks)(?!`)')}(?P=ticks)", placeholder)
URL: Rule = (r"://[^\s<>\[\]{}]*[\w/]", lambda scan, match: scan.keep(*match.span()))
