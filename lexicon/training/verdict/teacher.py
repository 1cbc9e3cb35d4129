"""A second opinion from RoBERTa, which is far too large to ship: how much better does a sentence read once fixed?

Unlabelled text has real errors, and they are most of what a good verdict flags there. To count them as correct text
would teach it to keep quiet, so the teacher is asked about the cases that look most like slips.
"""

import json
import logging
import os
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import torch

from confusible._arrays import Floats
from confusible._checking.wording import spelled
from confusible._tokens import PLACEHOLDER

from ..networks.frozen import Frozen
from ..networks.learning import PRECISION, keep_freed_memory
from .cases import Spot

MODEL = "FacebookAI/roberta-base"

_CONTEXT = 11  # words on each side
_TOKENS_AT_A_TIME, _QUESTIONS_AT_A_TIME = 1_500, 1_000

Question = tuple[str, str, str]  # the text before a span, the span, and the text after it

log = logging.getLogger(__name__)


class Teacher:
    """Its answers are kept in a file, so that none is worked out twice."""

    def __init__(self, answers: Path) -> None:
        self._path, self._answers = answers, dict[Question, float]()
        for line in answers.read_text(encoding="utf-8").split("\n")[:-1] if answers.exists() else ():
            before, span, after, score = json.loads(line)
            self._answers[before, span, after] = score

    def scores(self, spots: Sequence[Spot]) -> Floats:
        """[spot, as written or fixed] the log likelihood of the words in question."""
        questions = [_questions(spot) for spot in spots]
        new = list(dict.fromkeys(one for pair in questions for one in pair if one not in self._answers))
        for at in range(0, len(new), _QUESTIONS_AT_A_TIME):
            log.info("asking the teacher: %d of %d", at, len(new))
            some = new[at : at + _QUESTIONS_AT_A_TIME]
            answers = dict(zip(some, self._ask(some), strict=True))
            self._answers |= answers
            with self._path.open("a", encoding="utf-8") as file:
                file.writelines(json.dumps([*question, score]) + "\n" for question, score in answers.items())
        return np.array([[self._answers[one] for one in pair] for pair in questions]).reshape(-1, 2)

    @cached_property
    def _model(self) -> tuple[Any, Any]:
        from transformers import AutoModelForMaskedLM, AutoTokenizer

        keep_freed_memory()
        model = AutoModelForMaskedLM.from_pretrained(MODEL, dtype=PRECISION).eval()
        for name, part in list(model.roberta.encoder.named_modules()):
            if isinstance(part, torch.nn.Linear):
                model.roberta.encoder.set_submodule(name, Frozen(part.weight, part.bias))
        return AutoTokenizer.from_pretrained(MODEL), model

    def _ask(self, questions: Sequence[Question]) -> list[float]:
        """Each piece of a span is hidden in turn, with the later pieces of its word."""
        tokenizer, wanted = self._model[0], dict[tuple[tuple[int, ...], int], list[tuple[int, int]]]()
        for number, question in enumerate(questions):
            before, span, after = (tokenizer.encode(part, add_special_tokens=False) for part in question)
            opens = [piece.startswith("Ġ") for piece in tokenizer.convert_ids_to_tokens(span)] + [True]
            for at, piece in enumerate(span):
                end = opens.index(True, at + 1)
                hidden = [*span[:at], *[tokenizer.mask_token_id] * (end - at), *span[end:]]
                ids = (tokenizer.bos_token_id, *before, *hidden, *after, tokenizer.eos_token_id)
                wanted.setdefault((ids, 1 + len(before) + at), []).append((number, piece))
        totals = [0.0] * len(questions)
        for key, logs in self._predictions(sorted(wanted, key=lambda key: len(key[0]))):
            for number, piece in wanted[key]:
                totals[number] += float(logs[piece])
        return totals

    def _predictions(self, inputs: list[tuple[tuple[int, ...], int]]) -> Iterator[tuple[Any, torch.Tensor]]:
        tokenizer, model = self._model
        torch.set_num_threads(os.cpu_count() or 1)
        while inputs:
            size = max(1, _TOKENS_AT_A_TIME // len(inputs[0][0]))
            some, inputs = inputs[:size], inputs[size:]
            width = len(some[-1][0])
            ids = torch.tensor([[*one, *[tokenizer.pad_token_id] * (width - len(one))] for one, _ in some])
            with torch.inference_mode():
                states = model.roberta(ids, attention_mask=ids != tokenizer.pad_token_id).last_hidden_state
                logs = model.lm_head(states[range(len(some)), [place for _, place in some]]).float().log_softmax(1)
            yield from zip(some, logs, strict=True)


def _questions(spot: Spot) -> tuple[Question, Question]:
    text, (start, end), (first, last) = spot.prose.paragraph.text, spot.span, spot.sentence
    before, written, after = text[first:start], text[start:end], text[end:last]
    meant = spelled(spot.candidate.meant)
    if written[:1].isupper() and written != "I":
        meant = meant[:1].upper() + meant[1:]
    head, tail = (part.replace(PLACEHOLDER, "X").replace("’", "'").split() for part in (before, after))
    head, tail, spans = head[-_CONTEXT:], tail[:_CONTEXT], [[written.replace("’", "'")], [meant]]
    glued = before[-1:].strip() != "", after[:1].strip() != "" and end > start
    if not (written and meant):  # nothing has no likelihood, so the word after it speaks too
        spans, tail, glued = [[*span, *tail[:1]] for span in spans], tail[1:], (glued[0], False)
    lead, trail = " ".join(head), " " * (not glued[1] and bool(tail)) + " ".join(tail)
    found = [" ".join(" ".join(span).split()) for span in spans]
    if not head:
        found = [span[:1].upper() + span[1:] if text[first].isupper() else span for span in found]
    as_written, fixed = ((lead, " " * (bool(head) and not glued[0]) + span, trail) for span in found)
    return as_written, fixed
