"""What is inside quotation marks. A speaker's grammar is not the writer's to mend."""

import re
from functools import cache

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._tokens import Tokens

_LONGEST = 1_500  # characters, so that a stray mark does not silence all that follows it
_MAY_OPEN = r"(?<![^\s(\[—–:].)"  # said of the mark that was just read: a search is quicker if it begins with that
_DOUBLE = rf"""(?:(?<=“)|(?<="){_MAY_OPEN}(?=[^\s"]))[^"“”]{{0,{_LONGEST}}}"""
_SINGLE = rf"(?<=[‘']){_MAY_OPEN}(?=[A-Z])(?:[^'‘’]|['’](?=\w)){{0,{_LONGEST}}}"
# The closing mark is optional: it may not be typed yet, and a speech of several paragraphs has only one.
_QUOTATION = re.compile(rf"""[“"‘'](?:{_DOUBLE}|{_SINGLE})""")
_RESUMED = {'"': "“", "“": "“", "'": "‘X", "‘": "‘X"}  # what opens a quotation of each kind, whatever follows


def quotations(text: str) -> list[tuple[int, int]]:
    """Their spans, each from its opening mark."""
    return [found.span() for found in _QUOTATION.finditer(text)]


def in_quotation(tokens: Tokens, places: Ints) -> Flags:
    @cache
    def spans(paragraph: int) -> list[tuple[int, int]]:
        lead = _RESUMED.get(tokens.open_quotes.get(paragraph, ""), "")
        return [(start - len(lead), end - len(lead)) for start, end in quotations(lead + tokens.texts[paragraph])]

    offsets = zip(tokens.paragraphs[places].tolist(), tokens.starts[places].tolist(), strict=True)
    return np.array([any(start < at < end for start, end in spans(paragraph)) for paragraph, at in offsets], bool)
