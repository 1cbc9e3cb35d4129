"""The fields with which a site generator's page may begin. A title or a description is prose, and the rest is data."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from json import JSONDecoder

from confusible._prose.shared.items import Item, Quoting, Restart, Unread
from confusible._prose.shared.scan import controls_in
from confusible._prose.values.fields import Comment, Event, Field
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import Decoded

_KEY = r"""(?:[\w$@?/<.-][^\n:]{0,80}|"[^"\n]*"|'[^'\n]*') *:"""
_OPENER = re.compile(
    r"""(?:\ ?\n)?(?:
        (?P<fence>---|\+\+\+|;;;)(?P<language>[a-z]{0,10})[ \t]*\n
      | (?P<json>)(?=\{\s*+"[^"\n]*+"\ *:)
      | (?P<bare>)(?=(?i:title|authors?|date|slug):\ .*\n\w+:\s)  # Pelican's and MultiMarkdown's
    )""",
    re.VERBOSE,
)
_YAML = re.compile(rf"(?:#|[-?] |\{{|(?>(?:[ \t]*+(?:#.*)?\n)*)[ \t]*+(?:{_KEY}|---))")
_CLOSERS = {"---": r"---|\.\.\.", "+++": r"\+\+\+", ";;;": ";;;"}
_PREFIX = r"\w++[.:-]|(?:meta|og|seo|short|link|page)_?"
_SEEN = rf"(?i:(?:{_PREFIX})?(?:(?:sub)?title|description|summary|excerpt|abstract|tagline|caption|alt))"
_KEY_SEEN, _LINE_SEEN = re.compile(_SEEN), re.compile(rf"^[ \t]*+(?P<key>{_SEEN}): +(?P<value>.*)", re.MULTILINE)
_FIRST_BLOCK = re.compile(r"\s*+(?>(?:[ \t]*+\S.*\n?)*)")


def after_front_matter(read: Callable[[str, int], Iterator[Item]], text: str, start: int) -> Iterator[Item]:
    opener = None if start else _OPENER.match(text)
    if opener is None:
        return read(text, start)
    is_rule = opener["fence"] == "---" and not opener["language"] and not _YAML.match(text, opener.end())
    if not is_rule:
        if end := _end(text, opener):
            return chain(_fields(text, opener, end), read(text, end))
        start = _end_of_first_block(text, opener.end())
    # An edit anywhere may yet make it front matter.
    return (item for item in read(text, start) if not isinstance(item, Restart))


def _fields(text: str, opener: re.Match[str], end: int) -> Iterator[Item]:
    for event in _events(text, opener, end):
        if isinstance(event, Comment):
            yield from controls_in(text, *event)
        elif isinstance(event, Unread) and _LINE_SEEN.match(text, text.rfind("\n", 0, event.start) + 1):
            yield event
        elif isinstance(event, Field) and event.path and _KEY_SEEN.fullmatch(event.path[-1]):
            value = event.value(text)
            yield from read_message(value._replace(quoting=value.quoting._replace(optional=True)))


def _events(text: str, opener: re.Match[str], end: int) -> Iterator[Event]:
    # Most pages have no front matter, and these take a while to import.
    from confusible._prose.values.json import scan_json
    from confusible._prose.values.toml import scan_toml
    from confusible._prose.values.yaml import scan_yaml

    start, syntax = opener.end(), opener["language"] or opener["fence"] or opener.lastgroup
    if syntax == "bare":
        lines = _LINE_SEEN.finditer(text, start, end)
        return (Field((line["key"],), *line.span("value"), _as_it_is) for line in lines)
    if syntax in ("+++", "toml"):
        return scan_toml(text, start, end)
    if syntax in (";;;", "json"):
        return scan_json(text, start, end)
    return scan_yaml(text, start, end) if syntax in ("---", "yaml") else iter(())


def _as_it_is(text: str, start: int, end: int) -> Decoded:
    return Decoded([(text[start:end], start, end)], Quoting())


def _end(text: str, opener: re.Match[str]) -> int | None:
    if opener.lastgroup == "bare":
        return _end_of_first_block(text, opener.end())
    if opener.lastgroup == "json":
        try:
            return JSONDecoder(strict=False).raw_decode(text, opener.end())[1]
        except (ValueError, RecursionError):
            return None
    closer = re.compile(rf"(?m)^(?:{_CLOSERS[opener['fence']]})[ \t]*$\n?").search(text, opener.end())
    return closer.end() if closer else None


def _end_of_first_block(text: str, start: int) -> int:
    fields = _FIRST_BLOCK.match(text, start)
    return fields.end() if fields else start
