"""Changes to a document."""

from typing import NamedTuple


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class Plan(NamedTuple):
    edits: list[Edit]  # in order, and apart from one another
    refused: dict[Edit, str]  # the replacements that were left out, each with the reason
