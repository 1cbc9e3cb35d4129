"""Correct English that looks like a slip. The built-in rules never flag these, whatever the evidence."""

import numpy as np

from confusible._arrays import Flags
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._scoring.default.doubling import doubled_on_purpose
from confusible._scoring.default.grammar import ADVERBS, number_change
from confusible._scoring.default.marks import FINITE, Marks, has
from confusible._scoring.default.particles import noun_after_to, particle_before_to
from confusible._scoring.default.signs import is_doubled, is_question, is_terse, opens_clause
from confusible._scoring.default.speech import in_quotation
from confusible._tokens import EDGE_ID

_MANDATE_REACH = 4  # tokens from the word that asks to its `that`
_LONGEST_SUBJECT = 6  # tokens


def exempt(language: Language, choices: Choices, marks: Marks) -> Flags:
    """[row]"""
    if not language.bundled:
        return np.zeros(len(choices), bool)
    found = _clipped(choices, marks) | _agrees_in_meaning(choices, marks) | _subjunctive(choices, marks)
    found |= _noun_like_a_modal(language, choices, marks) | _spoken(language, choices, marks)
    found |= noun_after_to(language, choices) | particle_before_to(language, choices)
    return np.asarray(found | doubled_on_purpose(language, choices, marks))


def _clipped(choices: Choices, marks: Marks) -> Flags:
    """A heading, a list item or a comment may leave out small words, and its subject."""
    tokens = choices.tokens
    by_sound = choices.of_rule("word-form") & tokens.among(("a", "an"))[choices.starts]
    dropped = choices.of_rule("missing-word") & has(marks.meant(choices), "dropped when clipped")
    # With no subject, any form of the opening word will do: Return, Returns, Returned. A question has its subject.
    opening = choices.of_rule("word-form", "missing-word") & opens_clause(tokens, choices.starts)
    opening &= ~is_question(choices)
    opening &= ~has(marks.written(choices), "demonstrative", "only an object")
    return np.asarray(is_terse(choices) & ~by_sound & ~is_doubled(choices) & (dropped | opening))


def _spoken(language: Language, choices: Choices, marks: Marks) -> Flags:
    """A speaker may say `he don't` or `what you doing`. Spelling, apostrophes and `a` for `an` are the writer's."""
    tokens, starts = choices.tokens, choices.starts
    found = choices.of_rule("word-form") & language.know_each(tokens)[starts] & ~tokens.among(("a", "an"))[starts]
    found &= (choices.lengths == 1) & (choices.lengths[choices.written] == 1)
    found |= choices.of_rule("missing-word") & has(marks.meant(choices), "dropped when clipped")
    found[found] = in_quotation(tokens, starts[found])
    return np.asarray(found)


def _agrees_in_meaning(choices: Choices, marks: Marks) -> Flags:
    """The candidate would make a collective noun and its plural verb agree in form: the team have won."""
    noun = has(marks.written(choices), "collective noun") & has(marks.at(choices.ends), "plural verb")
    verb = has(marks.at(marks.before(choices.starts, *ADVERBS)), "collective noun") & number_change(choices, marks)[0]
    return np.asarray((noun & choices.of_rule("word-form")) | verb)


def _noun_like_a_modal(language: Language, choices: Choices, marks: Marks) -> Flags:
    """His will names an heir; May brings rain; the tin can rusts. Neither the verb nor the word before is to change."""
    tokens, starts, bits = choices.tokens, choices.starts, marks.bits
    before_a_verb = has(bits, "modal") & np.roll(has(bits, "-s form", "past") & ~has(bits, "bare verb"), -1)
    is_noun = before_a_verb & np.roll(has(bits, "article", "possessive"), 1)
    for place in np.flatnonzero(before_a_verb & np.roll(has(bits, "noun"), 1)).tolist():
        first, modal = (tokens.words.texts[word] for word in tokens.ids[place - 1 : place + 1].tolist())
        is_noun[place] |= language.stack.count([(first, f"{modal}s")])[0] > 0  # a compound has a plural
    opens = (tokens.ids.take(starts - 2, mode="clip") == EDGE_ID) & ~is_question(choices) & ~is_terse(choices)
    found = is_noun[starts - 1] | (before_a_verb[starts - 1] & opens) | is_noun[choices.ends]
    return np.asarray(found & choices.of_rule("word-form") & ~tokens.among(("a", "an"))[starts])


def _subjunctive(choices: Choices, marks: Marks) -> Flags:
    """We ask that each guest bring a dish; if it were so. Neither the verb nor its subject is to be changed."""
    tokens, starts, bits = choices.tokens, choices.starts, marks.bits
    that = marks.last(tokens.among(("that", "lest")) | marks.stops, starts)
    asked = that - marks.last(has(bits, "mandative"), that) <= _MANDATE_REACH
    asked &= has(marks.at(marks.last(has(bits, "mandative") | marks.stops, that)), "mandative")
    within = (asked & tokens.among(("that",))[that]) | tokens.among(("lest",))[that]
    within &= (starts - that <= _LONGEST_SUBJECT + 1) & (marks.last(has(bits, *FINITE), starts) < that)
    is_bare = has(bits, "bare verb")
    verb = (starts > that + 1) & is_bare[starts] & ~has(marks.at(starts - 1), "preposition", "article")
    verb &= choices.of_rule("word-form", "missing-word")
    subject = choices.of_rule("word-form") & is_bare[choices.ends] & has(marks.meant(choices), "plural")
    negated = choices.of_rule("missing-word") & tokens.among(("not",))[starts]

    condition = marks.last(has(bits, "counterfactual") | marks.stops, starts)
    supposed = has(marks.at(condition), "counterfactual") & (starts - condition <= _LONGEST_SUBJECT + 2)
    were = tokens.among(("were", "weren't"))
    unreal = supposed & (were[starts] | (were[choices.ends] & has(marks.meant(choices), "plural")))
    unreal |= were[starts] & marks.stops[starts - 1] & ~is_question(choices)
    return np.asarray((within & (verb | subject | negated)) | (unreal & choices.of_rule("word-form")))
