"""The geometry of reST's tables, whose cells are told apart by the columns that they stand in."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

GRID = r"^[ \t]*+\+[-=:][-=:+]*\+[ \t]*$(?:\n[ \t]*+[+|].*)+"
SIMPLE_TOP = r"^[ \t]*+=++(?: ++=++)+[ \t]*$"
SIMPLE_BOTTOM = r"""^[ \t]*+=++(?: ++=++)*[ \t]*$(?!\n[ \t]*+[^\s"'])"""
_TAB = 8
_RULE = re.compile(r"\s*+(?:=[= ]*+|-[- ]*+)\s*")
_RUN, _WALL, _CORNER = re.compile(r"[-=]+"), re.compile(r"[+|]"), re.compile(r"\+(?=[-=:])|(?<=[-=:])\+")


class Slot(NamedTuple):
    """One line of a cell."""

    start: int
    end: int
    room: int | None  # the most columns that its text may take, or None for any number


Cell = list[Slot]


def width(text: str) -> int:
    return len(text) if text.isascii() else sum(map(_width, text))


def _width(character: str) -> int:
    return 0 if unicodedata.combining(character) else 1 + (unicodedata.east_asian_width(character) in "WF")


class _Line(NamedTuple):
    shown: str  # a character for each column
    places: Sequence[int]  # for each column, and for the end, the offset in the document

    def slot(self, left: int, right: int, room: int | None) -> Slot:
        return Slot(self.places[min(left, len(self.shown))], self.places[min(right, len(self.shown))], room)


def _lines(text: str, start: int, end: int) -> Iterator[_Line]:
    for whole in text[start:end].split("\n"):
        line = whole.rstrip()
        if line.isascii() and "\t" not in line:
            yield _Line(line, range(start, start + len(line) + 1))
        else:
            places: list[int] = []
            for at, character in enumerate(line, start):
                places += [at] * (_TAB - len(places) % _TAB if character == "\t" else _width(character))
            yield _Line("".join([text[at] for at in places]), [*places, start + len(line)])
        start += len(whole) + 1


def grid_cells(text: str, start: int, end: int) -> list[Cell]:
    """A bar is a wall if it runs to a corner above and below. Any other is part of a cell's text."""
    lines = list(_lines(text, start, end))
    above, below = _reached(lines), _reached(lines[::-1])[::-1]
    cells: list[Cell] = []
    running: dict[tuple[int, int], Cell] = {}
    for at, line in enumerate(lines):
        walls = (above[at] & above[at - 1] if at else set()) | (
            below[at] & below[at + 1] if lines[at + 1 : at + 2] else set()
        )
        before, running = running, {}
        for left, right in pairwise(sorted(walls & above[at] & below[at])):
            if line.shown[left] == "+" and not line.shown[left:right].strip("-=:+"):
                continue
            running[left, right] = before.get((left, right), [])
            if not running[left, right]:
                cells.append(running[left, right])
            running[left, right].append(line.slot(left + 1, right, right - left - 2))  # a space stays before the wall
    return cells


def _reached(lines: list[_Line]) -> list[set[int]]:
    """For each line, the columns that hold a corner, or a bar that runs from one on an earlier line."""
    found: list[set[int]] = [set()]
    for line in lines:
        bars, corners = ({mark.start() for mark in sign.finditer(line.shown)} for sign in (_WALL, _CORNER))
        found.append(corners | (bars & found[-1]))
    return found[1:]


def simple_cells(text: str, start: int, end: int) -> list[Cell]:
    top, *lines = _lines(text, start, end)
    columns = [run.span() for run in _RUN.finditer(top.shown)]
    cells: list[Cell] = []
    row: list[_Line] = []
    for line in lines:
        ruled = _RULE.fullmatch(line.shown)
        if ruled or line.shown[: columns[0][1]].strip():  # a rule under a row says which columns it joins
            cells += _row(row, [run.span() for run in _RUN.finditer(line.shown)] if ruled else columns)
            row = []
        if not ruled:
            row.append(line)
    return cells + _row(row, columns)


def _row(lines: list[_Line], columns: list[tuple[int, int]]) -> list[Cell]:
    cells: dict[int, Cell] = {}
    for line in lines:
        for number, (left, right) in enumerate(columns):
            if left > len(line.shown) and number:
                break
            if number + 1 == len(columns):
                slot = line.slot(left, len(line.shown), None)
            else:
                slot = line.slot(left, columns[number + 1][0], right - left)
            cells.setdefault(number, []).append(slot)
    if len(cells) > 1:  # a line that stops short is blank in the later cells, and ends their paragraphs
        blank = [line.places[-1] for line in lines if not line.shown]
        cells[len(cells) - 1] = sorted([*cells[len(cells) - 1], *(Slot(at, at, None) for at in blank)], key=_start)
    return list(cells.values())


def _start(slot: Slot) -> int:
    return slot.start
