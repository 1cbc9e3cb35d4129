"""The word that a span of code is read aloud as, where an `a` or an `an` before it depends on that."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Item, Paragraph, Reader
from confusible._tokens import PLACEHOLDER

_AFTER_AN_ARTICLE = re.compile(rf"{PLACEHOLDER}(?:(?<=\b[Aa]\s.)|(?<=\b[Aa]n\s.))")
# Sphinx shows only the last part of a name that begins with a tilde. One letter may stand for a word: f64, u8.
_NAME = re.compile(
    r"(?:(?::[\w:.-]+:)?`+(?:~[\w.]+\.)?|<(?:code|tt)>|\\texttt\{|\{@(?:code|link) )(?P<name>[A-Za-z]{2}\w{0,30})"
)


def read_with_code_words(read: Reader, text: str, start: int) -> Iterator[Item]:
    for item in read(text, start):
        if type(item) is Paragraph and PLACEHOLDER in item.text:
            item.code_words = tuple(_code_words(item, text))
        yield item


def _code_words(paragraph: Paragraph, text: str) -> Iterator[tuple[int, str]]:
    for code in _AFTER_AN_ARTICLE.finditer(paragraph.text):
        if (span := paragraph.span(*code.span())) and (found := _NAME.match(text, *span)):
            yield code.start(), found["name"]
