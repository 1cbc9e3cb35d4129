"""Damage and reach, for some files."""

import contextlib
import io
import subprocess
from dataclasses import dataclass, field
from itertools import zip_longest

from confusible._cli.main import main
from tests.benchmarks.damage.planting import (
    MARK,
    QUOTED_MARK,
    SLIPS,
    WORD,
    every_word_changed,
    places_for_phrases,
    planted,
)
from tests.benchmarks.damage.values import VIEWS as OF_DATA
from tests.benchmarks.damage.view import View

_REJECTED = (SyntaxError, ValueError, RecursionError, subprocess.CalledProcessError)


@dataclass
class Tally:
    files: int = 0
    chances: int = 0  # the slips, or the words, in what the other parser takes for prose
    taken: int = 0
    damage: dict = field(default_factory=dict)  # by file: the first difference

    def compare(self, name, before, text, view):
        """The view after a change."""
        self.files += 1
        try:
            after = view(text)
        except _REJECTED as error:
            self.damage[name] = f"it no longer parses: {error}"
            return before
        if before.structure != after.structure:
            pair = next(pair for pair in zip_longest(before.structure, after.structure) if pair[0] != pair[1])
            self.damage[name] = "{!r:.300} became {!r:.300}".format(*pair)
        return after


def with_slips(files, format, view, folder):
    """Plant slips in copies of the files, and run `fix --yes` on them."""
    tally, copies = Tally(), {}
    for number, file in enumerate(files):
        with contextlib.suppress(*_REJECTED):  # the other parser does not take every file
            text = file.read_text("utf-8")
            text = planted(text, places_for_phrases(text, format, view), in_names=format not in OF_DATA)
            copy = folder / f"{number}{file.suffix}"
            copies[file] = copy, view(text)
            copy.write_text(text, "utf-8")
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO())):
        main(["fix", "--yes", "--language", format, *(str(copy) for copy, _ in copies.values())])
    for file, (copy, before) in copies.items():
        after = tally.compare(file, before, copy.read_text("utf-8"), view)
        slips, left = (sum(map(one.prose.count, SLIPS)) for one in (before, after))
        tally.chances, tally.taken = tally.chances + slips, tally.taken + slips - left
    return tally


def with_every_word(files, format, view):
    tally = Tally()
    for file in files:
        try:
            before = view(text := file.read_text("utf-8"))
        except _REJECTED:
            continue
        words = WORD.findall(
            tally.compare(file, before, every_word_changed(text, format), view).prose.replace(QUOTED_MARK, MARK)
        )
        tally.chances, tally.taken = tally.chances + len(words), tally.taken + sum(one.endswith(MARK) for one in words)
    return tally


def with_every_held_word(files, format, view):
    """As if a person chose a fix for each word of each literal and source text. Nothing else may change in them."""

    def without_marks(text):
        structure, prose = view(text)
        return View([one.replace(QUOTED_MARK, "") if isinstance(one, str) else one for one in structure], prose)

    tally = Tally()
    for file in files:
        try:
            before = without_marks(text := file.read_text("utf-8"))
        except _REJECTED:
            continue
        changed = every_word_changed(text, format, held=True)
        tally.compare(file, before, changed, without_marks)
        tally.taken += changed.count(MARK) - text.count(MARK)
    return tally
