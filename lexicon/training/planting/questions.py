"""Statements that are turned into questions, and keep the ending of their verb: `Did the train stopped?`."""

import re
from collections.abc import Iterable, Iterator

from confusible._candidates.table import CandidateTable
from confusible._classes import bits_of
from confusible._evaluation.labelled import Error, Row

from .swaps import sentences_of

_STATEMENT = re.compile(r"(?P<subject>(?:My|Our|Your|His|Her|The) [a-z]+) (?P<verb>[a-z]+)(?P<rest> [\w' ]{3,50})\.")
_NEVER_AFTER_DO = ("is", "was", "were", "has", "had", "does", "did")


def with_inflected_questions(rows: Iterable[Row], table: CandidateTable) -> Iterator[Row]:
    """The corpus has few questions whose subject is a noun."""
    for row in sentences_of(rows):
        if (found := _STATEMENT.fullmatch(row.text)) and (verb := found["verb"]) not in _NEVER_AFTER_DO:
            bare = [form[0] for form in table.forms_of(verb) if table.parts_of(form[0]) & bits_of("bare verb")]
            if len(bare) == 1 and table.parts_of(verb) & bits_of("past", "-s form"):
                opening = f"{'Does' if verb.endswith('s') else 'Did'} {found['subject'].lower()} "
                error = Error(len(opening), len(opening) + len(verb), bare[0], "a question")
                yield Row(f"{opening}{verb}{found['rest']}?", row.doc, (error,))
