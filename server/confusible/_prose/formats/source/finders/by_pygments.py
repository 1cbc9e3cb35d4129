"""Where the comments are in a language that has no grammar here. Pygments finds them."""

import re
from bisect import bisect_left, bisect_right
from time import thread_time
from typing import Any

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Literal, Number, String

from confusible._prose.formats.source.finders.by_delimiters import may_be_in_string
from confusible._prose.formats.source.spans import Found, Kind, Span, shifted, unread_from
from confusible._prose.shared.difference import unchanged

# A lexer may take quadratic time over what is not closed. Ordinary code needs about a quarter of this.
_SECONDS, _SECONDS_PER_CHARACTER = 1.0, 1e-5
_TOO_SLOW = "the code from here on takes too long to read. Is something not closed?"
_NOT_PROSE = (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang)
_BLANK_LINES = re.compile(r"(?<=\n)(?>(?:[ \t]*+\n){20,})")
_PLAIN = re.compile(r"[\w ,.]*")  # after a space, these neither open nor close a comment or a string


class LexedSource:
    def __init__(self, language: str) -> None:
        self._language = language
        self._text, self._found = "", Found([])

    def find(self, text: str) -> Found:
        if text != self._text:
            self._text, self._found = text, self._after_typing(text) or lex(self._language, text)
        return self._found

    def _after_typing(self, text: str) -> Found | None:
        """What `lex` would give, if all that changed is plain words inside one comment.

        A lexer is slow and cannot be started part-way, and this is the edit after which a user waits for findings.
        """
        old, (spans, unread, _) = self._text, self._found
        start, same_end = unchanged(old, text)
        at, shift = bisect_left(spans, start, key=lambda span: span.start) - 1, len(text) - len(old)
        if unread or at < 0 or spans[at].kind is not Kind.COMMENT or len(old) - same_end > spans[at].end:
            return None
        begin, end, _ = spans[at]
        space = text.rfind(" ", begin + 1, start)
        if space < 0 or not all(_PLAIN.fullmatch(one, space, len(one) - same_end) for one in (old, text)):
            return None
        return Found([*spans[:at], _checked(text, begin, end + shift), *shifted(spans[at + 1 :], shift)])


def lex(language: str, text: str) -> Found:
    # A CRLF reaches the readers as a space and an LF. After a here-document's tag, that space would mislead a lexer.
    line_ends = [space.start() - count for count, space in enumerate(re.finditer(" \n", text))]
    spans, stopped = _spans(language, text.replace(" \n", "\n"))

    def place(offset: int) -> int:
        return offset + bisect_right(line_ends, offset)

    placed = (Span(place(start), place(end), kind) for start, end, kind in spans)
    checked = [_checked(text, *span[:2]) if span.kind is Kind.COMMENT else span for span in placed]
    return Found(checked, None if stopped is None else unread_from(text, place(stopped), _TOO_SLOW))


def _spans(language: str, text: str) -> tuple[list[Span], int | None]:
    """And the offset at which time ran out, if it did."""
    lexer = get_lexer_by_name(language, startinline="<?" not in text and not is_page(text))
    # Some lexers take quadratic time over a run of blank lines.
    source = _BLANK_LINES.sub(lambda run: " " * (len(run[0]) - 2) + "\n\n", text)
    deadline = thread_time() + _SECONDS + _SECONDS_PER_CHARACTER * len(text)
    spans: list[Span] = []
    done = 0
    for start, token, value in lexer.get_tokens_unprocessed(source + "\n"):
        if thread_time() > deadline and done < len(text):
            return spans, done
        if start < done or not source.startswith(value.removesuffix("\n"), start):
            continue  # a lexer that hands a part to another may miscount
        done = min(start + len(value), len(text))
        if start < done and (kind := _kind(token)):
            if spans and spans[-1][1:] == (start, kind) and not _ends_a_line_comment(text, spans[-1]):
                start = spans.pop().start
            spans.append(Span(start, done, kind))
    return spans, None


def is_page(text: str) -> bool:
    """Whether PHP with no tag of its own is a template, and not a piece of code."""
    return text.lstrip()[:1] in ("<", "@")


def _kind(token: Any) -> Kind | None:
    if token in String.Doc or (token in Comment and token not in _NOT_PROSE):
        return Kind.COMMENT
    return Kind.STRING if token in Literal and token not in Number else None


def _ends_a_line_comment(text: str, span: Span) -> bool:
    is_line = text.startswith(("#", "//", "--"), span.start) and text.find("\n", span.start) == span.end - 1
    return is_line and span.kind is Kind.COMMENT


def _checked(text: str, start: int, end: int) -> Span:
    """A comment, without the white space that some lexers put at its start, or its line's end."""
    start = end - len(text[start:end].lstrip())
    end -= end > start and text[end - 1] == "\n"
    return Span(start, end, Kind.STRING if may_be_in_string(text, start, end) else Kind.COMMENT)
