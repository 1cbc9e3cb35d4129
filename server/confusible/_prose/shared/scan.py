"""One pass of a table of rules over a text."""

import re
from collections.abc import Callable, Iterator
from itertools import starmap
from operator import itemgetter
from typing import Protocol

from confusible._errors import ConfusibleError
from confusible._prose.shared.excerpt import Excerpt
from confusible._prose.shared.items import CITE, Control, Item, Restart, Unread, label_of
from confusible._prose.shared.paragraphs import Piece, Span, paragraphs
from confusible._tokens import PLACEHOLDER

DEEPEST_NESTING = 100

# An action gets the rule's match. It may return the offset at which to go on, in place of the match's end.
Action = Callable[["Scan", re.Match[str]], int | None]

CONTROL = re.compile(r"confusible:[ \t]*(ignore-(?:line|next-line|start|end|file))(?![\w-])")
_PARAGRAPH_END = re.compile(r"\n[^\S\n]*+\n")
_END_OF_WORD = re.compile(r"(?:[^\W\d_]{2}|[.,;!?\ufffc])\Z")
_WORD_CHARACTER = re.compile(r"[^\W_]")
_LETTER = re.compile(r"[^\W\d_]")


def too_deep() -> ConfusibleError:
    return ConfusibleError(f"the markup nests more than {DEEPEST_NESTING} levels deep, which is the limit")


def never_closed(text: str, start: int, end: int) -> list[Unread]:
    """What users are told of the opener at a span, if it hides any words."""
    written = text[start:end].strip()
    reason = f"{written.splitlines()[0][:60]} is never closed, so nothing after it was checked" if written else ""
    return [Unread(text.index(written, start), len(written), reason)] if written and _LETTER.search(text, end) else []


def controls_in(text: str, start: int, end: int) -> list[Control]:
    """Those of the comment at a span."""
    return [Control(start, end - start, match[1]) for match in CONTROL.finditer(text, start, end)]


class Rules(Protocol):
    actions: dict[str, Action]  # by the name of a match's last group

    def search(self, text: str, position: int, end: int) -> re.Match[str] | None: ...


class Scan:
    """`whole` says that the text is a document, which alone has restarts, and is told of what is never closed."""

    def __init__(self, grammar: Rules, text: str, end: int, whole: bool = False, clipped: bool = False) -> None:
        self.text, self.end, self.whole = text, end, whole
        self.items: list[Item] = []
        self.depth = 0  # of asides
        self.brackets: int | None = None  # for an aside that ends at a bracket of its own: how many others are open
        self.clipped = clipped  # whether the open paragraph, or else the next, is
        self.restarts = whole
        self._grammar, self._all_clipped = grammar, clipped
        self._pieces: list[Piece] = []  # the open paragraph
        self._stressed: list[Span] = []
        self._opened: dict[str, list[int]] = {}  # by the kind of mark: where emphasis began
        self._unpaired: dict[int, int] = {}  # where marks of emphasis begin, and where they end
        self.at_closer: dict[int, Callable[[], int | None]] = {}  # by the place of a closing bracket: its action
        self._missing: dict[str, int] = {}  # closers that were looked for in vain, and from where

    def run(self, position: int) -> Iterator[Item]:
        while position < self.end and (match := self._grammar.search(self.text, position, self.end)):
            self.keep(position, match.start())
            resume = self._grammar.actions[match.lastgroup or ""](self, match)
            position = max(resume or match.end(), match.start() + 1)
            if self.items:
                yield from self.items
                self.items.clear()
        self.keep(position, self.end)
        self.close()
        yield from self.items

    def keep(self, start: int, end: int) -> None:
        if start < end:
            self._pieces.append((self.text[start:end], start, end))

    def put(self, text: str, start: int, end: int) -> None:
        """Add text that stands for some source: all of it as it is, or one character in its stead."""
        self._pieces.append((text, start, end))

    def follows_word(self) -> bool:
        """Whether the open paragraph so far ends with a word or a stop, and no space."""
        return bool(self._pieces and _END_OF_WORD.search(self._pieces[-1][0][-3:]))

    def aside(self, start: int, end: int, clipped: bool = False, bracketed: bool = False) -> int:
        """Read a stretch, such as a footnote, by itself. The sentence around it goes on. Gives where it ended."""
        inner = self._inner(self.text, end, self.whole and end == self.end, clipped)
        inner.brackets = 0 if bracketed else None
        self.items += inner.run(start)
        return inner.end

    def excerpt(self, cell: Excerpt) -> None:
        """Read a cell of a table, whose lines stand between those of others."""
        self.items += map(cell.restore, self.read_apart(cell.text))

    def read_apart(self, text: str) -> Iterator[Item]:
        """Read a caption or a cell that was taken out of the text."""
        return self._inner(text, len(text), whole=False, clipped=True).run(0)

    def _inner(self, text: str, end: int, whole: bool, clipped: bool) -> "Scan":
        if self.depth >= DEEPEST_NESTING:
            raise too_deep()
        inner = Scan(self._grammar, text, end, whole, clipped)
        inner.depth, inner.restarts = self.depth + 1, False
        return inner

    def controls(self, start: int, end: int) -> None:
        """Take any controls from a comment."""
        self.items += controls_in(self.text, start, end)

    def name(self, action: str, start: int, end: int) -> None:
        """Note a name on which a link may depend."""
        self.items.append(Control(start, end - start, action, label_of(self.text[start:end])))

    def cite(self, name: str, start: int, end: int) -> None:
        self.items.append(Control(start, end - start, CITE, label_of(name)))

    def stress(self, start: int, end: int) -> None:
        self._stressed.append((start, end))

    def toggle_stress(self, kind: str, at: int, opens: bool, closes: bool) -> None:
        """Take a mark of emphasis, which may be able to open it, to close it, or both."""
        opened = self._opened.setdefault(kind, [])
        if closes and opened:
            self._unpaired.pop(at, None)
            self._unpaired.pop(opened[-1], None)
            self.stress(opened.pop(), at)
        elif opens:
            opened.append(at)

    def is_stressing(self, kind: str) -> bool:
        return bool(self._opened.get(kind))

    def keep_unless_paired(self, start: int, end: int) -> None:
        """Marks of emphasis that find no partner are printed. One makes a name of its word: `char*`, `*args`."""
        self._unpaired[start] = end

    def _printed(self, start: int, end: int) -> Piece:
        in_name = end - start == 1 and _WORD_CHARACTER.search(self.text, max(start - 1, 0), end + 1)
        return PLACEHOLDER if in_name else self.text[start:end], start, end

    def close(self) -> None:
        """End the open paragraph."""
        if self._unpaired:
            self._pieces = sorted([*self._pieces, *starmap(self._printed, self._unpaired.items())], key=itemgetter(1))
            self._unpaired = {}
        if self._pieces and (found := paragraphs(self._pieces, self.clipped, sorted(self._stressed))):
            self.items += found
            self.clipped = self._all_clipped
        self._pieces, self._stressed, self._opened = [], [], {}

    def begin(self, clipped: bool = False) -> None:
        """End the open paragraph, and say what the next is."""
        self.close()
        self.clipped = clipped or self._all_clipped

    def restart(self, position: int) -> None:
        self.begin()
        if self.restarts:
            self.items.append(Restart(position))

    def closer(self, pattern: str, position: int) -> re.Match[str] | None:
        """The next match. With none there are no more restarts, for one typed anywhere later changes what is here."""
        if position < self._missing.get(pattern, self.end + 1):
            if found := re.compile(pattern, re.MULTILINE).search(self.text, position, self.end):
                return found
            self._missing[pattern], self.restarts = position, False
        return None

    def skip(self, opener: re.Match[str], pattern: str) -> int:
        """The end of a block of code. One that is never closed runs to the end, as for the format's own tools."""
        found = self.closer(pattern, opener.end())
        return found.end() if found else self.give_up(opener)

    def skip_or_recover(self, opener: re.Match[str], pattern: str) -> int:
        """The end of what seldom outlasts a paragraph, such as maths. If it is never closed, it ends with this one."""
        if found := self.closer(pattern, opener.end()):
            return found.end()
        found = _PARAGRAPH_END.search(self.text, opener.end(), self.end)
        return found.start() if found else self.give_up(opener)

    def give_up(self, opener: re.Match[str]) -> int:
        if self.whole:
            self.items += never_closed(self.text, *opener.span())
        return self.end
