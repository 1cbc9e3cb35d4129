"""The word that code or a reference is read aloud as, where an `a` or an `an` before it depends on that."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Item, Paragraph, Reader
from confusible._tokens import PLACEHOLDER

_AFTER_AN_ARTICLE = re.compile(rf"{PLACEHOLDER}(?:(?<=\b[Aa]\s.)|(?<=\b[Aa]n\s.))")
_WORD = re.compile(r"[A-Za-z]{2}\w{0,30}")  # one letter may stand for a word: f64, u8
_LONGEST = 300  # characters of a reference that are looked at
# Each matches up to the text that is shown. The first that matches wins.
_SHOWN_AFTER = [
    r"(?::[\w:.+-]+:|\{[\w:+-]+\})?`+(?:~(?:[\w.]*\.)?|!|(?<=[:}]`)\.)?",  # Sphinx shows the last part after a tilde
    r"\{@link\w* +(?:[^\s|(}]+(?:\([^()]*\))?(?: *\| *| +)(?=[^\s}]))",  # a link with a label
    r"\{@(?:code|link\w*) +#?",
    r"""<see cref=["'](?:[A-Z]:)?(?:\w+\.)*""",
    r"<(?:code|tt)>|\\texttt\{|\[\[(?=[^#/]*\]\])",
]
_SHOWN = re.compile("|".join(_SHOWN_AFTER))
_PACKAGE = re.compile(r"(?:[a-z]\w*\.)+(?=[A-Z])")  # Javadoc leaves it out
# These show the title of their target, which is somewhere else.
_TITLE_OF_TARGET = re.compile(r"[:{](?:[\w+]+:)*(?:ref|doc|numref|any|eq|cite[\w:]*)[:}]`[^`<]*`")


def read_with_code_words(read: Reader, format: str, text: str, start: int) -> Iterator[Item]:
    for item in read(text, start):
        if type(item) is Paragraph and PLACEHOLDER in item.text:
            item.code_words = tuple(_code_words(item, format, text))
        yield item


def _code_words(paragraph: Paragraph, format: str, text: str) -> Iterator[tuple[int, str]]:
    for code in _AFTER_AN_ARTICLE.finditer(paragraph.text):
        if (span := paragraph.span(*code.span())) and (word := _first_word(text[slice(*span)][:_LONGEST], format)):
            yield code.start(), word


def _first_word(markup: str, format: str) -> str | None:
    opener = _SHOWN.match(markup)
    if not opener or _TITLE_OF_TARGET.match(markup):
        return None
    start = opener.end()
    if markup.startswith("{@link"):
        if "}" not in markup:  # it goes on in the next line, perhaps with a label
            return None
        if format == "java" and (package := _PACKAGE.match(markup, start)):
            start = package.end()
    word = _WORD.match(markup, start)
    return word[0] if word else None
