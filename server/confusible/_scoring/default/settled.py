"""The plainest slips, which grammar shows with little or no help from the context. Each always reaches a verdict.

The networks doubt them too little: they saw few, and took the dialect in their corpus for correct English.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._candidates.choices import Choices
from confusible._candidates.false_forms import is_false_form
from confusible._language import Language
from confusible._scoring.default.marks import FINITE, Marks, has
from confusible._tokens import CAPITALISED, EDGE_ID, LOWER, Tokens

# The features' names. What is only nearly settled has a correct twin, which the context must rule out: he sort of ran.
SETTLED, NEARLY_SETTLED = "grammar settles it", "grammar nearly settles it"

_ENDS = (".", "?", "!")
_VERBS = ("bare verb", "past", *FINITE)
_ALSO_A_PARTICIPLE = ("ed", "got", "trod")  # endings. The lexicon lacks a verb's second participle, such as `betted`
_SHORTEST_NAME = 3  # letters. A shorter one may be a symbol


class Fault(NamedTuple):
    places: Ints
    due: tuple[str, ...]  # a word of one of these classes belongs at each place
    sign: str = SETTLED
    rule: str = "word-form"


_found: WeakKeyDictionary[Tokens, list[Fault]] = WeakKeyDictionary()


def faults(marks: Marks) -> list[Fault]:
    """Only those that the text has. Every step of a check asks, so they are kept."""
    if marks.tokens not in _found:
        _found[marks.tokens] = [fault for fault in _faults(marks) if len(fault.places)]
    return _found[marks.tokens]


def _faults(marks: Marks) -> list[Fault]:
    openings = np.flatnonzero(marks.tokens.ids == EDGE_ID)[:-1] + 1
    seconds = openings[has(marks.bits[openings], "only a subject")] + 1
    third = marks.at(seconds + 1)
    negated = _is(marks, seconds, "not") & has(third, "bare verb") & ~has(third, "adverb")  # we not know
    return [
        Fault(_bare_after_he(marks, openings), ("-s form", "singular verb", "past"), NEARLY_SETTLED),
        Fault(seconds[_is(marks, seconds, "be")], ("finite be",), NEARLY_SETTLED),
        Fault(seconds[negated], ("do",), NEARLY_SETTLED, "missing-word"),
        Fault(_subject_after_a_verb(marks), ("only an object", "possessive"), NEARLY_SETTLED),
        Fault(_past_after_have(marks, openings), ("participle",)),
        Fault(_object_in_a_subject(marks, openings), ("only a subject",)),
        Fault(_subject_in_an_object(marks), ("only an object",)),
    ]


def settled_signs(language: Language, choices: Choices, marks: Marks) -> dict[str, Flags]:
    """[row] whether the candidate mends such a slip."""
    found = {SETTLED: np.zeros(len(choices), bool), NEARLY_SETTLED: _mends_a_false_form(language, choices)}
    for places, due, sign, rule in faults(marks):
        found[sign] |= np.isin(choices.starts, places) & has(marks.meant(choices), *due) & choices.of_rule(rule)
    return found


def _mends_a_false_form(language: Language, choices: Choices) -> Flags:
    """`brought` for `bringed`, or `boxes` for `boxs`. That writer did not mean `box`."""
    tokens = choices.tokens
    found = choices.of_rule("word-form") & ((tokens.shapes == LOWER) & ~language.know_each(tokens))[choices.starts]
    for row in np.flatnonzero(found).tolist():
        written, meant, *_ = choices.candidate(row)
        word = " ".join(written)
        found[row] = meant != (word.removesuffix("s"),) and is_false_form(language.english.table, word)
    return np.asarray(found)


def _is(marks: Marks, places: Ints, *words: str) -> Flags:
    return np.asarray(marks.tokens.among(words).take(places, mode="clip"))


def _past_an_adverb(marks: Marks, places: Ints) -> Ints:
    return np.asarray(places + has(marks.at(places), "adverb"))


def _bare_after_he(marks: Marks, openings: Ints) -> Ints:
    """He go; but not `he put`, `he further said` or `he need only ask`."""
    verbs = _past_an_adverb(marks, openings[_is(marks, openings, "he", "she")] + 1)
    word = marks.at(verbs)
    is_bare = has(word, "bare verb") & ~has(word, "past", "modal", "adverb", "open adverb", "preposition", "adjective")
    as_a_modal = _is(marks, verbs, "need", "dare") & has(marks.at(verbs + 1), "adverb", "bare verb")
    return verbs[is_bare & ~as_a_modal & ~_is(marks, verbs + 1, "-")]


def _past_after_have(marks: Marks, openings: Ints) -> Ints:
    """They have came, and where has he went; but not `whoever had it came`, or `we have rose bushes`."""
    have = has(marks.bits, "have") & ~marks.tokens.among(("having",))
    pronoun = has(marks.bits, "subject pronoun")
    firsts = openings + _is(marks, openings, "how", "what", "when", "where", "why")
    asked, stated = firsts[(have & np.roll(pronoun, -1))[firsts]], openings[(pronoun & np.roll(have, -1))[openings]]
    verbs = _past_an_adverb(marks, np.append(stated, asked) + 2)
    word, after = marks.at(verbs), marks.at(verbs + 1)
    in_a_compound = has(word, "noun") & has(after, "noun", "plural", "conjunction")
    verbs = verbs[has(word, "past") & ~has(word, "participle", "bare verb", "adjective") & ~in_a_compound]
    pasts = [marks.tokens.words.texts[word] for word in marks.tokens.ids[verbs].tolist()]
    return verbs.compress([not past.endswith(_ALSO_A_PARTICIPLE) for past in pasts])


def _subject_after_a_verb(marks: Marks) -> Ints:
    """Please help he; but not `so do they`, `"No," said she` or `see Part I`."""
    places = np.flatnonzero(has(marks.bits, "only a subject") & (marks.tokens.shapes == LOWER))
    before = marks.bits[places - 1]
    is_verb = has(before, "bare verb", "-s form", "past") & ~has(before, *FINITE) & ~marks.stops[places - 2]
    return places.compress((is_verb | has(before, "preposition")) & _is(marks, places + 1, *_ENDS))


def _is_one_person(marks: Marks, places: Ints) -> Flags:
    """A pronoun or a name."""
    tokens, at = marks.tokens, places.clip(0, len(marks.bits) - 1)
    named = (tokens.shapes[at] == CAPITALISED) & (tokens.ends[at] - tokens.starts[at] >= _SHORTEST_NAME)
    return np.asarray(named | has(marks.bits[at], "subject pronoun", "only an object") | _is(marks, at, "her"))


def _object_in_a_subject(marks: Marks, openings: Ints) -> Ints:
    """Him and his wife run it, and Tom and me went; but not `China and US agree`, or `Us and Them is a song`."""

    def after_person(firsts: Ints) -> Ints:
        described = has(marks.at(firsts), "article", "possessive") & has(marks.at(firsts + 1), "noun", "plural")
        described &= ~has(marks.at(firsts + 1), "adjective", "conjunction")
        return np.where(described, firsts + 2, firsts + _is_one_person(marks, firsts))

    shapes, joints = marks.tokens.shapes, after_person(openings)
    is_joined = (joints > openings) & _is(marks, joints, "and")
    firsts, seconds = openings[is_joined], joints[is_joined] + 1
    verbs, second = after_person(seconds), marks.bits[seconds]
    is_subject = (verbs > seconds) & has(marks.at(verbs), *_VERBS) & ~marks.stops.take(verbs + 1, mode="clip")
    is_small = has(second, "subject pronoun", "only an object", "article", "possessive")
    is_subject &= ~is_small | (shapes[seconds] == LOWER) | has(second, "always capital")
    first_is_wrong = (seconds == firsts + 2) & (shapes[firsts] <= CAPITALISED)
    first_is_wrong &= has(marks.bits[firsts], "only an object") | _is(marks, firsts, "her")
    return np.append(firsts[is_subject & first_is_wrong], seconds[is_subject & has(second, "only an object")])


def _subject_in_an_object(marks: Marks) -> Ints:
    """It is for Ann and I; between you and I. Elsewhere, `and` may begin a new clause."""
    places = np.flatnonzero(has(marks.bits, "only a subject"))
    places = places[_is(marks, places - 1, "and") & has(marks.at(places - 3), "preposition")]
    ends = _is(marks, places + 1, *_ENDS) | (_is(marks, places - 3, "between") & _is(marks, places + 1, ","))
    variable = _is(marks, places, "i") & (marks.tokens.shapes[places] == LOWER)
    return places.compress(ends & ~variable & _is_one_person(marks, places - 2))
