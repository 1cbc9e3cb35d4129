"""Masks the declarations that a comment quotes with no marks around them, as in `struct node* node`."""

import re

from confusible._tokens import PLACEHOLDER

_DECLARATION = re.compile(
    r"""(?<![\w*.])(?:
        (?:const\ )?(?:struct|enum|union)\ (?P<tag>\w++)(?:\ ?[*&]++\ ?(?P=tag)\b|\ (?P=tag)\b|\ ?\*++\w*+)
      | (?:const\ )?(?P<type>\w++)(?:[*&]++\ |\ [*&]++)(?i:(?P=type))\b(?!\*)
    )""",
    re.VERBOSE,
)
_SIGNS = ("*", "&", "struct ", "enum ", "union ")


def without_declarations(text: str) -> str:
    """The same length. It masks only what is no English: a pointer to a struct, or a name that repeats its type."""
    if not any(map(text.__contains__, _SIGNS)):
        return text
    return _DECLARATION.sub(lambda found: PLACEHOLDER * len(found[0]), text)
