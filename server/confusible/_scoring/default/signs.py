"""Signs, beside its context, that a word is meant as written or is not. None looks beyond the word's sentence."""

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._candidates.choices import Choices
from confusible._networks.fitted import Features
from confusible._settings.schema import RULES
from confusible._tokens import CAPITALISED, EDGE, HIDDEN, MIXED, NUMBER, PLACEHOLDER, SYMBOL, UPPER, Tokens

_OPENERS = (EDGE, '"', "'", "(", ":")
_CLOSERS = (".", "!", "?", '"', "'", ")", ":", HIDDEN)
_ALWAYS_CAPITAL = ("i", "i'd", "i'll", "i'm", "i've")
_NEIGHBOURS = {
    "an edge": (EDGE,),
    "code": (PLACEHOLDER,),
    "a number": (NUMBER, "1"),
    "a hyphen": ("-", "/"),
    "a quotation mark": ('"', "'"),
}
_GROUPS = {
    "the": ("the",),
    "a or an": ("a", "an"),
    "to": ("to",),
    "a form of be": ("be", "been", "is", "are", "was", "were"),
    "a personal pronoun": ("it", "you", "we", "they", "he", "she", "i"),
    "a conjunction": ("and", "or"),
    "a preposition": ("of", "in", "on", "at", "by", "for", "from", "with", "as", "into"),
    "a modal verb": ("can", "could", "will", "would", "may", "might", "must", "should"),
    "a determiner": ("this", "these", "those", "my", "your", "our", "their", "its", "any", "some", "each", "all"),
}

# A verb and its particle are closed up only as a noun, and no noun stands after these words, or before those.
PARTICLES = ("up", "out", "in", "on", "off", "down", "back", "over", "around", "through")
BEFORE_A_VERB = "to can can't cannot could will won't would should must may might please don't i you we they".split()  # noqa: SIM905
BEFORE_AN_OBJECT = ("a", "an", "the", "your", "my", "our", "their")


def opens_clause(tokens: Tokens, places: Ints) -> Flags:
    """Whether a word there would have a capital in any case."""
    return tokens.among(_OPENERS)[places - 1]


def is_doubled(choices: Choices) -> Flags:
    """[row] whether the candidate takes out a word that repeats the one before it."""
    return np.asarray(choices.of_rule("extra-word") & (choices.tokens.ids[choices.starts] == choices.context(-1)))


def is_closed(choices: Choices) -> Flags:
    """[row] whether the sentence ends as sentences do, and headings and labels do not."""
    return choices.tokens.among(_CLOSERS)[choices.tokens.sentence_ends[choices.starts] - 1]


def phrasal_verbs(choices: Choices) -> Features:
    tokens, alternatives = choices.tokens, choices.alternatives.ids[choices.which]
    closed_up = (choices.lengths == 2) & (choices.lengths[choices.written] == 1)
    closed_up &= np.isin(alternatives[:, min(1, alternatives.shape[1] - 1)], tokens.words.numbers(PARTICLES))
    return {
        "a phrasal verb is closed up": closed_up,
        "closed up where a verb is due": closed_up & tokens.among(BEFORE_A_VERB)[choices.starts - 1],
        "closed up before an object": closed_up & tokens.among(BEFORE_AN_OBJECT)[choices.ends],
    }


def kinds(choices: Choices) -> Features:
    """What sort of slip each candidate would be."""
    tokens, meant = choices.tokens, choices.first_words
    written = meant[choices.written]
    return {
        **{rule: choices.of_rule(rule) for rule in RULES if rule != "unknown-word"},
        "doubled": is_doubled(choices),
        "a or an for the other": choices.of_rule("word-form") & tokens.among(("a", "an"))[choices.starts],
        "a phrase is written": choices.lengths[choices.written] > 1,
        "a phrase is meant": choices.lengths > 1,
        **phrasal_verbs(choices),
        **{f"{name} is written": np.isin(written, tokens.words.numbers(group)) for name, group in _GROUPS.items()},
        **{f"{name} is meant": np.isin(meant, tokens.words.numbers(group)) for name, group in _GROUPS.items()},
    }


def signs(choices: Choices, unknown: Flags) -> Features:
    """`unknown` is by token: whether the lexicons lack it."""
    tokens, starts, ends = choices.tokens, choices.starts, choices.ends
    lasts, shapes = np.maximum(ends - 1, starts), np.where(tokens.shouted, SYMBOL, tokens.shapes)
    capital = (shapes == CAPITALISED) & ~tokens.among(_ALWAYS_CAPITAL) & ~opens_clause(tokens, np.arange(len(tokens)))
    acronym, words = (shapes == UPPER) | (shapes == MIXED), tokens.shapes != SYMBOL
    opening, closing = tokens.sentence_starts[starts], tokens.sentence_ends[starts]
    held = np.sort(tokens.sentence_starts.astype(np.int64) * len(tokens.words) + tokens.ids)

    def in_sentence(ids: Ints) -> Ints:
        keys = opening.astype(np.int64) * len(tokens.words) + ids
        return np.where(ids < 0, 0, held.searchsorted(keys, side="right") - held.searchsorted(keys))

    def share(flags: Flags) -> np.ndarray:
        totals = np.cumsum(flags)
        return np.asarray((totals[closing] - totals[opening]) / (closing - opening))

    beside = {name: tokens.among(group) for name, group in (_NEIGHBOURS | _GROUPS).items()}
    beside |= {"a name": capital, "an acronym": acronym, "an unknown word": unknown & words, "a word": words}
    return {
        "it looks like a name": capital[starts] | capital[lasts],
        "it looks like an acronym": acronym[starts] | acronym[lasts],
        "the sentence repeats the word": in_sentence(choices.first_words[choices.written]) > 1,
        "the sentence has the fix": (choices.lengths == 1) & (in_sentence(choices.first_words) > 0),
        "the sentence is closed": is_closed(choices),
        "the sentence opens with a capital": shapes[opening + 1] >= CAPITALISED,
        "the sentence's length": np.log(closing - opening),
        "the sentence's share of names": share(capital | acronym),
        "the sentence's share of unknown words": share(unknown & words),
        "the sentence's share of words": share(words),
        **{f"{name} comes before": flags[starts - 1] for name, flags in beside.items()},
        **{f"{name} comes after": flags[ends] for name, flags in beside.items()},
    }
