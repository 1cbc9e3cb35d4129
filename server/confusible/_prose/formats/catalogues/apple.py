"""Apple's `.strings`: `"key" = "message";`."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Item, Quoting, Restart
from confusible._prose.shared.scan import controls_in, never_closed
from confusible._prose.values.fields import no_entry
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import Decoded, without_backslashes

_KEY = r'(?:"(?>(?:[^"\\\n]++|\\.)*)"|[\w.$:-]++)'
_MARK = re.compile(
    rf"""(?P<comment>//.*|/\*(?s:.*?)\*/) | (?P<endless>/\*) | {_KEY}[ \t]*+;
    | {_KEY}\s*+=\s*+"(?P<message>(?>(?:[^"\\\n]++|\\[\s\S]|\n(?![ \t]*+(?:{_KEY}[ \t]*+=|/[/*])))*))"[ \t]*+(?:;|$)
    | (?P<stray>[^\s;].*)""",
    re.VERBOSE | re.MULTILINE,
)


def read(text: str, start: int) -> Iterator[Item]:
    for mark in _MARK.finditer(text, start):
        if mark["endless"]:
            yield from never_closed(text, *mark.span())
            return
        if mark["comment"]:
            yield from controls_in(text, *mark.span())
        elif mark["stray"]:
            yield from no_entry(text, *mark.span())
        elif mark["message"]:
            yield Restart(mark.start())
            yield from read_message(Decoded(without_backslashes(text, *mark.span("message")), Quoting()))
