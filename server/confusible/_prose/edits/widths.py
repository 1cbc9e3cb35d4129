"""Keeps the tables and the titles of reST valid when a fix changes the length of a line."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import groupby

from confusible._prose.edits.edit import Edit, Plan
from confusible._prose.formats.rst import tables
from confusible._prose.formats.rst.tables import Slot, width

_REST = ("rst", "python")  # docstrings are written in it
_GRIDS = (*_REST, "markdown", "text")  # Pandoc has the same grid tables
_GRID, _TOP, _BOTTOM = (re.compile(one, re.MULTILINE) for one in (tables.GRID, tables.SIMPLE_TOP, tables.SIMPLE_BOTTOM))
_ADORNMENT = re.compile(r"[ \t]*+(([!-/:-@\[-`{-~])\2+)[ \t]*+$", re.MULTILINE)
_QUOTES = re.compile(r"""[ \t]*+[rRuU]?(?:\"\"\"|''')?""")
_SHORTEST_ADORNMENT = 4  # docutils takes one of this length for a title's, even if the title is longer


def keep_widths(text: str, format: str, edits: list[Edit]) -> Plan:
    """The further edits that some edits need, and those of them that do not fit. Lines end in LF."""
    plan = Plan([], {})
    resizing = [edit for edit in edits if format in _GRIDS and _growth(text, edit)]
    slots = sorted(_slots(text, format), key=lambda slot: slot.start) if resizing else []

    def slot_of(edit: Edit) -> Slot | None:
        at = bisect_right(slots, edit.start, key=lambda slot: slot.start) - 1
        return slots[at] if at >= 0 and edit.start < slots[at].end else None

    for slot, together in groupby(resizing, slot_of):
        if slot:
            _pad(text, slot, list(together), plan)
        elif format in _REST:
            for start, on_line in groupby(together, lambda edit: text.rfind("\n", 0, edit.start) + 1):
                plan.edits.extend(_adorn(text, start, sum(_growth(text, edit) for edit in on_line)))
    return plan


def _growth(text: str, edit: Edit) -> int:
    return width(edit.text) - width(text[edit.start : edit.end])


def _slots(text: str, format: str) -> Iterator[Slot]:
    cells = [cell for grid in _GRID.finditer(text) for cell in tables.grid_cells(text, *grid.span())]
    position = 0
    while format in _REST and (top := _TOP.search(text, position)) and (bottom := _BOTTOM.search(text, top.end())):
        cells += tables.simple_cells(text, top.start(), position := bottom.end())
    return (slot for cell in cells for slot in cell if slot.start < slot.end)


def _pad(text: str, slot: Slot, edits: list[Edit], plan: Plan) -> None:
    """Add or take away spaces after a cell's text, so that whatever follows stays in its column."""
    line_end = text.find("\n", slot.end)
    content, rest = text[slot.start : slot.end].rstrip(), text[slot.end : line_end if line_end >= 0 else None].rstrip()
    spare = None if slot.room is None else max(slot.room - width(content), 0)
    growth = 0
    for edit in sorted(edits, key=lambda edit: _growth(text, edit)):  # those that make room come first
        if edit.end > slot.end:
            plan.refused[edit] = "it would move the columns of the table"
        elif spare is not None and "\t" in text[slot.start : slot.end] + rest:
            plan.refused[edit] = "the table is lined up with tabs, so its columns might move"
        elif spare is not None and growth + _growth(text, edit) > spare:
            plan.refused[edit] = "the fix does not fit in its cell of the table: widen the column first"
        else:
            growth += _growth(text, edit)
    if rest and growth:
        plan.edits.append(Edit(slot.end - max(growth, 0), slot.end, " " * -growth))


def _adorn(text: str, start: int, growth: int) -> Iterator[Edit]:
    """Lengthen the lines under and over the title at `start`, if it is one and outgrows them."""
    end = text.find("\n", start)
    under = _ADORNMENT.match(text, end + 1) if end >= 0 and growth > 0 else None
    if not under or (under[2] in "\"'" and len(under[1]) == 3):  # that is the end of a docstring
        return
    over = _ADORNMENT.match(text, text.rfind("\n", 0, start - 1) + 1) if start else None
    over = over if over and over[1] == under[1] and not _is_underline(text, over.start()) else None
    margin = _QUOTES.match(text, start)
    inset = margin.end() if margin and margin[0].endswith(('"""', "'''")) else start + under.start(1) - under.start()
    needed = width(text[inset:end].rstrip()) + growth
    if needed > len(under[1]) and len(under[1]) >= min(needed - growth, _SHORTEST_ADORNMENT):
        for line in filter(None, (over, under)):
            yield Edit(line.end(1), line.end(1), line[2] * (needed - len(line[1])))


def _is_underline(text: str, start: int) -> bool:
    """Whether an adornment belongs to a title above it."""
    above = text[text.rfind("\n", 0, start - 1) + 1 : start] if start else ""
    return above.lstrip()[:1].isalnum()
