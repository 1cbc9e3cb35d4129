"""What a writer's fingers did to turn the word that they meant into the one that they wrote."""

from typing import Literal, NamedTuple

VOWELS = "aeiouy"

_KEYS = {
    letter: (row, column + shift)
    for row, (letters, shift) in enumerate([("qwertyuiop", 0.0), ("asdfghjkl;'", 0.25), ("zxcvbnm", 0.75)])
    for column, letter in enumerate(letters)
}


class Edit(NamedTuple):
    kind: Literal["dropped", "added", "replaced", "swapped"]
    place: int  # where the two words first differ
    meant: str  # the letters that were meant there
    written: str  # and the letters written in their stead
    doubling: bool  # a letter was doubled, or one of a double letter was dropped


def _shared(first: str, second: str) -> int:
    """How many letters they begin with alike."""
    place, end = 0, min(len(first), len(second))
    while place < end and first[place] == second[place]:
        place += 1
    return place


def may_be_close(written: str, meant: str, most: int) -> bool:
    """A quick test that every pair passes which is so many edits apart. Between two edits, the letters are alike."""
    place = _shared(written, meant)
    ours, theirs = written[place:], meant[place:]
    end = _shared(ours[::-1], theirs[::-1])
    if max(len(ours), len(theirs)) - end <= 2 * most:
        return True
    return most > 1 and ours[2 : len(ours) - end - 2] in theirs


def single_edit(written: str, meant: str) -> Edit | None:
    """The one edit that turns `meant` into `written`, if one is enough."""
    place = _shared(written, meant)
    before, ours, theirs = written[max(place - 1, 0) : place], written[place:], meant[place:]
    if ours == theirs:
        return None
    if ours == theirs[1:]:
        return Edit("dropped", place, theirs[0], "", before == theirs[0])
    if ours[1:] == theirs and ours:
        return Edit("added", place, "", ours[0], before == ours[0])
    if ours[1:] == theirs[1:]:
        return Edit("replaced", place, theirs[0], ours[0], False)
    if ours[2:] == theirs[2:] and ours[:2] == theirs[1::-1]:
        return Edit("swapped", place, theirs[:2], ours[:2], False)
    return None


def edits_between(written: str, meant: str, most: int) -> list[Edit]:
    """The one or (if `most` allows) two edits that turn `meant` into `written`. Empty if those are not enough."""
    if only := single_edit(written, meant):
        return [only]
    if most < 2 or written == meant:
        return []
    place = _shared(written, meant)
    head, letter, rest = meant[:place], written[place : place + 1], meant[place:]
    for halfway in (head + rest[1::-1] + rest[2:], head + rest[1:], head + letter + rest, head + letter + rest[1:]):
        if (second := single_edit(written, halfway)) and (first := single_edit(halfway, meant)):
            return [first, second]
    return []


def adjacent_keys(first: str, second: str) -> bool:
    """Whether two letters touch on a QWERTY keyboard."""
    if first not in _KEYS or second not in _KEYS:
        return False
    (row, column), (other_row, other_column) = _KEYS[first], _KEYS[second]
    return abs(row - other_row) <= 1 and abs(column - other_column) <= 1


def regular_inflections(first: str, second: str) -> bool:
    """Whether two words one edit apart look like forms of one word: quarter/quarters, uses/used, take/taken."""
    short, long = sorted((first, second), key=len)
    if len(short) < 3:
        return False
    if len(short) == len(long):
        endings = {short[-2:], long[-2:]}
        same_stem = short[:-1] == long[:-1] and len(short) > 3
        return (same_stem and endings <= {"es", "ed", "en"}) or {short[:-3] + "man", short[:-3] + "men"} == {
            short,
            long,
        }
    if long == short + "s":
        return not short.endswith("s")
    return long == short + "d" and short.endswith("e")
