"""Finds comments and literals by their delimiters alone, in linear time.

This reads what a parser cannot: half-typed code, macros, a dialect. A parser's recovery from an error may take the
inside of a string for a comment, and varies with the edits that led there. Here, what is in doubt is left out.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from confusible._prose.source.delimiters import DELIMITERS, Delimited
from confusible._prose.source.spans import Found, Kind, Span, unread_from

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

    def find(self, text: str, start: int = 0, stop: int | None = None, islands: Islands | None = None) -> Found:
        """The spans that begin from `start` to `stop`."""
        spans: list[Span] = []
        position, stop = start, len(text) if stop is None else stop
        while trigger := self._trigger.search(text, position, stop):
            start = trigger.start()
            if islands and start in islands:
                position, inside = islands[start]
                spans += inside
            elif token := self.token(text, start):
                position, rule, closed = token
                if rule.multiline and not closed:
                    return _until_unclosed(text, spans, Span(start, position, rule.kind or Kind.STRING))
                if rule.multiline and rule.kind is Kind.STRING and _ends_like(_SURELY_OPENS, text, start, position):
                    return _until_unclosed(text, spans, Span(start, position, Kind.STRING))
                if rule.kind:
                    doubtful = rule.kind is Kind.COMMENT and may_be_in_string(text, start, position)
                    spans.append(Span(start, position, Kind.STRING if doubtful else rule.kind))
            else:
                position = start + 1
        return Found(spans)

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


def _until_unclosed(text: str, spans: list[Span], last: Span) -> Found:
    """A missing quote turns all later strings inside out, so the fault may lie well before the one that is open."""
    if last.kind is Kind.COMMENT:
        return Found(spans, unread_from(text, last.start, "this comment is not closed"))
    for at, (start, end, kind) in enumerate(spans):
        if kind is Kind.STRING and text[end - 1] == text[last.start] and _ends_like(_MAYBE_OPENS, text, start, end):
            spans, last = spans[:at], spans[at]
            break
    return Found(spans, unread_from(text, last.start, "this string does not seem to be closed"))
