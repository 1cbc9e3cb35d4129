"""Strings that are joined into one, with the values between them."""

import re
from functools import cache
from typing import NamedTuple

from confusible._prose.formats.source.literals.syntax import LANGUAGES, PARENTHESES, Form, patterns_of
from confusible._prose.shared.paragraphs import Piece
from confusible._prose.values.quoted import after_backslash, decoded
from confusible._tokens import PLACEHOLDER

LONGEST = 4000  # characters of one string, or of one value between two
_SPACE = r"(?>(?:\s|\\ ?\n){0,200})"
_OPERAND = re.compile(rf"(?>(?:[\w$@]++|(?:\??\.|->|::)(?=[^\W\d])|{PARENTHESES}|\[[^\[\]]{{0,100}}+\]){{1,20}})")
_MACRO = re.compile(r"[A-Z_]\w{1,40}+(?=\s{1,200}+\")")  # between two strings in C
_LINE_END = re.compile(r"std::endl|endl")


class Chain(NamedTuple):
    end: int
    parts: list[tuple[Form, list[Piece]]]  # each string, with any value after it


def chain_at(language: str, text: str, start: int) -> Chain | None:
    """None if no string of a known form begins there."""
    parts: list[tuple[Form, list[Piece]]] = []
    end, position, between = start, start, _MACRO
    while True:
        if string := _string_at(language, text, position):
            form, pieces, end = string
            parts.append((form, pieces))
        elif parts and (value := between.match(text, position, position + LONGEST)):
            parts[-1][1].append(("\n" if _LINE_END.fullmatch(value[0]) else PLACEHOLDER, *value.span()))
            end = value.end()
        else:
            break
        if not (joint := _joint(language).match(text, end)):
            break
        position, between = joint.end(), _OPERAND if joint["operator"] else _MACRO
    return Chain(end, parts) if parts else None


@cache
def _joint(language: str) -> re.Pattern[str]:
    return re.compile(f"{_SPACE}(?P<operator>{LANGUAGES[language].joins}){_SPACE}")


def _string_at(language: str, text: str, start: int) -> tuple[Form, list[Piece], int] | None:
    for form, whole, marks in patterns_of(language):
        if found := whole.match(text, start, start + LONGEST):
            return form, decoded(text, *found.span("inside"), marks, _meaning), found.end()
    return None


def _meaning(mark: re.Match[str]) -> str:
    if mark["hole"]:
        return PLACEHOLDER
    if "continued" in mark.re.groupindex and mark[0][0] == "\\":
        return after_backslash(mark)
    return PLACEHOLDER if mark[0][-1].isalnum() or mark[0] == "{{" else mark[0][-1]
