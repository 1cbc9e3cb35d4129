"""The regular expressions that users give. They run on the `regex` package, as `re` cannot be stopped."""

import re
from functools import lru_cache
from math import prod
from typing import TYPE_CHECKING

from confusible._errors import ConfusibleError

if TYPE_CHECKING:
    import regex

# Compiling cannot be stopped either, and it writes out what must be repeated. This much takes a tenth of a second.
_LARGEST_EXPANSION = 100_000
_LONGEST_PATTERN = 10_000
_PART = re.compile(r"\\.|\{[\s\d]++(?=[,}])", re.DOTALL)


def pattern_mistake(pattern: str) -> str | None:
    """Why a pattern cannot be used, if it cannot."""
    try:
        compiled(pattern)
    except ConfusibleError as error:
        return str(error)
    return None


@lru_cache(maxsize=256)
def compiled(pattern: str) -> "regex.Pattern[str]":
    """`^` and `$` match at each line."""
    import regex  # late, as few people have patterns

    if len(pattern) > _LONGEST_PATTERN:
        raise ConfusibleError(f"the pattern {shown(pattern)} is too long: the limit is {_LONGEST_PATTERN:,} characters")
    if _expansion(pattern) > _LARGEST_EXPANSION:
        raise ConfusibleError(f"the pattern {shown(pattern)} repeats too much: use + or * in place of large counts")
    try:
        return regex.compile(pattern, regex.MULTILINE)
    except (regex.error, ValueError, KeyError, RecursionError, OverflowError) as error:
        raise ConfusibleError(f"the pattern {shown(pattern)} is not a valid regular expression: {error}") from error


def shown(pattern: str) -> str:
    return f"`{pattern}`" if len(pattern) <= 60 else f"`{pattern[:60]}...`"


def _expansion(pattern: str) -> int:
    """No less than how often any one part is written out: the counts of groups multiply, as they may be nested."""
    of_groups, of_others = [1], [1]
    for part in _PART.finditer(pattern):
        if part[0][0] == "{":
            count = max(int("".join(part[0][1:].split())[:20] or 1), 1)
            (of_groups if pattern[: part.start()].rstrip().endswith(")") else of_others).append(count)
    return prod(of_groups) * sum(of_others)
