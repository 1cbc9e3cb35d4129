"""What a parser that Confusible does not read with makes of a file."""

from typing import NamedTuple


class View(NamedTuple):
    structure: list  # what no fix may change
    prose: str
