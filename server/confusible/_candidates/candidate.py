"""One thing that a writer may have meant."""

from typing import NamedTuple

from confusible._settings.values import Phrase

AGAIN = "<again>"  # in the table, this stands for any word that repeats the one before it

# Why people confuse two words, as bits.
SAME_SOUND, NEAR_SOUND, TAUGHT_TOGETHER, IN_A_PHRASE = 1, 2, 4, 8
AKIN = SAME_SOUND | NEAR_SOUND | TAUGHT_TOGETHER


class Candidate(NamedTuple):
    written: Phrase  # empty for a missing word
    meant: Phrase  # empty for an extra one
    rule: str
    prior: float  # the log probability that a writer who means `meant` writes `written`
    odds: float = 0.0  # the log odds that `written` is this slip, before any context is read
    listed: bool = False  # the two are in one confusible set
    own: bool = False  # the pair comes from a user's sets or models
    note: str = ""
    by_decree: bool = False  # a user's set says to show it, whatever the context
    sensitivity: str = ""  # that of its set, if the set has its own
    kinship: int = 0
