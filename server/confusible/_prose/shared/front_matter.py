"""The fields with which a site generator's page may begin. They are data."""

import re
from collections.abc import Callable, Iterator
from json import JSONDecoder

from confusible._prose.shared.items import Item, Restart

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
_FIRST_BLOCK = re.compile(r"\s*+(?>(?:[ \t]*+\S.*\n?)*)")


def after_front_matter(read: Callable[[str, int], Iterator[Item]], text: str, start: int) -> Iterator[Item]:
    opener = None if start else _OPENER.match(text)
    if opener is None:
        return read(text, start)
    is_rule = opener["fence"] == "---" and not opener["language"] and not _YAML.match(text, opener.end())
    if not is_rule:
        if end := _end(text, opener):
            return read(text, end)
        start = _end_of_first_block(text, opener.end())
    # An edit anywhere may yet make it front matter.
    return (item for item in read(text, start) if not isinstance(item, Restart))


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
