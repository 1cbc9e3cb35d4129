"""The attributes of a tag that people see or hear."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Item, Quoting
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import Decoded, without_entities

SEEN = r"alt|title|placeholder|label|aria-(?:label|description|placeholder|roledescription|valuetext)"
_OF_COMPONENTS = r"caption|description|heading|hint|message|subtitle|summary|tooltip|help(?:er)?-?[tT]ext|ariaLabel"
_ANY = re.compile(rf"""\s(?i:{SEEN}|content|{_OF_COMPONENTS})\s*+=\s*+["']""")
_SEEN, _SEEN_ON_COMPONENTS = re.compile(f"(?i){SEEN}"), re.compile(_OF_COMPONENTS)
_TEMPLATE = r"\{\{[^{}]{0,500}+\}\}|\{%[^%]{0,500}+%\}|<[%?][^<>]{0,500}+>"  # it may have quotes of its own
_ATTRIBUTE = re.compile(
    rf"""(?P<name>[^\s"'<>={{}}]++)(?:\s*+=\s*+(?P<value>"(?>(?:{_TEMPLATE}|[^"])*)"|'(?>(?:{_TEMPLATE}|[^'])*)'))?"""
    r"""|\{(?>(?:[^{}]|\{(?>(?:[^{}]|\{[^{}]*+\})*)\})*)\}|(?P<lost>["'{])"""
)
_COMPONENT = re.compile(r"<(?:[A-Z][a-z]|\w++-)")
_DESCRIBES_PAGE = re.compile(
    r"""(?i)<meta\b.*\s(?:name|property)=["']?(?:\w+:)?(?:description|title)["'\s>]""", re.DOTALL
)


def read_attributes(text: str, start: int, end: int) -> Iterator[Item]:
    """Of the tag at a span."""
    if not _ANY.search(text, start, end):
        return
    for attribute in _ATTRIBUTE.finditer(text, start, end):
        if attribute["lost"]:
            return
        if attribute["value"] and _is_seen(attribute["name"], text, start, end):
            yield from read_message(attribute_value(text, *attribute.span("value")))


def attribute_value(text: str, start: int, end: int) -> Decoded:
    """The span takes in its quotes."""
    return Decoded(
        without_entities(text, start + 1, end - 1), Quoting("&#39;" if text[start] == "'" else "'", optional=True)
    )


def _is_seen(name: str, text: str, start: int, end: int) -> bool:
    if name == "content":
        return bool(_DESCRIBES_PAGE.match(text, start, end))
    return bool(_SEEN.fullmatch(name) or (_SEEN_ON_COMPONENTS.fullmatch(name) and _COMPONENT.match(text, start)))
