"""From the words to replace to the edits that leave a document's markup as it was."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial

from confusible._errors import ConfusibleError
from confusible._prose.edits.anchors import cited_headings
from confusible._prose.edits.edit import Edit, Plan
from confusible._prose.edits.escaping import escaped
from confusible._prose.edits.widths import keep_widths
from confusible._prose.reading import with_line_feeds
from confusible._prose.shared.items import Quoting

_BREAK = re.compile(r"[ \t]*+\\?[\r\n]\s*+")
_NEXT_WORD = re.compile(r" (?!(?:[a-z]|[ivxlc]+)[.)])(?=[a-z]++[\s,;.!?'’])")  # one that cannot pass for a list's mark


def plan_edits(
    text: str, format: str, replacements: Iterable[Edit], quotings: Mapping[int, Quoting | None] | None = None
) -> Plan:
    """Every fix goes through here, in an editor and on the command line.

    `format` is a format's name, and `quotings` has that of each replacement's paragraph, by the replacement's start.
    """
    written: dict[Edit, Edit] = {}
    plain, wanted, refused = with_line_feeds(text), list[Edit](), dict[Edit, str]()
    is_cited = cited_headings(plain, format)
    closes_string = cache(partial(_string_closer, text, format))
    for edit in sorted(set(replacements)):
        if wanted and edit.start < wanted[-1].end:
            refused[edit] = "it overlaps another fix"
        elif is_cited(edit.start):
            refused[edit] = "a link leads to this heading by its words, and would have to change with it"
        elif quotings and (quoting := quotings.get(edit.start)):
            try:
                written[edit] = edit._replace(text=escaped(edit.text, quoting, text))
                wanted.append(edit)
            except ConfusibleError as error:
                refused[edit] = str(error)
        elif format == "python" and "'" in edit.text and closes_string()(*edit):
            refused[edit] = "an apostrophe would close the docstring"
        else:
            wanted.append(edit)
    padding, too_wide = keep_widths(plain, format, [written.get(one, one) for one in wanted])
    too_wide = {one: too_wide[written.get(one, one)] for one in wanted if written.get(one, one) in too_wide}
    edits: list[Edit] = []
    for edit in sorted([*(written.get(one, one) for one in wanted if one not in too_wide), *padding]):
        if edits and edits[-1].end == edit.start:
            edit = Edit(edits[-1].start, edit.end, edits.pop().text + edit.text)
        edits.append(edit)
    ends = [*(edit.start for edit in edits[1:]), len(text)]
    return Plan([_keeping_break(text, edit, end) for edit, end in zip(edits, ends, strict=False)], refused | too_wide)


def _string_closer(text: str, format: str) -> Callable[[int, int, str], bool]:
    from confusible._prose.edits.quoting import would_close_a_string  # late, as parsers are slow to import

    return would_close_a_string(format, text)


def _keeping_break(text: str, edit: Edit, limit: int) -> Edit:
    """A fix of words on two lines does not join the lines, if a space beside it can take the line break."""
    found = _BREAK.search(text, edit.start, edit.end)
    if not found or _BREAK.search(edit.text):
        return edit
    if " " in edit.text:
        return edit._replace(text=edit.text.replace(" ", found[0], 1))
    if edit.end < limit and _NEXT_WORD.match(text, edit.end):
        return Edit(edit.start, edit.end + 1, edit.text + found[0])
    return edit
