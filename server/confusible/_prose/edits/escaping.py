"""A fix in a value, such as a string, is written with its file's own escapes."""

import re

from confusible._errors import ConfusibleError
from confusible._prose.shared.items import Quoting

_NO_PART_OF_A_WORD = re.compile(r"[^\w '’.-]")
_NOT_ASCII = re.compile(r"[^\0-\x7f]")


def escaped(fix: str, quoting: Quoting, document: str) -> str:
    """Raises if it cannot be written there. A character that the document has as it is needs no escape."""
    if mark := _NO_PART_OF_A_WORD.search(fix):
        raise ConfusibleError(f"{mark[0]!r} may have a meaning of its own in this string")
    if "'" in fix:
        if quoting.apostrophe is None:
            raise ConfusibleError("an apostrophe would close the string, which has no escape for it")
        fix = fix.replace("'", quoting.apostrophe)

    def written(found: re.Match[str]) -> str:
        is_plain = not quoting.wide or found[0] in document or ord(found[0]) > 0xFFFF
        return found[0] if is_plain else quoting.wide.format(ord(found[0]))

    return _NOT_ASCII.sub(written, fix)
