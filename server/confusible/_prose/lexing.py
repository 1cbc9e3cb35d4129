"""Where the comments and docstrings of source code are. Pygments finds them."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from typing import Any

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Name, String, is_token_subtype

from confusible._prose.change import unchanged

_NOT_PROSE = (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang)
_BLANK_LINES = re.compile(r"(?<=\n)(?:[ \t]*+\n){20,}+")
_PLAIN = re.compile(r"[\w ,.]*")  # after a space, these neither open nor close a comment or a string


@dataclass(frozen=True)
class Lexed:
    text: str
    spans: list[tuple[int, int]]  # of the comment tokens, in order
    identifiers: set[str]  # the names that the code uses


def lex(language: str, text: str) -> Lexed:
    lexer = get_lexer_by_name(language, startinline="<?" not in text)
    # Some lexers take quadratic time over a run of blank lines.
    source = _BLANK_LINES.sub(lambda run: " " * (len(run[0]) - 2) + "\n\n", text)
    spans, identifiers = [], set()
    for start, kind, value in lexer.get_tokens_unprocessed(source + "\n"):
        if _is_comment(kind):
            if source.startswith(value.removesuffix("\n"), start):
                spans.append((start, min(start + len(value), len(text))))
        elif is_token_subtype(kind, Name):
            identifiers.add(value)
    return Lexed(text, sorted(spans), identifiers)


def after_typing(old: Lexed, text: str) -> Lexed | None:
    """What `lex` would give, if all that changed is plain words inside one comment.

    A lexer is slow and cannot be started part-way, and this is the edit after which a user waits for findings.
    """
    start, same_end = unchanged(old.text, text)
    at, shift = bisect_left(old.spans, (start,)) - 1, len(text) - len(old.text)
    if at < 0 or len(old.text) - same_end > old.spans[at][1]:
        return None
    begin, end = old.spans[at]
    space = text.rfind(" ", begin + 1, start)
    if space < 0 or not all(_PLAIN.fullmatch(one, space, len(one) - same_end) for one in (old.text, text)):
        return None
    later = [(first + shift, last + shift) for first, last in old.spans[at + 1 :]]
    return Lexed(text, [*old.spans[:at], (begin, end + shift), *later], old.identifiers)


def _is_comment(kind: Any) -> bool:
    return kind in String.Doc or (kind in Comment and kind not in _NOT_PROSE)
