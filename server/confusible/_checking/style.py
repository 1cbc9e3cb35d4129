"""Where style or dialect may be the reason for what looks like a slip, and where it cannot be."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.choices import Choices
from confusible._checking.passages import Passage, emphasised
from confusible._language import Language
from confusible._scoring.default.signs import is_closed, is_doubled, opens_clause, phrasal_verbs
from confusible._settings.schema import GRAMMAR_RULES
from confusible._tokens import PLACEHOLDER, UPPER, Tokens

# A clipped style drops articles, subjects and auxiliaries. It keeps its prepositions, and the `be` after a modal verb.
_DROPPED = ("the", "a", "an", "it", "you", "we", "is", "are", "was", "were", "has", "have", "do", "does", "and", "or")
# These are in log odds. The networks learned from whole sentences of words, and are too sure of anything else.
_CLIPPED_GRAMMAR, _CLIPPED_SWAP = 1.5, 1.0
_AMID_CODE = 2.0  # between two pieces of code or maths, nearly any small word will do
_NEAR_A_MENTION = 3.5  # a small word in italics may be talked about, and then it suits none of its neighbours
_SMALL_WORD = 2e-4  # of all tokens
_ACRONYM = 4.0  # AN and NE are seldom words

# British English may give a plural verb to a noun for a body of people.
_COLLECTIVE_NOUNS = """
    army audience band board cabinet choir club committee community company council couple crew crowd department
    family firm government jury majority management minority orchestra panel parliament party population public squad
    staff team
""".split()  # noqa: SIM905
_PLURAL_VERBS = ("are", "aren't", "were", "weren't", "have", "haven't", "do", "don't")

# Edited text doubles some words on purpose: had had, that that, bye bye. Its slips of that sort are ten times rarer.
_DOUBLED_ON_PURPOSE, _LEAST_DOUBLINGS = 2e-4, 25  # as a share of the word's occurrences, and in all
_DOUBLING_CAUTION = 3.0
_INTENSIFIERS = ("very", "really", "so", "far", "long", "many", "much")  # these double for emphasis

# So many writers close up a phrasal verb (please login) that the networks and the counts half take it for right.
_SURELY_A_VERB = -1.5


class Style(NamedTuple):
    """By token."""

    clipped: Flags
    near_a_mention: Flags


def style_of(language: Language, tokens: Tokens, passages: Sequence[Passage]) -> Style:
    mentions = emphasised(tokens, passages)
    if words := [(tokens.words.texts[word],) for word in tokens.ids[mentions].tolist()]:
        mentions[mentions] = np.array(language.stack.count(words)) > _SMALL_WORD * language.stack.size
    near = np.zeros(len(tokens), bool)
    for shift in (-2, -1, 1, 2):
        near |= np.roll(mentions, shift) & (np.roll(tokens.sentence_starts, shift) == tokens.sentence_starts)
    return Style(np.array([passage.clipped for passage in passages])[tokens.paragraphs], near)


def allowance(language: Language, choices: Choices, style: Style) -> Floats:
    """[row] what is added to its threshold."""
    tokens, starts, built_in = choices.tokens, choices.starts, ~choices.own
    code = tokens.among((PLACEHOLDER,))
    found = _SURELY_A_VERB * _must_be_a_verb(choices)
    found += _CLIPPED_SWAP * (built_in & style.clipped[starts] & ~choices.of_rule(*GRAMMAR_RULES))
    found += _NEAR_A_MENTION * style.near_a_mention[starts]
    found += _AMID_CODE * (built_in & code[starts - 1] & code[choices.ends])
    found += _ACRONYM * (built_in & (choices.ends > starts) & ((tokens.shapes == UPPER) & ~tokens.shouted)[starts])
    if choices.of_rule(*GRAMMAR_RULES).any():
        found += _for_clipping(choices, style.clipped) + _DOUBLING_CAUTION * _often_doubled(language, choices)
        found[_agrees_in_meaning(choices) | (is_doubled(choices) & tokens.among(_INTENSIFIERS)[starts])] = np.inf
    return found


def _must_be_a_verb(choices: Choices) -> Flags:
    """[row] whether it opens up a phrasal verb where no noun can stand. One can after `to`: late to standup."""
    signs, after_to = phrasal_verbs(choices), choices.tokens.among(("to",))[choices.starts - 1]
    return np.asarray(signs["closed up before an object"] | (signs["closed up where a verb is due"] & ~after_to))


def _for_clipping(choices: Choices, clipped: Flags) -> Floats:
    """Headings, table cells, list items, comments and commit subjects are clipped, as is a sentence with no stop."""
    tokens, meant = choices.tokens, choices.first_words
    terse = (clipped[choices.starts] | ~is_closed(choices)) & choices.of_rule(*GRAMMAR_RULES)
    by_sound = choices.of_rule("word-form") & tokens.among(("a", "an"))[choices.starts]
    dropped = choices.of_rule("missing-word") & np.isin(meant, tokens.words.numbers(_DROPPED))
    # With no subject, any form of the opening word will do: Return, Returns, Returned.
    opening = choices.of_rule("word-form", "missing-word") & opens_clause(tokens, choices.starts)
    return np.where(
        terse & ~by_sound & ~is_doubled(choices), np.where(dropped | opening, np.inf, _CLIPPED_GRAMMAR), 0.0
    )


def _agrees_in_meaning(choices: Choices) -> Flags:
    """[row] whether the candidate would make a collective noun and its plural verb agree in form."""
    tokens, forms = choices.tokens, choices.of_rule("word-form")
    collective, verbs = tokens.among(_COLLECTIVE_NOUNS), tokens.among(_PLURAL_VERBS)
    found = forms & collective[choices.starts] & verbs[choices.ends]
    for row in np.flatnonzero(forms & collective[choices.starts - 1]).tolist():
        written, meant = choices.candidate(row)[:2]
        found[row] |= verbs[choices.starts[row]] or (meant[0].endswith("s") and not written[0].endswith("s"))
    return np.asarray(found)


def _often_doubled(language: Language, choices: Choices) -> Flags:
    found, tokens = is_doubled(choices), choices.tokens
    if words := [tokens.words.texts[word] for word in tokens.ids[choices.starts[found]].tolist()]:
        alone, doubled = (np.array(language.stack.count([(word,) * times for word in words])) for times in (1, 2))
        found[found] = doubled >= np.maximum(_DOUBLED_ON_PURPOSE * alone, _LEAST_DOUBLINGS)
    return found
