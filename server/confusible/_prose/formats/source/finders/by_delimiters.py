"""Finds comments and literals by their delimiters alone, in linear time.

This reads what a parser cannot: half-typed code, macros, a dialect. A parser's recovery from an error may take the
inside of a string for a comment, and varies with the edits that led there. Here, what is in doubt is left out.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from confusible._prose.formats.source.finders.delimiters import DELIMITERS, Delimited
from confusible._prose.formats.source.spans import Found, Kind, Span, shifted, unread_from
from confusible._prose.shared.difference import unchanged

_DEEPEST = 40  # strings in the holes of strings
_CLOSING = {"(": ")", "{": "}"}
_LOOK_BACK = 200  # characters
# The ends of a string whose closing quote was surely meant to open another one, and of one where it may have been.
_SURELY_OPENS = re.compile(r"""(?:= [rbfRBF@$]{0,2}(?:"+|'+|`).|["'`][^\W\d])\Z""", re.DOTALL)
_MAYBE_OPENS = re.compile(r"""(?:[:(\[,=]\s*[rbfRBF@$]{0,2}(?:"+|'+|`).|["'`][^\s)\]},;.])\Z""", re.DOTALL)
_QUOTES = [re.compile('"'), re.compile(r"(?<!\w)'|'(?!\w)")]

Islands = Mapping[int, tuple[int, list[Span]]]  # by the start of a stretch that a parser has read: its end and spans


class Token(NamedTuple):
    end: int
    rule: Delimited
    closed: bool = True


class Scanner:
    def __init__(self, language: str) -> None:
        triggers, rules = DELIMITERS[language]
        self._trigger = re.compile(f"[{triggers}]")
        self._trigger_in_hole = re.compile(rf"[{triggers}(){{}}\n]")
        self._rules = [(re.compile(rule.opener), rule) for rule in rules]

    def spans(self, text: str, start: int, stop: int, islands: Islands | None = None) -> Iterator[Span]:
        """Those that begin from `start` to `stop`. Nothing follows one that is unclosed."""
        position = start
        while trigger := self._trigger.search(text, position, stop):
            start = trigger.start()
            if islands and start in islands:
                position, inside = islands[start]
                yield from inside
            elif token := self.token(text, start):
                position, rule, closed = token
                is_string = rule.kind is Kind.STRING
                if rule.multiline and (not closed or (is_string and _ends_like(_SURELY_OPENS, text, start, position))):
                    yield Span(start, position, Kind.UNCLOSED)
                    return
                if rule.kind:
                    doubtful = not is_string and may_be_in_string(text, start, position)
                    yield Span(start, position, Kind.STRING if doubtful else rule.kind)
            else:
                position = start + 1

    def token(self, text: str, start: int, depth: int = 0) -> Token | None:
        for opener, rule in self._rules:
            if match := opener.match(text, start):
                return self._rest(text, match, rule, depth) if rule.closer else Token(match.end(), rule)
        return None

    def code_in_brackets(self, text: str, start: int, multiline: bool = True, depth: int = 0) -> tuple[int, bool]:
        """From just after an opening bracket: where the code ends, and whether the bracket was closed there."""
        opening, position, level = text[start - 1], start, 1
        while depth < _DEEPEST and (trigger := self._trigger_in_hole.search(text, position)):
            if trigger[0] == "\n" and not multiline:
                return trigger.start(), False
            token = self.token(text, trigger.start(), depth + 1)
            position = token.end if token else trigger.end()
            level += 0 if token else (trigger[0] == opening) - (trigger[0] == _CLOSING[opening])
            if not level:
                return position, True
        return len(text), False

    def _rest(self, text: str, opener: re.Match[str], rule: Delimited, depth: int) -> Token:
        inside, position, level = _inside(rule, opener.groupdict().get("TAG") or ""), opener.end(), 1
        while mark := inside.search(text, position):
            position = mark.end()
            if mark.lastgroup == "line":
                return Token(mark.start(), rule, closed=False)
            if mark.lastgroup == "hole":
                position, closed = self.code_in_brackets(text, position, rule.multiline, depth)
                if not closed:
                    return Token(position, rule, closed=False)
            level += (mark.lastgroup == "opener") - (mark.lastgroup == "closer")
            if not level:
                return Token(position, rule)
        return Token(len(text), rule, closed=False)


scanner = cache(Scanner)


class ScannedSource:
    """One document. No token looks further than the lines beside it, so after an edit most spans are kept."""

    def __init__(self, language: str) -> None:
        self._scanner = scanner(language)
        self._text = ""
        self._spans: list[Span] = []

    def find(self, text: str, islands: Islands | None = None) -> Found:
        if islands:  # these may change far from an edit
            return _until_unclosed(text, list(self._scanner.spans(text, 0, len(text), islands)))
        self._spans, self._text = self._scan_again(text), text
        return _until_unclosed(text, self._spans)

    def _scan_again(self, text: str) -> list[Span]:
        start, same_end = unchanged(self._text, text)
        old, shift = self._spans, len(text) - len(self._text)
        line_before, line_end = text.rfind("\n", 0, max(start - 2, 0)), text.find("\n", len(text) - same_end)
        kept = max(bisect_left(old, line_before, key=lambda span: span.start) - 1, 0)
        spans = old[:kept]
        for span in self._scanner.spans(text, old[kept].start if kept else 0, len(text)):
            if span.start > line_end + 2 and line_end >= 0:
                at = bisect_left(old, span.start - shift, key=lambda span: span.start)
                if at < len(old) and old[at].start == span.start - shift:
                    return spans + shifted(old[at:], shift)
            spans.append(span)
        return spans


@lru_cache(maxsize=256)
def _inside(rule: Delimited, tag: str) -> re.Pattern[str]:
    """What matters between an opener and its closer."""
    marks = {
        "escape": rule.escape,
        "closer": rule.closer.replace("TAG", re.escape(tag)),
        "hole": rule.hole,
        "opener": rule.opener if rule.nests else "",
        "line": "" if rule.multiline else "\n",
    }
    # An empty group at the end names the mark, and still lets `re` skip ahead to its first character.
    return re.compile("|".join(f"(?:{pattern})(?P<{name}>)" for name, pattern in marks.items() if pattern))


def may_be_in_string(text: str, start: int, end: int) -> bool:
    """Whether a comment would be the end of a string, if a quote were missing earlier on its line."""
    before = text[max(start - _LOOK_BACK, 0) : start].rpartition("\n")[2]
    quoted = (quote for quote in _QUOTES if quote.search(before))
    return any(len(quote.findall(text, start, end)) % 2 for quote in quoted)


def _ends_like(ending: re.Pattern[str], text: str, start: int, end: int) -> bool:
    """Whether a span has several lines, and matches the pattern together with the character after it."""
    return text.find("\n", start, end) >= 0 and bool(ending.search(text[max(start, end - _LOOK_BACK) : end + 1]))


def _until_unclosed(text: str, spans: list[Span]) -> Found:
    """A missing quote turns all later strings inside out, so the fault may lie well before the one that is open."""
    if not spans or spans[-1].kind is not Kind.UNCLOSED:
        return Found(spans)
    *spans, last = spans
    if text.startswith(("/*", "{-", "#="), last.start):
        return Found(spans, unread_from(text, last.start, "this comment is not closed"))
    for at, (start, end, kind) in enumerate(spans):
        if kind is Kind.STRING and text[end - 1] == text[last.start] and _ends_like(_MAYBE_OPENS, text, start, end):
            spans, last = spans[:at], spans[at]
            break
    return Found(spans, unread_from(text, last.start, "this string does not seem to be closed"))
