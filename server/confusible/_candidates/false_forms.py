"""A regular ending on a word that takes another: bringed, hitted, thiefs, trys."""

import math
import re

from confusible._candidates.candidate import Candidate
from confusible._candidates.table import CandidateTable
from confusible._classes import bits_of
from confusible._settings.values import Phrase

_PAST = re.compile(r"(\w{2,}([b-df-hj-np-tvxz]))\2?ed")
_PRIOR = math.log(1e-3)  # as for the false forms that the table has


def is_false_form(table: CandidateTable, word: str) -> bool:
    """For a word that no lexicon has. A plural of a noun that seldom takes one is none: jargon is full of those."""
    forms = table.forms_of(word)
    if word.endswith("s"):
        return any(len(form) == 1 and form != (word[:-1],) for form in forms)
    return bool(forms or unlisted_pasts(table, word))


def unlisted_pasts(table: CandidateTable, word: str) -> list[Candidate]:
    """For a word that no lexicon has. The table lacks a doubled letter (swimmed), and a past that is bare (hitted)."""
    found = _PAST.fullmatch(word)
    if not found or table.forms_of(word):
        return []
    stem = found[1][:-1] if found[1].endswith(found[2] * 2) else found[1]
    bare = bits_of("bare verb", "past")
    forms: list[Phrase] = [(stem,)] if table.parts_of(stem) & bare == bare else []
    forms += [form for form in table.forms_of(stem + "ed") if table.parts_of(form[0]) & bits_of("past", "participle")]
    return [Candidate((word,), form, "word-form", _PRIOR) for form in forms]
