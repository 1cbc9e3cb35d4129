"""Signs, beside its context, that a word is meant as written or is not. None looks beyond the word's sentence."""

from collections.abc import Collection

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._candidates.choices import Choices
from confusible._classes import words_of
from confusible._networks.fitted import Features
from confusible._settings.schema import RULES
from confusible._tokens import CAPITALISED, EDGE, HIDDEN, MIXED, NUMBER, PLACEHOLDER, SYMBOL, UPPER, Tokens

_OPENERS = (EDGE, '"', "'", "(", ":")
_CLOSERS = (".", "!", "?", '"', "'", ")", ":", HIDDEN)
_NEIGHBOURS: dict[str, Collection[str]] = {
    "an edge": (EDGE,),
    "code": (PLACEHOLDER,),
    "a number": (NUMBER, "1"),
    "a hyphen": ("-", "/"),
    "a quotation mark": ('"', "'"),
}
_GROUPS: dict[str, Collection[str]] = {
    "the": ("the",),
    "a or an": ("a", "an"),
    "to": ("to",),
    "a form of be": words_of("be"),
    "a personal pronoun": words_of("subject pronoun"),
    "a conjunction": words_of("conjunction"),
    "a preposition": words_of("preposition") | {"as"},
    "a modal verb": words_of("modal"),
    "a determiner": words_of("demonstrative", "possessive", "quantifier") - {"that"},
    "a subordinator": words_of("subordinator"),
}


def opens_clause(tokens: Tokens, places: Ints) -> Flags:
    """Whether a word there would have a capital in any case."""
    return tokens.among(_OPENERS)[places - 1]


def is_doubled(choices: Choices) -> Flags:
    """[row] whether the candidate takes out a word that repeats the one before it."""
    return np.asarray(choices.of_rule("extra-word") & (choices.tokens.ids[choices.starts] == choices.context(-1)))


def is_closed(choices: Choices) -> Flags:
    """[row] whether the sentence ends as sentences do, and headings and labels do not."""
    return choices.tokens.among(_CLOSERS)[choices.tokens.sentence_ends[choices.starts] - 1]


def is_question(choices: Choices) -> Flags:
    return choices.tokens.among(("?",))[choices.tokens.sentence_ends[choices.starts] - 1]


def is_terse(choices: Choices) -> Flags:
    """[row] whether it is in a clipped paragraph, such as a heading, or in a sentence with no stop."""
    return np.isin(choices.tokens.paragraphs[choices.starts], list(choices.tokens.clipped)) | ~is_closed(choices)


def phrasal_verbs(choices: Choices) -> Features:
    tokens, alternatives = choices.tokens, choices.alternatives.ids[choices.which]
    closed_up = (choices.lengths == 2) & (choices.lengths[choices.written] == 1)
    closed_up &= np.isin(alternatives[:, min(1, alternatives.shape[1] - 1)], tokens.words.numbers(words_of("particle")))
    return {
        "a phrasal verb is closed up": closed_up,
        "closed up where a verb is due": closed_up & tokens.among(words_of("before a verb"))[choices.starts - 1],
        "closed up after to": closed_up & tokens.among(("to",))[choices.starts - 1],  # a noun may be: late to standup
        "closed up before an object": closed_up & tokens.among(words_of("before an object"))[choices.ends],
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


def signs(choices: Choices, unknown: Flags, uncommon: Flags) -> Features:
    """`unknown` and `uncommon` are by token: whether the lexicons lack it, and whether the corpus seldom has it."""
    tokens, starts, ends = choices.tokens, choices.starts, choices.ends
    lasts, shapes = np.maximum(ends - 1, starts), np.where(tokens.shouted, SYMBOL, tokens.shapes)
    capital = (
        (shapes == CAPITALISED)
        & ~tokens.among(words_of("always capital"))
        & ~opens_clause(tokens, np.arange(len(tokens)))
    )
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
        "the style is terse": is_terse(choices),
        "it is amid code": beside["code"][starts - 1] & beside["code"][ends],
        "it is no word": unknown[starts] & (ends > starts),
        "the sentence's share of uncommon words": share(uncommon & words),
        "the sentence's share of code": share(beside["code"]),
        "the sentence opens with a capital": shapes[opening + 1] >= CAPITALISED,
        "the sentence's length": np.log(closing - opening),
        "the sentence's share of names": share(capital | acronym),
        "the sentence's share of unknown words": share(unknown & words),
        "the sentence's share of words": share(words),
        **{f"{name} comes before": flags[starts - 1] for name, flags in beside.items()},
        **{f"{name} comes after": flags[ends] for name, flags in beside.items()},
    }
