"""The questions of `confusible fix`."""

import shutil
import textwrap
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

from confusible._checking.finding import LocatedSlip
from confusible._checking.wording import spelled
from confusible._cli.keys import at_terminal, read_answer, read_line
from confusible._cli.repair import Repair
from confusible._cli.reports import one_line
from confusible._cli.terminal import complain, inert, plural, styled, width

_KEYS = {
    "y": ("yes", "write the first suggestion. A number writes that one"),
    "n": ("no", "leave it"),
    "e": ("edit", "type what to write"),
    "r": ("remember", "leave it, and add it to the baseline, so that it is not shown again"),
    "w": ("word", "leave it, and add the word to the config, so that it is never flagged"),
    "d": ("done", "leave the rest of this file"),
    "a": ("all", "write the first suggestion for this and all the rest"),
    "u": ("undo", "take back the last answer"),
    "q": ("quit", "leave the rest, and keep the answers so far"),
    "?": ("help", "show this"),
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


@dataclass(frozen=True)
class Question:
    repair: Repair
    finding: LocatedSlip

    @property
    def word(self) -> str | None:
        """The word that could be accepted for good."""
        return None if self.finding.rule in _NOT_ABOUT_A_WORD else spelled(self.finding.slip.candidates[0].written)


class Interview:
    def __init__(self, questions: list[Question]) -> None:
        self.questions = questions
        self.answers: list[Answer] = []  # to the first questions
        self._asked: list[int] = []  # the questions that undo goes back to
        self._last_key = ""

    def run(self, on_leaving: Callable[[Repair], None]) -> None:
        """`on_leaving` is called when the answers reach a file's end. After an undo, that can happen again."""
        while (at := len(self.answers)) < len(self.questions):
            try:
                if not self._step(at):
                    return
            except (EOFError, KeyboardInterrupt):  # what was accepted so far is still written
                print()
                complain("no answer, so the rest is left as it is. --yes and --diff ask nothing.", "note")
                return
            reached = self.questions[len(self.answers) :][:1]
            if len(self.answers) > at and reached and reached[0].repair is not self.questions[at].repair:
                on_leaving(self.questions[at].repair)

    def answered(self) -> Iterator[tuple[Question, Answer]]:
        return zip(self.questions, self.answers, strict=False)

    def _step(self, at: int) -> bool:
        """Take one answer, and say whether to go on."""
        question, rest = self.questions[at], self.questions[at:]
        if question.word in {one.word for one, answer in self.answered() if answer is Leave.AS_A_WORD}:
            self.answers.append(Leave.AS_A_WORD)
            return True
        key, answer = self._ask(question, f"({at + 1}/{len(self.questions)})")
        if key == "u":
            del self.answers[self._asked.pop() :]
            return True
        self._asked.append(at)
        if key == "a":
            self.answers += [one.repair.suggested.get(one.finding, Leave.ONCE) for one in rest]
            if withheld := sum(one.finding in one.repair.withheld for one in rest):
                complain(f"leaving {plural(withheld, 'word')} that a set only shows for review", "note")
        elif key == "d":
            self.answers += [Leave.ONCE for one in rest if one.repair is question.repair]
        else:
            self.answers.append(answer)
        return key != "q"

    def _ask(self, question: Question, counter: str) -> tuple[str, Answer]:
        finding = question.finding
        print(one_line(question.repair.checked.job.name, finding), *_sentence(finding), sep="\n")
        for reason in question.repair.plan({finding: finding.suggestions[0]})[1].values():
            print(inert(f"{_INDENT}This fix cannot be made: {reason}"))
        numbered = {str(number): fix for number, fix in enumerate(finding.suggestions, 1)}
        answers: dict[str, Answer] = {"y": numbered["1"], **numbered, "r": Leave.REMEMBERED, "w": Leave.AS_A_WORD}
        keys = [key for key in _KEYS if (key != "w" or question.word) and (key != "u" or self._asked)]
        others = "".join(f', {number} for "{fix}"' for number, fix in list(numbered.items())[1:])
        prompt = styled(inert(f'{counter} Write "{numbered["1"]}"{others} [{",".join(keys)}]? '), "1;34")
        while True:
            previous, key = self._last_key, read_answer(prompt)
            key = self._last_key = _KEY_OF.get(key, key)
            if key == "?" or key not in (*keys, *numbered):
                print(*(f"{_INDENT}{key}  {_KEYS[key][1]}" for key in keys), sep="\n")
            elif key != "e":
                print()
                return key, answers.get(key, Leave.ONCE)
            elif typed := _typed(finding, after_yes=previous == "y"):
                print()
                return key, typed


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
