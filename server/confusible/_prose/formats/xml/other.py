"""XML of an unknown vocabulary. Text that is a sentence is read as a literal in code is."""

import re
from collections.abc import Iterator

from confusible._prose.formats.xml.tags import DECLARATION, TAG
from confusible._prose.shared.items import Item, Quoting, Restart
from confusible._prose.shared.scan import controls_in, never_closed
from confusible._prose.values.fields import MAY_BE_DATA, has_words
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import REFERENCE, Decoded, without_entities
from confusible._prose.values.sentences import is_for_people

_MARK = re.compile(
    rf"(?P<comment><!--(?s:.*?)-->)|(?P<endless><!--)|<!\[CDATA\[(?s:.*?)(?:\]\]>|\Z)|{DECLARATION}|{TAG}"
    r"|<[^<>]*+|(?P<text>[^<\s][^<]*+)"
)
_QUOTING = Quoting(wide=REFERENCE, held=MAY_BE_DATA, optional=True)


def read(text: str, start: int) -> Iterator[Item]:
    for mark in _MARK.finditer(text, start):
        if mark["endless"]:
            yield from never_closed(text, *mark.span())
            return
        if mark["comment"]:
            yield from controls_in(text, *mark.span())
        elif mark["text"]:
            if has_words(text, *mark.span()) and is_for_people(mark[0]):
                yield from read_message(Decoded(without_entities(text, *mark.span()), _QUOTING))
        elif mark["tag"] and not mark["closes"]:
            yield Restart(mark.start())
