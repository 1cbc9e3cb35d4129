"""The words that English writes twice on purpose."""

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._networks.fitted import Features
from confusible._scoring.default.marks import FINITE, Marks, has
from confusible._scoring.default.signs import is_doubled, opens_clause
from confusible._tokens import CAPITALISED, LOWER

_OPENS_A_PHRASE = ("subordinator", "subject pronoun", "article", "possessive", "demonstrative")
_TAKES_AN_INFINITIVE = 0.1  # of a word's uses come before `to`, if it is such a word as want or able
_OFTEN_JOINED = 0.004  # of a word's uses
_RARE = 5e-6  # of all tokens


def doubling_signs(language: Language, choices: Choices, marks: Marks) -> Features:
    stresses = has(marks.written(choices), "intensifier", "measure")  # the corpus has those where they are exempt
    rows, share = np.flatnonzero(is_doubled(choices) & ~stresses), np.zeros(len(choices))
    if words := [choices.tokens.words.texts[word] for word in choices.tokens.ids[choices.starts[rows]].tolist()]:
        alone, twice = (np.array(language.stack.count([(word,) * times for word in words])) for times in (1, 2))
        share[rows] = np.log1p(10_000 * twice / (alone + 1_000))
    return {"how often the corpus doubles it": share}


def doubled_on_purpose(language: Language, choices: Choices, marks: Marks) -> Flags:
    """[row] whether the candidate would take out or change one of two such words."""
    tokens, starts = choices.tokens, choices.starts
    repeats = tokens.ids == np.roll(tokens.ids, 1)
    rows = np.flatnonzero((repeats[starts] | repeats.take(starts + 1, mode="clip")) & (choices.rules > 0))
    found = np.zeros(len(choices), bool)
    if len(rows):
        firsts = starts[rows] - repeats[starts[rows]]
        found[rows] = _term(language, marks, firsts) | _emphasis(marks, firsts) | _two_phrases(language, marks, firsts)
    return found


def _term(language: Language, marks: Marks, firsts: Ints) -> Flags:
    """Mahi mahi, the toad Bufo bufo, or what is often written with a hyphen: a win win."""
    tokens, bits = marks.tokens, marks.bits[firsts]
    words = [tokens.words.texts[word] for word in tokens.ids[firsts].tolist()]
    uses = np.array(language.stack.count([(word,) for word in words]))
    joined = np.array(language.stack.count([(word, "-", word) for word in words]))
    # Any word has a capital where it opens a clause, so there only a rare one counts as a name.
    rare = (uses < _RARE * language.stack.size) & ~has(bits, "bare verb")
    is_noun = has(bits, "noun", "plural") | (bits == 0)  # the lexicon has no classes for its rarest words
    named = (tokens.shapes[firsts] == CAPITALISED) & is_noun & (rare | ~opens_clause(tokens, firsts))
    return np.asarray(named | (joined > _OFTEN_JOINED * uses) | ~language.know_each(tokens)[firsts])


def _emphasis(marks: Marks, firsts: Ints) -> Flags:
    """So so good, and far far away; but not `so so that`, or `as far far as`."""
    word, before, after = marks.bits[firsts], marks.bits[firsts - 1], marks.at(firsts + 2)
    found = (has(word, "intensifier") & ~has(after, *_OPENS_A_PHRASE)) | has(word, "doubled for effect")
    return np.asarray(found | (has(word, "measure") & ~has(before, "degree")))


def _two_thats(marks: Marks, firsts: Ints) -> Flags:
    """It was after that that we left; it is odd that that is so; we see that that server is down."""
    tokens, before, after = marks.tokens, marks.bits[firsts - 1], marks.at(firsts + 2)
    cleft = has(before, "preposition") & has(after, "subject pronoun", "article")
    # With no noun before it, the first is no relative pronoun, so the second is the verb's subject.
    subject = has(after, *FINITE) & has(before, "conjunction", "adjective", "bare verb", "-s form", "past")
    subject &= ~has(before, "noun", "plural", "demonstrative", "quantifier", "indefinite pronoun")
    points = has(after, "noun") & (tokens.shapes.take(firsts + 2, mode="clip") == LOWER)
    points &= ~has(after, "plural", "bare verb", "past", "-ing form", "adjective", *_OPENS_A_PHRASE)
    return np.asarray(tokens.among(("that",))[firsts] & (cleft | subject | points))


def _two_phrases(language: Language, marks: Marks, firsts: Ints) -> Flags:
    """One clause ends in the word, and the next begins with it: what it is is."""
    tokens, bits = marks.tokens, marks.bits
    word, before, after = bits[firsts], bits[firsts - 1], marks.at(firsts + 2)
    wh_word = marks.last(has(bits, "wh-word") | marks.stops, firsts)
    leads = marks.stops[wh_word - 1] | has(bits[wh_word - 1], "conjunction", "subordinator")
    is_subject = has(bits[wh_word], "wh-word") & leads & ~tokens.among(("when", "which"))[wh_word]
    is_subject &= (wh_word < firsts - 1) & (marks.last(has(bits, *FINITE), firsts) < wh_word)
    done = has(word, "do") & has(before, "subject pronoun") & ~tokens.among(("not",))[firsts + 2]

    # A preposition is stranded only in a relative clause: the folder that you move it to, or the folder you move it to.
    contact = has(bits, "subject pronoun") & np.roll(has(bits, "noun", "plural") | tokens.among(("that", "which")), 1)
    relative = marks.last(contact | has(bits, "wh-word"), firsts) > marks.last(marks.stops, firsts)
    stranded = relative & tokens.among(("to",))[firsts] & has(after, "bare verb")
    for at in np.flatnonzero(stranded).tolist():
        head = tokens.words.texts[tokens.ids[firsts[at] - 1]]
        alone, with_to, with_object = language.stack.count([(head,), (head, "to"), (head, "to", "the")])
        stranded[at] = with_to < _TAKES_AN_INFINITIVE * alone or with_object > _TAKES_AN_INFINITIVE * with_to
    return np.asarray((is_subject & has(word, "finite be", "do")) | _two_thats(marks, firsts) | done | stranded)
