"""A template whose name does not say what it makes: a page, a letter, or a file of settings."""

import re
from collections.abc import Iterator

from confusible._prose.formats import html
from confusible._prose.formats.html import templates
from confusible._prose.shared.items import Item, Paragraph, Quoting, Restart
from confusible._prose.shared.rules import BACKTICKS, BLANK_LINES, BULLET, URL, Grammar, comment, edge
from confusible._prose.shared.statements import is_english

_PAGE = re.compile(r"</(?:a|b|body|button|div|em|h[1-6]|html|label|li|p|section|span|strong|td|title)>|<(?:p|br)[ />]")
_LETTER = Grammar(
    r"\n`{<\[:",
    [
        BLANK_LINES,
        (r"^[ \t]*+(?:#|//|;).*confusible:.*", comment),
        (r"^[ \t]*+(?:#+|//|;)(?= )", edge),
        BULLET,
        BACKTICKS,
        URL,
        *templates.RULES,
    ],
)
_CODE = re.compile(r"[=;{}|\\]|^\s*[\w.-]+: \S+$", re.MULTILINE)
_UNSURE = Quoting(None, held="it may be a part of the code or the settings that the template makes")


def read(text: str, start: int) -> Iterator[Item]:
    """There are no restarts, as one tag makes a page of it. In anything else, only sentences are read."""
    is_page = _PAGE.search(text)
    for item in html.read(text, 0) if is_page else _LETTER.read(text):
        if isinstance(item, Paragraph) and not is_page:
            if not is_english(" ".join(item.text.split())):
                continue
            item.quoting = _UNSURE if _CODE.search(item.text) else None
        if not isinstance(item, Restart):
            yield item
