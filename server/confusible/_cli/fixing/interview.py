"""The course of `confusible fix`: which question comes next, and which findings an answer settles."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from confusible._cli.fixing.asking import Answer, Asker, Leave, Question
from confusible._cli.repair import Repair
from confusible._cli.signals import interrupts
from confusible._cli.terminal import complain, plural


class Interview:
    def __init__(self, questions: list[Question]) -> None:
        self.questions = questions
        self._answers: dict[Question, Answer] = {}
        self._steps: list[list[Question]] = []  # what each answer settled, for undo
        self._asker = Asker()

    def run(self, on_settled: Callable[[Repair], None]) -> None:
        """`on_settled` is called for a file that has all its answers while others have not, and when undo ends that."""
        settled: dict[Repair, None] = {}
        while rest := [one for one in self.questions if one not in self._answers]:
            waiting = {one.repair for one in rest}
            before, settled = settled, {one.repair: None for one in self._answers if one.repair not in waiting}
            for repair in before | settled:
                if (repair in before) != (repair in settled):
                    on_settled(repair)
            try:
                if not self._step(rest):
                    return
            except (EOFError, KeyboardInterrupt, OSError):  # what was accepted so far is still written
                with suppress(OSError):
                    print()
                complain("no answer, so the rest is left as it is. --yes and --diff ask nothing.", "note")
                return

    def answered(self) -> Iterator[tuple[Question, Answer]]:
        return iter(self._answers.items())

    def _step(self, rest: list[Question]) -> bool:
        """Take one answer to the first of the open questions, and say whether to go on."""
        question = rest[0]
        alike = [one for one in rest if one.kind == question.kind]
        counter = f"({len(self._answers) + 1}/{len(self.questions)})"
        with interrupts(held=False):
            key, answer = self._asker.ask(question, alike, counter, can_undo=bool(self._steps))
        if key == "u":
            for one in self._steps.pop():
                del self._answers[one]
            return True
        answers: dict[Question, Answer]
        if key in ("a", "f"):
            answers = {
                one: one.repair.suggested.get(one.finding, Leave.ONCE) for one in (rest if key == "a" else alike)
            }
            if withheld := sum(one.finding.for_review for one in answers):
                complain(f"leaving {plural(withheld, 'word')} that a set only shows for review", "note")
            if held := sum(bool(one.finding.held) and not one.finding.for_review for one in answers):
                complain(f"leaving {plural(held, 'finding')} in strings that a program may depend on", "note")
        elif key == "k":
            answers = dict.fromkeys(alike, answer)
        elif key == "d":
            answers = {one: answer for one in rest if one.repair is question.repair}
        elif key == "w":
            answers = {one: answer for one in rest if one.word == question.word}
        else:
            answers = {question: answer}
        self._answers |= answers
        self._steps.append(list(answers))
        return key != "q"
