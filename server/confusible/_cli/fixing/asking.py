"""One question of `confusible fix`, and its answer."""

import shutil
import textwrap
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from confusible._baseline.file import NAME as BASELINE
from confusible._checking.finding import LocatedSlip
from confusible._cli.fixing.keys import at_terminal, read_answer, read_line
from confusible._cli.repair import Repair
from confusible._cli.reports.plain import one_line
from confusible._cli.terminal import inert, styled, width

_KEYS = {
    "y": ("yes", "yes: make this fix. A number makes that fix instead"),
    "n": ("no", "no: leave it as it is"),
    "f": ("fix", "fix all: yes to this and all like it, in every file"),
    "k": ("keep", "keep all: no to this and all like it, in every file"),
    "e": ("edit", "edit: type the words to write"),
    "r": ("remember", f"remember: leave it, and note it in {BASELINE}, so that it is not shown again"),
    "w": ("word", "word: leave it, and add the word to the config file, so that it is never flagged"),
    "d": ("done", "done: leave the rest of this file"),
    "a": ("all", "all: yes to this and every other question, of any kind"),
    "u": ("undo", "undo: take back the last answer"),
    "q": ("quit", "quit: leave the rest, and keep the answers so far"),
    "?": ("help", "show this help"),
}
_KEY_OF = {name: key for key, (name, _) in _KEYS.items()} | {"h": "?"}
_NOT_ABOUT_A_WORD = ("missing-word", "extra-word")
_PUNCTUATION = " '’-.,;:!?/"  # in typed words. Other marks are markup somewhere, or end a string or a comment
_INDENT = "    "


class Leave(Enum):
    ONCE = auto()
    REMEMBERED = auto()
    AS_A_WORD = auto()


Answer = str | Leave  # what to write, or how to leave it


@dataclass(frozen=True, eq=False)
class Question:
    repair: Repair
    finding: LocatedSlip

    @property
    def word(self) -> str | None:
        """The word that could be accepted for good."""
        return None if self.finding.rule in _NOT_ABOUT_A_WORD else self.finding.pair[0]

    @cached_property
    def kind(self) -> tuple[str, bool]:
        """What all the questions like this one share."""
        return self.finding.kind, self.finding.for_review or bool(self.finding.held)


class Asker:
    def __init__(self) -> None:
        self._last_key = ""

    def ask(self, question: Question, alike: list[Question], counter: str, can_undo: bool) -> tuple[str, Answer]:
        """The key that was pressed, and its answer to this question. `alike` begins with the question itself."""
        finding = question.finding
        print(one_line(question.repair.checked.job.name, finding), *_sentence(finding), sep="\n")
        for reason in question.repair.plan({finding: finding.suggestions[0]})[1].values():
            print(inert(f"{_INDENT}This fix cannot be made: {reason}"))
        if finding.held:
            print(f"{_INDENT}Take care: {finding.held}.")
        if len(alike) > 1:
            print(inert(_INDENT + _offer(alike)))
        numbered = {str(number): fix for number, fix in enumerate(finding.suggestions, 1)}
        answers: dict[str, Answer] = {"y": numbered["1"], **numbered, "r": Leave.REMEMBERED, "w": Leave.AS_A_WORD}
        barred = {"w": not question.word, "u": not can_undo, "f": question.kind[1]}
        keys = [key for key in _KEYS if not barred.get(key)]
        listed = [key for key in keys if len(alike) > 1 or key not in ("f", "k")]
        best, *others = map(finding.action, finding.suggestions)
        choices = "".join(f", or {number} to {one[0].lower()}{one[1:]}" for number, one in enumerate(others, 2))
        prompt = styled(inert(f"{counter} {best}{choices} [{','.join(listed)}]? "), "1;34")
        while True:
            previous, key = self._last_key, read_answer(prompt)
            key = self._last_key = _KEY_OF.get(key, key)
            if key == "?" or key not in (*keys, *numbered):
                print(*(f"{_INDENT}{key}  {_KEYS[key][1]}" for key in listed), sep="\n")
            elif key != "e":
                print()
                return key, answers.get(key, Leave.ONCE)
            elif typed := _typed(finding, after_yes=previous == "y"):
                print()
                return key, typed


def _offer(alike: list[Question]) -> str:
    finding, files = alike[0].finding, len({one.repair for one in alike})
    where = f"in {files:,} files" if files > 1 else "in this file"
    keys = "k says no to all" if alike[0].kind[1] else "f says yes to all, k says no to all"
    return f"{len(alike):,} like this {where} ({finding.kind}): {keys}."


def _typed(finding: LocatedSlip, after_yes: bool) -> str | None:
    typed = read_line(inert(f'Instead of "{" ".join(finding.text.split())}", write (nothing to go back): '))
    if odd := [one for one in typed if one not in _PUNCTUATION and unicodedata.category(one)[0] not in "LMN"]:
        print(inert(f"{_INDENT}Only words can be written here: {odd[0]!r} might break the file."))
        return None
    return None if after_yes and typed.lower() == "s" and at_terminal() else typed  # the end of a whole "yes"


def _sentence(finding: LocatedSlip) -> Iterator[str]:
    """The prose of the whole sentence, wrapped to the terminal, with marks beneath the finding."""
    lead, word, trail = map(inert, (finding.shown_lead, " ".join(finding.text.split()), finding.shown_trail))
    gap = "\0" * width(word)  # kept whole, and never in inert text
    room = max(shutil.get_terminal_size().columns - 2 * len(_INDENT), 20)
    for line in textwrap.wrap(lead + gap + trail, room, break_long_words=False, break_on_hyphens=False):
        before, found, after = line.partition(gap)
        before = inert(_INDENT + before)  # wrapping may have brought a CI command to the start of a line
        yield before + (styled(word, "1;31") + after if found else "")
        if found:
            yield " " * width(before) + "^" * len(gap)
