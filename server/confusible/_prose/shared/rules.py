"""Reads markup by a table of rules. Whatever no rule matches is prose."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from html import unescape

from confusible._prose.shared.items import Item
from confusible._prose.shared.scan import CONTROL as CONTROL
from confusible._prose.shared.scan import Action
from confusible._prose.shared.scan import Scan as Scan
from confusible._tokens import PLACEHOLDER

Rule = tuple[str, Action]

_FORMULA_TAIL = 100  # characters
_ENDS_FORMULA = re.compile(
    r"[.,;](?<![\\.].)(?<!\\right.)(?<!\\right .)"
    r"(?>(?:[\s}$]|\\(?:[,;:! \\)\]]|q?quad|no(?:number|tag)|qedhere|(?:label|tag|end)\{[^{}]*+\}))*)\Z"
)


class Grammar:
    """Rules, tried in order at the start of each line, at each of the `triggers` (a character class) and at `words`.

    `plain_lines` promises that no rule matches at the start of a line that begins with a letter, or just before it.
    """

    def __init__(self, triggers: str, rules: Sequence[Rule], words: str = "", plain_lines: bool = False) -> None:
        # The group that names a rule comes last, so that `re` can pass over the rule by its first character.
        either = "|".join(f"(?:{pattern})(?P<_{number}>)" for number, (pattern, _) in enumerate(rules))
        also = f"|{words}" if words else ""
        self._pattern = f"(?:^|(?=[{triggers}]{also}))(?:{either})"
        self.stops = re.compile(rf"[\n{triggers}]" + (r"(?<!\n(?=[A-Za-z]))" if plain_lines else "") + also)
        self.actions = {f"_{number}": action for number, (_, action) in enumerate(rules)}

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """Slow to compile, and formats import each other for a rule or two."""
        return re.compile(self._pattern, re.MULTILINE)

    def search(self, text: str, position: int, end: int) -> re.Match[str] | None:
        """What `pattern.search` would give, but this passes over plain words much faster."""
        match = self.pattern.match
        if found := match(text, position, end):
            return found
        for stop in self.stops.finditer(text, position, end):
            at = stop.start()
            if (found := match(text, at, end)) or (text[at] == "\n" and (found := match(text, at + 1, end))):
                return found
        return None

    def read(self, text: str, start: int = 0) -> Iterator[Item]:
        return Scan(self, text, len(text), whole=True).run(start)

    def read_part(self, part: str, offset: int, clipped: bool = False) -> Iterator[Item]:
        """Read a stretch that stands at `offset` in a document of another format."""
        for item in Scan(self, part, len(part), clipped=clipped).run(0):
            item.start += offset
            yield item


def until(closer: str, least: int = 1) -> str:
    """A pattern for the inside of an inline construct: it stops before `closer`, and never leaves the paragraph."""
    return rf"(?>(?:(?!{closer})(?:[^\n]|\n(?![^\S\n]*\n))){{{least},2000}})"


def drop(scan: Scan, match: re.Match[str]) -> None:
    """Markup that a sentence runs across."""


def edge(scan: Scan, match: re.Match[str]) -> None:
    """Markup that ends a paragraph."""
    scan.close()


def item(scan: Scan, match: re.Match[str]) -> None:
    """Markup that begins an item of a list."""
    scan.begin(clipped=True)


def cell(scan: Scan, match: re.Match[str]) -> None:
    """Markup between the cells of a table."""
    scan.clipped = True
    scan.begin(clipped=True)


def restart(scan: Scan, match: re.Match[str]) -> None:
    scan.restart(match.end())


def comment(scan: Scan, match: re.Match[str]) -> None:
    scan.controls(*match.span())


def stress(scan: Scan, match: re.Match[str]) -> None:
    """Marks of emphasis, such as asterisks. They open it before a word, and close it after one."""
    before, after = scan.text[match.start() - 1 : match.start()], scan.text[match.end() : match.end() + 1]
    scan.keep_unless_paired(*match.span())
    closes = bool(before.strip()) and (scan.is_stressing(match[0][0]) or not after.strip())
    for mark in match[0][:3]:
        scan.toggle_stress(mark, match.start(), opens=bool(after.strip()) and not closes, closes=closes)


def escaped(scan: Scan, match: re.Match[str]) -> None:
    """A backslash, and the character that it protects."""
    scan.put(match[0][-1], *match.span())


def put_formula(scan: Scan, start: int, end: int) -> int:
    """Maths stands for a word. A stop or a comma at its end belongs to the sentence."""
    stop = _ENDS_FORMULA.search(scan.text, max(start + 1, end - _FORMULA_TAIL), end)
    scan.put(PLACEHOLDER, start, stop.start() if stop else end)
    if stop:
        scan.put(stop[0][0], stop.start(), end)
    return end


def formula(scan: Scan, match: re.Match[str]) -> None:
    put_formula(scan, *match.span())


def put_word(scan: Scan, start: int, end: int) -> int:
    """An image or an icon stands for a word, and is no part of one that it touches."""
    first = start + (scan.text[start - 1 : start].isalnum())
    last = end - (scan.text[end : end + 1].isalnum())
    for text, begin, finish in ((" ", start, first), (PLACEHOLDER, first, last), (" ", last, end)):
        if begin < finish:
            scan.put(text, begin, finish)
    return end


def icon(scan: Scan, match: re.Match[str]) -> None:
    put_word(scan, *match.span())


def note(name: str) -> Action:
    """A footnote that is written inside the sentence that it is about. Its text is the named group."""

    def action(scan: Scan, match: re.Match[str]) -> None:
        scan.aside(*match.span(name))

    return action


def becomes(character: str) -> Action:
    return lambda scan, match: scan.put(character, *match.span())


def group(name: str) -> Action:
    """Markup around some prose, which is the named group."""
    return lambda scan, match: scan.keep(*match.span(name))


def title(name: str) -> Action:
    """Markup around a heading or a caption, which is the named group."""

    def action(scan: Scan, match: re.Match[str]) -> None:
        scan.begin()
        scan.aside(*match.span(name), clipped=True)

    return action


def block(closer: str) -> Action:
    """The opener of a block of code."""

    def action(scan: Scan, match: re.Match[str]) -> int:
        scan.close()
        return scan.skip(match, closer)

    return action


def long_comment(closer: str) -> Action:
    def action(scan: Scan, match: re.Match[str]) -> int:
        end = scan.skip(match, closer)
        scan.controls(match.start(), end)
        return end

    return action


def _entity(scan: Scan, match: re.Match[str]) -> None:
    character = unescape(match[0])
    scan.put(character if len(character) == 1 else PLACEHOLDER, *match.span())


placeholder = becomes(PLACEHOLDER)
space = becomes(" ")

# The inside of square brackets, which may hold two more levels of them, as a link does.
_UNBRACKETED = r"[^\[\]\n]++|\n(?![^\S\n]*\n)"
BRACKETED = rf"(?>(?:{_UNBRACKETED}|\[(?>(?:{_UNBRACKETED}|\[[^\[\]\n]*+\])*)\]){{1,2000}})"

BLANK_LINES: Rule = (r"\n(?>(?:[^\S\n]*+\n)+)", restart)
BULLET: Rule = (r"^[ \t]*+(?:[-*+•]|\d{1,3}[.)])[ \t]+", item)
BACKTICKS: Rule = (rf"(?<!`)(?P<ticks>`++){until('(?<!`)(?P=ticks)(?!`)')}(?P=ticks)", placeholder)
URL: Rule = (r"://[^\s<>\[\]{}]*[\w/]", lambda scan, match: scan.keep(*match.span()))
ENTITY: Rule = (r"&(?:[A-Za-z]\w{1,30}|#\d{1,7}|#[xX][\dA-Fa-f]{1,6});", _entity)
MATHS: Rule = (
    "|".join([r"\\\(" + until(r"\\[()]") + r"\\\)", r"\$\$" + until(r"\$\$") + r"\$\$"]),
    formula,
)
# A quotation that changes the case of its first letter: [t]he
ALTERED_LETTER: Rule = (r"\[(?<!\w.)(?P<altered>[A-Za-z])\](?=[a-z])", group("altered"))
