"""The plain slips: those that any reader sees at once, so that their writers fix them before anyone commits them.

Real slips cannot teach these, so they are planted, each kind at the places where grammar makes it certain.
"""

from collections import defaultdict
from collections.abc import Callable, Collection
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags
from confusible._candidates.candidate import NEAR_SOUND, SAME_SOUND, TAUGHT_TOGETHER
from confusible._classes import words_of
from confusible._tokens import EDGE, NUMBER

from ..candidates.pairs import Kind, Pairs
from ..words.forms import is_verb, paradigms

Among = Callable[[Collection[str]], Flags]  # [token] whether it is one of some words
Wanted = Callable[[str, str, Kind], bool]  # of what is written, what is meant, and how they are related


class Plain(NamedTuple):
    name: str
    wanted: Wanted
    chance: float  # that the tagger sees it at a place that allows it, beyond the pair's usual rate. It may be 0
    after: Collection[str] | None = None  # one of these must come before, perhaps with some of `across` between
    across: Collection[str] = words_of("adverb")
    before: Collection[str] | None = None  # one of these must come next
    habit: float = 0.0  # of the uses of the word before, the least share in which this word follows it
    habit_of_next: float = 0.0  # and of those of the next word, the least in which this word comes before it
    evenly: bool = False  # it has many pairs, and each must be seen, so a rare word slips more often than a common one

    def places(self, among: Among, added: bool) -> Flags:
        """[token] whether the slip may be made at it; or just before it, if the slip is an `added` word."""
        found = np.roll(among(self.before), 0 if added else -1) if self.before is not None else ~among(())
        if self.after is not None:
            cued, between = np.roll(among(self.after), 1), among(self.across)
            for _ in range(2):
                cued |= np.roll(cued & between, 1)
            found &= cued
        return found

    def slips(self, pairs: Pairs) -> dict[str, list[str]]:
        """What may be written for each thing that is meant."""
        found = defaultdict(list)
        for (written, meant), kind in pairs.items():
            if (kind.rule != "neighbour" or self.evenly) and self.wanted(written, meant, kind):
                found[meant].append(written)
        return dict(found)


def _changing(*changes: str) -> Wanted:
    return lambda _, __, kind: not kind.changes.isdisjoint(changes)


def _among(*words: str) -> Wanted:
    return lambda written, meant, _: written in words and meant in words


def _missing(words: Collection[str]) -> Wanted:
    return lambda written, meant, _: not written and meant in words


def _extra(*words: str) -> Wanted:
    return lambda written, meant, _: not meant and written in words


def _agreement(written: str, meant: str, kind: Kind) -> bool:
    if "be" in (written, meant) or written in ("am", *_DETERMINERS):
        return False
    return not kind.changes.isdisjoint(("VB>VBZ", "VBZ>VB", "VBP>VBZ", "VBZ>VBP", "one>many", "many>one"))


def _of_an_auxiliary(written: str, meant: str, kind: Kind) -> bool:
    return _agreement(written, meant, kind) and meant.split()[-1] in words_of("be", "have", "do", "contracted is")


def _to_singular(written: str, meant: str, kind: Kind) -> bool:
    singular = meant in words_of("singular verb") or "VB>VBZ" in kind.changes
    return _agreement(written, meant, kind) and singular


def _to_plural(written: str, meant: str, kind: Kind) -> bool:
    return _agreement(written, meant, kind) and meant in words_of("plural verb")


def _of_no_noun(written: str, meant: str, kind: Kind) -> bool:
    nouns = any(forms[meant] & {"NN", "NNS"} for forms in paradigms(meant))
    return _agreement(written, meant, kind) and not nouns


def _of_an_object(written: str, meant: str, kind: Kind) -> bool:
    return "case" in kind.changes and meant in words_of("only an object", "stands for a possession")


def _adjective_for_adverb(written: str, meant: str, kind: Kind) -> bool:
    return "adverb" in kind.changes or ("derived" in kind.changes and meant.endswith("ly"))


def _closed_up(written: str, meant: str, kind: Kind) -> bool:
    verb, _, particle = meant.partition(" ")
    return kind.rule == "split-join" and particle in words_of("particle") and is_verb(verb) and " " not in written


def _split_verb(written: str, meant: str, kind: Kind) -> bool:
    return kind.rule == "split-join" and " " in written and " " not in meant and is_verb(meant)


def _akin(kinship: int, but: int = 0) -> Wanted:
    return lambda _, __, kind: bool(kind.kinship & kinship) and not kind.kinship & but


_DETERMINERS = ("this", "these", "that", "those", "another", "other", "much", "many", "itself", "themselves")
_SUBJECTS = words_of("subject pronoun")
_INVERTED = _SUBJECTS | words_of("adverb")
_NOT_BARE = _changing("VBZ>VB", "VBD>VB", "VBN>VB")
_NUMBER = _changing("NN>NNS", "NNS>NN")
_HAVE = words_of("have", "contracted have")
_BE = words_of("be", "contracted is", "contracted are", "contracted am")
_PREPOSITIONS = ("of", "on", "to", "for", "with", "at", "in", "about", "from")
_AFTER_A_VERB_PHRASE = words_of("preposition", "conjunction", "subordinator") | {".", ",", "?", "!", "to"}
_NOUN_PHRASE = words_of("article", "possessive", "demonstrative", "only an object") | {NUMBER}

_KINDS = (
    Plain("a pronoun and its verb", _agreement, 0.03, _SUBJECTS),
    Plain("a noun and its auxiliary", _of_an_auxiliary, 0.04),
    Plain("a noun and its verb", _of_no_noun, 0.06),
    Plain("a question", _of_an_auxiliary, 0.15, words_of("wh-word") - {"which", "who"} | {EDGE, '"'}, ()),
    Plain("after there", _agreement, 0.2, ("there",)),
    Plain("a determiner", _among(*_DETERMINERS), 0.02),
    Plain("a noun's number", _NUMBER, 0.05, words_of("singular determiner", "plural determiner"), ()),
    Plain("after do", _NOT_BARE, 0.12, words_of("do"), _INVERTED),
    Plain("after a modal verb", _NOT_BARE, 0.04, words_of("modal", "contracted will"), _INVERTED),
    Plain("after to", _NOT_BARE, 0.01, ("to",)),
    Plain("after have", _changing("VB>VBN", "VBD>VBN"), 0.08, _HAVE, _INVERTED),
    Plain("after be", _changing("VB>VBN", "VBD>VBN", "VB>VBG"), 0.03, _BE),
    Plain("been and being", _among("been", "being"), 0.1),
    Plain("after a preposition", _changing("VB>VBG"), 0.15, words_of("preposition"), ("not",)),
    Plain("after the preposition to", _changing("VB>VBG"), 0.3, ("to",), ()),
    Plain("a comparative", _changing("JJ>JJR", "JJS>JJR"), 0.15, before=("than",)),
    Plain("an adverb", _adjective_for_adverb, 0.25, before=_AFTER_A_VERB_PHRASE),
    Plain("a pronoun's case", _changing("case"), 0.012),
    Plain("an object's case", _of_an_object, 0.12),
    Plain("a possessive", _changing("NNS>NN's", "no word>NN's"), 0.08),
    Plain("no word", _changing("no word>VBD", "no word>NNS"), 0.002),
    Plain("a rare word", _changing("rare word>VBD", "rare word>NNS"), 0.004),
    Plain("a classic", _akin(TAUGHT_TOGETHER), 0.012, evenly=True),
    Plain("a homophone", _akin(SAME_SOUND | NEAR_SOUND, TAUGHT_TOGETHER), 0.004, evenly=True),
    Plain("a verb in two", _split_verb, 0.02, words_of("before a verb")),
    Plain("a verb in two before its object", _split_verb, 0.02, before=words_of("before an object")),
    Plain("them for their", lambda written, meant, _: (written, meant) == ("them", "their"), 0.008),
    Plain("a missing have", _missing(("have", "has")), 0.1, _SUBJECTS, before=("been",)),
    Plain("a missing to", _missing(("to",)), 0.005),
    Plain("a missing be", _missing(("am", "is", "are", "be", "been", "was", "were")), 0.02),
    Plain("a missing am", _missing(("am",)), 0.08),
    Plain("a missing article", _missing(("a", "an")), 0.05, _BE | _HAVE | words_of("only an object")),
    Plain("an extra to", _extra("to"), 0.02, words_of("modal")),
    Plain("an extra is", _extra("is"), 0.02, words_of("contracted is"), ()),
    Plain("an extra are", _extra("are"), 0.02, words_of("contracted are"), ()),
    Plain("an extra am", _extra("am"), 0.02, words_of("contracted am"), ()),
    Plain("an extra have", _extra("have"), 0.02, words_of("contracted have"), ()),
    Plain("an extra will", _extra("will"), 0.02, words_of("contracted will"), ()),
    Plain("an extra would", _extra("would"), 0.02, words_of("contracted would"), ()),
    # Narrow parts of other kinds, which the verdict would see too seldom.
    Plain("he and its verb", _to_singular, 0, ("he", "she")),
    Plain("it and its verb", _to_singular, 0, ("it",)),
    Plain("be for am, is or are", lambda written, meant, _: written == "be" and meant in _BE, 0, _SUBJECTS, ()),
    Plain("a missing do", _missing(("do", "does")), 0, _SUBJECTS, (), ("not",)),
    Plain("a past after have", _changing("VBD>VBN"), 0, _HAVE, _INVERTED),
    Plain("the case after and", _changing("case"), 0, ("and",), ()),
    Plain("the case before and", _changing("case"), 0, (EDGE,), (), ("and",)),
    Plain("the case at the end", _of_an_object, 0, before=(".", "?", "!")),
    Plain("a question about a noun", _of_an_auxiliary, 0, (EDGE, '"'), (), words_of("article", "possessive")),
    Plain("a word that takes to", _changing("VB>VBG"), 0, words_of("takes the preposition to"), ("to",)),
    Plain("the case after a preposition", _changing("case"), 0, words_of("preposition") | {"to"}, ()),
    Plain("an article that a noun needs", _missing(("a", "an")), 0, habit_of_next=0.3),
    Plain("a possessive that is no word", _changing("no word>NN's"), 0),
    Plain("a closed verb", _closed_up, 0, words_of("before a verb")),
    Plain("a closed verb that opens a clause", _closed_up, 0, (EDGE, ",", "and")),
)


def plain_kinds(pairs: Pairs) -> list[Plain]:
    """Some go by open classes, which the pairs tell."""

    def meant_by(*changes: str) -> frozenset[str]:
        return frozenset(meant for (_, meant), kind in pairs.items() if not kind.changes.isdisjoint(changes))

    verbs = meant_by("VBG>VB", "VBG>VBZ", "VBG>VBN", "VBG>VBD") - words_of("be", "have", "do", "modal")
    plurals, bare = meant_by("NN>NNS"), meant_by("VBG>VB") - words_of("be", "have", "do")
    irregular = {word for word in plurals if word.isalpha() and not word.endswith("s")}
    subjects = meant_by("NNS>NN", "NN>NNS") | words_of("article", "possessive", "demonstrative")
    return [
        *_KINDS,
        Plain("after do and a noun", _NOT_BARE, 0.25, words_of("do"), subjects),
        Plain("a verb that may be a noun", _agreement, 0.03, subjects - words_of("article", "possessive"), ()),
        Plain("a singular verb after a plural", _to_singular, 0.3, plurals),
        Plain("a plural verb after a singular", _to_plural, 0.2, meant_by("NNS>NN") - plurals),
        Plain("an extra to after an object", _extra("to"), 0.2, words_of("only an object"), (), bare),
        Plain("am before a verb", _extra("am"), 0.01, ("i",), (), bare),
        Plain("is before a verb", _extra("is"), 0.01, words_of("singular subject"), (), meant_by("VBG>VBZ") & verbs),
        Plain("an irregular plural and its verb", _agreement, 0, frozenset(irregular)),
        Plain("a plural and its auxiliary", _of_an_auxiliary, 0, words_of("article", "possessive"), plurals),
        Plain("a missing preposition", _missing(_PREPOSITIONS), 0.02, verbs, (), _NOUN_PHRASE),
        Plain("a missing fixed preposition", _missing(_PREPOSITIONS), 0, verbs, (), _NOUN_PHRASE, habit=0.5),
        Plain("an extra preposition", _extra(*_PREPOSITIONS), 0.04, verbs, (), _NOUN_PHRASE),
        Plain("an extra more", _extra("more"), 0.03, _BE, words_of("intensifier", "measure"), meant_by("JJ>JJR")),
        Plain("an extra most", _extra("most"), 0.02, ("the",), (), meant_by("JJ>JJS")),
    ]
