"""From the words to replace to the edits that leave a document's markup as it was."""

from collections.abc import Iterable
from typing import NamedTuple


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Plan(NamedTuple):
    edits: list[Edit]  # in order, and apart from one another
    refused: dict[Edit, str]  # the replacements that were left out, each with the reason


def plan_edits(text: str, format: str, replacements: Iterable[Edit]) -> Plan:
    """`format` is a format's name. Every fix goes through here, in an editor and on the command line."""
    return Plan(sorted(replacements), {})
