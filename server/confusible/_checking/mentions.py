"""The words that a sentence talks about, or uses as names, so that its grammar says nothing of them."""

from collections.abc import Sequence

import numpy as np

from confusible._arrays import Flags
from confusible._checking.passages import Passage
from confusible._classes import has
from confusible._language import Language
from confusible._scoring.default.marks import FINITE, Marks
from confusible._tokens import LOWER, PLACEHOLDER, SYMBOL, Tokens

_QUOTES = ('"', "'")
_SMALL_WORD, _COMMON_WORD = 2e-4, 2e-5  # of all tokens
_LETTERS = "bcdefghjklmnopqrstuvwxyz"  # those that are no words
_NO_NOUN = ("-s form", "preposition", "conjunction", *FINITE)


def set_mentions_apart(language: Language, tokens: Tokens, passages: Sequence[Passage]) -> Flags:
    """[token] whether it is one. A small one would suit none of its neighbours, so it becomes a placeholder."""
    found, stressed = _quoted(tokens), _emphasised(tokens, passages)
    shares = np.zeros(len(tokens))
    if words := [(tokens.words.texts[word],) for word in tokens.ids[found | stressed].tolist()]:
        shares[found | stressed] = np.array(language.stack.count(words)) / language.stack.size
    names = np.zeros(len(tokens), bool)
    if language.bundled:
        marks = Marks(language, tokens)
        names = _keywords(marks) | _variables(marks) | _letter_i(marks) | _index_i(marks)
        if stressed.any():
            stressed &= (shares < _COMMON_WORD) | _talked_about(marks, stressed, shares > _SMALL_WORD)
    alone = ~np.roll(found, 1) & ~np.roll(found, -1)
    if (hidden := names | (((found & alone) | stressed) & (shares > _SMALL_WORD) & (tokens.shapes != SYMBOL))).any():
        tokens.ids[hidden], tokens.shapes[hidden] = tokens.words.add(PLACEHOLDER), SYMBOL
    return np.asarray(found | stressed | names)


def _quoted(tokens: Tokens) -> Flags:
    """One word, or one of two, between quotation marks."""
    marks, words, found = tokens.among(_QUOTES), tokens.shapes != SYMBOL, np.zeros(len(tokens), bool)
    opening = marks & (tokens.spaced | np.roll(~words, 1)) & ~np.roll(tokens.spaced, -1) & np.roll(words, -1)
    closing, stop = marks & ~tokens.spaced, tokens.among((",", "."))
    second = np.roll(words | stop, -2) & np.roll(closing, -3)  # American style has the stop inside: "their,"
    found[np.flatnonzero(opening & (np.roll(closing, -2) | second)) + 1] = True
    found[np.flatnonzero(opening & second) + 2] = True
    return found


def _emphasised(tokens: Tokens, passages: Sequence[Passage]) -> Flags:
    """In italics or bold all by itself."""
    found = np.zeros(len(tokens), bool)
    for number, passage in enumerate(passages):
        if passage.emphasis:
            first, last = tokens.paragraphs.searchsorted([number, number + 1]).tolist()
            for start, end in passage.emphasis:
                inside = (tokens.starts[first:last] >= start) & (tokens.ends[first:last] <= end)
                words = np.flatnonzero(inside & (tokens.shapes[first:last] != SYMBOL))
                found[first + words] |= len(words) == 1
    return found


def _talked_about(marks: Marks, stressed: Flags, small: Flags) -> Flags:
    """Emphasis is mere stress, unless the sentence is about words, or the word stands as a name or a label would."""
    tokens = marks.tokens

    def in_sentence(flags: Flags) -> np.ndarray:
        return np.bincount(tokens.sentence_starts, flags)[tokens.sentence_starts]

    apart = stressed & small & ~np.roll(stressed, 1)  # two such words are being compared, unless they are one phrase
    found = (in_sentence(has(marks.bits, "about words")) > 0) | (small & (in_sentence(apart) > 1))
    found |= (tokens.ends - tokens.starts == 1) | (tokens.shapes != LOWER) | np.roll(has(marks.bits, "article"), 1)
    return np.asarray(found | (np.roll(marks.stops, 1) & np.roll(marks.stops | has(marks.bits, *FINITE), -1)))


def _keywords(marks: Marks) -> Flags:
    """The this pointer, a for loop."""
    bits = marks.bits
    return has(bits, "keyword") & np.roll(has(bits, "article"), 1) & np.roll(has(bits, "names a keyword"), -1)


def _variables(marks: Marks) -> Flags:
    """An `a` that no noun follows, where other letters are variables too, or where it must be a subject or an
    object: it takes a as input."""
    tokens, bits = marks.tokens, marks.bits
    found = (
        tokens.among(("a",))
        & np.roll(has(bits, *_NO_NOUN) | marks.stops, -1)
        & np.roll(tokens.spaced | marks.stops, -1)
    )
    letters = tokens.among(_LETTERS) & tokens.spaced & np.roll(tokens.spaced | marks.stops, -1)
    for place in np.flatnonzero(found).tolist():
        first, last = tokens.sentence_starts[place], tokens.sentence_ends[place]
        found[place] = letters[first:last].any() or _is_subject(marks, place)
    is_object = np.roll(has(bits, "bare verb", "-s form") & ~has(bits, *FINITE), 1) & np.roll(tokens.among(("as",)), -1)
    return np.asarray(found | (tokens.among(("a",)) & is_object))


def _letter_i(marks: Marks) -> Flags:
    """Before a verb in -s, an `i` is an index if its sentence has capitals, and an `I` may be a numeral: Part I."""
    tokens = marks.tokens
    found = tokens.among(("i",)) & np.roll(has(marks.bits, "-s form", "singular verb") & ~tokens.among(("was",)), -1)
    for place in np.flatnonzero(found).tolist():
        if tokens.shapes[place] == LOWER:
            found[place] = tokens.shapes[tokens.sentence_starts[place] + 1] != LOWER
        else:
            after_a_noun = has(marks.bits[place - 1], "noun") and not has(
                marks.bits[place - 1], "adverb", "subordinator"
            )
            found[place] = after_a_noun and (tokens.shapes[place - 1] != LOWER or _is_subject(marks, place))
    return found


def _index_i(marks: Marks) -> Flags:
    """Set i to n. With no verb beside it, it is no pronoun, and another lone letter shows that it is no typo."""
    tokens, bits = marks.tokens, marks.bits
    lone = (tokens.shapes == LOWER) & tokens.spaced & np.roll(tokens.spaced | marks.stops, -1)
    found = tokens.among(("i",)) & lone & ~np.roll(has(bits, *FINITE), 1)
    found &= np.roll(has(bits, "preposition", "conjunction", "subordinator") | tokens.among(("to",)) | marks.stops, -1)
    letters = (tokens.among(_LETTERS.replace("i", "")) & lone) | found
    for place in np.flatnonzero(found).tolist():
        found[place] = letters[tokens.sentence_starts[place] : tokens.sentence_ends[place]].sum() > 1
    return np.asarray(found)


def _is_subject(marks: Marks, place: int) -> bool:
    """If a equals zero; the speed a grows. Taken as an article, it would leave its clause with no verb."""
    bits, end = marks.bits, place + 1 + int(marks.stops[place + 1 :].argmax())
    opens = marks.stops[max(place - 3, 0)] or has(bits[place - 3], "subordinator")
    named = opens and has(bits[place - 2], "article") and has(bits[place - 1], "noun")
    if not (named or has(bits[place - 1], "subordinator", "counterfactual")) or not has(
        bits[place + 1], "-s form", *FINITE
    ):
        return False
    return bool(has(bits[place + 1], *FINITE) or not has(bits[place + 2 : end], "-s form", "past", *FINITE).any())
