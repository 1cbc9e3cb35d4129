"""Whether a word takes `a` or `an`. That goes by its first sound, which the spelling tells only most of the time."""

import re

import numpy as np

from confusible._arrays import Floats, is_among
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._tokens import EDGE_ID, PLACEHOLDER, Tokens, fold

_NAMED_WITH_A_VOWEL = "aefhilmnorsx"  # letters, when an acronym is spelled out
_FIRST_PART = re.compile(r"[\d,]+|[A-Z]+(?![a-z])|[A-Za-z][a-z]*")  # of a number, a word or an identifier
_SPOKEN_WITH_A_VOWEL = re.compile(r"8|1[18](?:,?\d{3})*(?!\d)")  # eight, eleven, eighteen thousand
_SPOKEN_EITHER_WAY = re.compile(r"1[18]\d\d$|0")  # a thousand eight hundred, or eighteen hundred; zero, or oh
_PRONOUNCEABLE = re.compile(r"[fhlmnrs][aeiouy]|(?:f[lr]|s[chklmnptw]|s[cpt][hlr]|squ|rh)[aeiouy]")
_SURELY_A_VOWEL = re.compile(r"[aio]|e(?![uw])|un[^ai]")  # any other u may be spelled out: urllib
_INITIALS = re.compile(r"[fhlmnrsux]\.[a-z]\.")  # these may be read as the words that they stand for: a r.v.
_ENOUGH_USES, _RARE_SHARE = 8, 0.12  # for the corpus to say how a word is read, and to call the other reading a slip
_SKIPPED = ('"', "'", "(")


def article_for(language: Language, written: str, is_code: bool = False) -> str | None:
    """None if it reads both ways, or if there is no telling."""
    part = _FIRST_PART.match(written) if written[:2].isascii() else None
    if not part or _INITIALS.match(written):
        return None
    word = part[0].lower()
    if (
        part[0].isupper()
        and written[len(word) : len(word) + 1].isupper()
        and _said_both_ways(language, written[: len(word) + 1])
    ):
        return None  # the acronym may share its last letter with the next word: SQLite
    if not word[0].isalpha():
        return None if _SPOKEN_EITHER_WAY.match(word) else "an" if _SPOKEN_WITH_A_VOWEL.match(word) else "a"
    spelled_out = "an" if word[0] in _NAMED_WITH_A_VOWEL else "a"
    if len(word) == 1:
        return spelled_out
    if not part[0].isupper() and word in language.english.lexicon:
        return language.english.odd_articles.get(word, "an" if word[0] in "aeiou" else "a")
    if word.startswith(("one", "once")):  # oneof, oneshot
        return None
    if word[0] in "bcdgjkpqtvwyz" or (word[0] != "u" and _SURELY_A_VOWEL.match(word)):
        return spelled_out  # both readings agree
    return _by_use(language, word, part[0].isupper(), spelled_out, is_code)


def _said_both_ways(language: Language, acronym: str) -> bool:
    uses = language.stack.count([("a", acronym.lower()), ("an", acronym.lower())])
    return sum(uses) >= _ENOUGH_USES and min(uses) > _RARE_SHARE * sum(uses)


def _by_use(language: Language, word: str, capitals: bool, spelled_out: str, is_code: bool) -> str | None:
    with_a, with_an = language.stack.count([("a", word), ("an", word)])
    if with_a + with_an >= _ENOUGH_USES and not (capitals and word in language.english.lexicon):
        if min(with_a, with_an) > _RARE_SHARE * (with_a + with_an):
            return None
        usual = "a" if with_a > with_an else "an"
        # Whoever says the letters one by one is not wrong, if they make no word: an MST.
        is_letters = word[0] not in "ueo" and not _PRONOUNCEABLE.match(word)
        return None if is_letters and usual != spelled_out else usual
    if word[0] in "ueo":
        return "an" if _SURELY_A_VOWEL.match(word) and not capitals else None
    if _PRONOUNCEABLE.match(word):
        return "a" if not capitals and word[0] != "h" else None
    return spelled_out if capitals and not is_code else None  # any other may be short for a word: msg, HDR_SIZE


def sound(language: Language, choices: Choices) -> Floats:
    """[row] for a candidate `a` or `an`: 1 if it suits the next word, and -1 if it does not. Otherwise 0."""
    tokens, found = choices.tokens, np.zeros(len(choices))
    articles = is_among(choices.first_words, tokens.words.numbers(("a", "an"))) & (choices.lengths == 1)
    for row in np.flatnonzero(articles & language.bundled & (choices.written != np.arange(len(choices)))).tolist():
        after = int(choices.ends[row])
        if right := article_for(
            language, next_word(tokens, after), tokens.words.texts[tokens.ids[after]] == PLACEHOLDER
        ):
            found[row] = 1 if right == tokens.words.texts[choices.first_words[row]] else -1
    return found


def next_word(tokens: Tokens, place: int) -> str:
    if tokens.ids[place] == EDGE_ID or not tokens.spaced[place]:
        return ""
    place += fold(tokens.written(place)) in _SKIPPED
    if tokens.ids[place] == EDGE_ID:
        return ""
    return tokens.code_words.get((int(tokens.paragraphs[place]), int(tokens.starts[place]))) or tokens.written(place)
