"""Named signs of grammar: which rule of English the written word breaks, and the candidate would keep.

They go by word classes and near neighbours, with no parse, so each is only evidence for the verdict to weigh.
"""

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._candidates.choices import Choices
from confusible._classes import CONTRACTED, PARTS
from confusible._networks.fitted import Features
from confusible._scoring.default.marks import FINITE, Marks, has
from confusible._scoring.default.signs import is_question
from confusible._tokens import LOWER, NUMBER

ADVERBS = ("adverb",)
_VERBS = ("bare verb", "-s form", "past", *FINITE)
_BE = ("be", "contracted is", "contracted are", "contracted am")
_DETERMINERS = ("article", "possessive", "demonstrative", "quantifier")
_GOVERNORS = ("do", "modal", "have", "be", "preposition", "subject pronoun", "wh-word", "subordinator", "conjunction")
_TAKES_TO = "takes the preposition to"
_SHORT_SUBJECT = 4  # tokens


def number_change(choices: Choices, marks: Marks) -> tuple[Flags, Flags]:
    """[row] whether the candidate may be a verb made singular, and whether one made plural."""
    written, meant, forms = marks.written(choices), marks.meant(choices), choices.of_rule("word-form")
    singular, plural = ("-s form", "singular verb"), ("bare verb", "plural verb")
    return (
        forms & has(written, *plural) & has(meant, *singular) & ~has(written, *singular),
        forms & has(written, *singular) & has(meant, *plural) & ~has(meant, *singular),
    )


def repeats_contraction(choices: Choices, marks: Marks) -> Flags:
    """[row] whether the candidate takes out a verb that the word before holds already: it's is."""
    found, before = np.zeros(len(choices), bool), marks.at(choices.starts - 1)
    written, numbers = choices.tokens.ids[choices.starts], choices.tokens.words.ids
    for verb in filter(numbers.__contains__, CONTRACTED):
        found |= (written == numbers[verb]) & has(before, f"contracted {verb}")
    return np.asarray(found & choices.of_rule("extra-word"))


def follows_the_preposition_to(choices: Choices, marks: Marks) -> Flags:
    """[row] whether the candidate gives -ing to a verb whose `to` makes no infinitive: prior to leave."""
    cued = choices.tokens.among(("to",))[choices.starts - 1] & has(marks.at(choices.starts - 2), _TAKES_TO)
    gains = has(marks.written(choices), "bare verb") & has(marks.meant(choices), "-ing form")
    return np.asarray(cued & gains & choices.of_rule("word-form"))


def grammar_signs(choices: Choices, marks: Marks) -> Features:
    governors = marks.before(choices.starts, *ADVERBS)
    around = {"what is written": marks.written(choices), "what is meant": marks.meant(choices)}
    around |= {"the word before": marks.at(governors), "the word after": marks.at(choices.ends)}
    broken = {**_agreement(choices, marks, governors), **_forms(choices, marks, governors), **_others(choices, marks)}
    return {
        **broken,
        "a rule is broken": np.any(list(broken.values()), axis=0),
        **_doubts(choices, marks, governors),
        **{f"{where} may be: {part}": has(bits, part) for where, bits in around.items() for part in PARTS},
        **{f"it follows: {name}": has(around["the word before"], name) for name in _GOVERNORS},
    }


def _agreement(choices: Choices, marks: Marks, subjects: Ints) -> Features:
    tokens, starts = choices.tokens, choices.starts
    to_singular, to_plural = number_change(choices, marks)
    subject, earlier, after = marks.at(subjects), marks.at(marks.before(subjects, *ADVERBS)), marks.at(choices.ends)
    is_i, word = tokens.among(("i",))[subjects], tokens.words.ids.get
    # A verb before the pronoun, or a preposition, makes it an object or the subject of a question: does he have.
    leads = ~has(earlier, "do", "modal", "causative") & (
        has(subject, "only a subject") | ~has(earlier, "preposition", *_VERBS, "-ing form")
    )
    for_i = (to_plural & ~has(marks.written(choices), "be")) | (choices.first_words == word("am"))
    pronoun = np.where(is_i, for_i, has(subject, "plural subject") & to_plural)
    pronoun |= has(subject, "singular subject") & to_singular
    noun = has(subject, "plural") & ~has(subject, "noun") & to_plural
    noun |= has(subject, "noun", "indefinite pronoun") & ~has(subject, "plural") & to_singular
    opening = marks.last(marks.stops | has(marks.bits, "subordinator"), starts)
    linked = marks.last(has(marks.bits, "preposition", "conjunction", "wh-word", *FINITE), starts)
    simple = (starts - opening <= _SHORT_SUBJECT + 1) & (linked <= opening)
    # The head of a long subject stands before its first preposition or wh-word: the price of these tickets.
    links = np.flatnonzero(has(marks.bits, "preposition", "wh-word") | marks.stops)
    first_link = links[np.minimum(links.searchsorted(opening + 2), len(links) - 1)]
    head, is_long = (
        marks.at(first_link - 1),
        (first_link < starts) & (marks.last(has(marks.bits, *FINITE), starts) <= opening),
    )
    head_is_plural = has(head, "plural") & ~has(head, "noun")
    many = has(after, "plural subject", "plural determiner") | (tokens.ids[choices.ends] == word(NUMBER))
    one = has(after, "singular subject", "singular determiner")
    if_plural, if_singular = _number_of_phrase(marks, choices.ends)
    many, one = many | if_plural, one | if_singular
    inverted = has(marks.written(choices), *FINITE) & ((to_plural & many) | (to_singular & one))
    return {
        "the pronoun before disagrees": pronoun & leads & choices.of_rule("word-form"),
        "a short subject disagrees": noun & simple,
        "an auxiliary disagrees with a short subject": noun & simple & has(marks.written(choices), *FINITE),
        "a bare subject disagrees": noun & simple & _is_bare_subject(marks, subjects, opening),
        "the head of a long subject disagrees": is_long & np.where(head_is_plural, to_plural, to_singular),
        "the subject of a question disagrees": inverted & (marks.stops[starts - 1] | has(subject, "wh-word")),
        "the noun after there disagrees": inverted & (tokens.ids[subjects] == word("there")),
    }


def _is_bare_subject(marks: Marks, nouns: Ints, openings: Ints) -> Flags:
    """Whether its clause has just a determiner before each noun, and perhaps an adjective. That is no name, no
    variable, and no object of a verb in -ing."""
    words = nouns - openings - 1
    described = (words == 2) & has(marks.at(nouns - 1), "adjective")
    determined = has(marks.at(openings + 1), "article", "possessive")
    return np.asarray(determined & ((words == 1) | described) & (marks.tokens.shapes[nouns] == LOWER))


def _number_of_phrase(marks: Marks, firsts: Ints) -> tuple[Flags, Flags]:
    """Whether a short noun phrase begins there that is surely plural, and whether one that is surely singular."""
    going = has(marks.at(firsts), "article", "possessive")
    plural, singular = np.zeros(len(firsts), bool), np.zeros(len(firsts), bool)
    for step in range(1, _SHORT_SUBJECT):
        word = marks.at(firsts + step)
        going = going & has(word, "noun", "plural", "adjective") & ~has(word, "preposition", "adverb") & ~plural
        plural |= going & has(word, "plural") & ~has(word, "noun")
        singular |= going & has(word, "noun")
    return plural, singular & ~plural


def _forms(choices: Choices, marks: Marks, governors: Ints) -> Features:
    written, meant, forms = marks.written(choices), marks.meant(choices), choices.of_rule("word-form")
    governor, auxiliary = marks.at(governors), marks.at(marks.before(choices.starts, *ADVERBS, "subject pronoun"))

    def gains(part: str) -> Flags:
        return np.asarray(forms & has(meant, part) & ~has(written, part))

    # Some pasts are verbs of their own as well: found, saw, fell.
    loses_past = forms & has(written, "past") & has(meant, "bare verb") & ~has(meant, "past")
    bare, participle = (gains("bare verb") | loses_past) & ~has(written, "-ing form"), gains("participle")
    governs_an_object = has(marks.at(choices.starts - 1), "preposition") & ~has(marks.at(choices.ends), *FINITE)
    governs_an_object |= choices.tokens.among(("to",))[choices.starts - 1]
    before, after, one_word = marks.at(choices.starts - 1), marks.at(choices.ends), choices.lengths == 1
    return {
        "do needs a bare verb": bare & has(auxiliary, "do"),
        "a modal needs a bare verb": bare & has(auxiliary, "modal", "contracted will"),
        "have needs a participle": participle & has(auxiliary, "have", "contracted have"),
        "be needs a participle": (participle | gains("-ing form")) & has(governor, *_BE) & ~has(written, "adjective"),
        "a preposition needs -ing": gains("-ing form") & has(written, "bare verb") & has(governor, "preposition"),
        "this to needs -ing": follows_the_preposition_to(choices, marks),
        "than needs a comparative": gains("comparative") & choices.tokens.among(("than",))[choices.ends],
        "the determiner needs a singular": gains("noun") & has(written, "plural") & has(before, "singular determiner"),
        "the determiner needs a plural": gains("plural") & one_word & has(before, "plural determiner"),
        "the noun needs a plural determiner": gains("plural determiner") & has(after, "plural"),
        "an object stands before a verb": gains("only a subject") & has(after, *_VERBS),
        "a subject stands after a preposition": forms & has(written, "only a subject") & governs_an_object,
    }


def _others(choices: Choices, marks: Marks) -> Features:
    tokens, meant, added = choices.tokens, marks.meant(choices), choices.of_rule("missing-word")
    governor, after = marks.at(marks.before(choices.starts, *ADVERBS)), marks.at(choices.ends)
    no_verb = ~has(after, *_VERBS) | has(after, "participle") & has(governor, "modal")
    dropped, written = choices.of_rule("extra-word"), tokens.ids[choices.starts]
    return {
        "a contraction has this verb": repeats_contraction(choices, marks),
        "be is due": added & has(meant, "be") & no_verb & has(governor, "modal", "only a subject"),
        "to follows a modal": dropped & (written == tokens.words.ids.get("to")) & has(governor, "modal"),
        "a comparative is doubled": dropped & (written == tokens.words.ids.get("more")) & has(after, "comparative"),
    }


def _doubts(choices: Choices, marks: Marks, governors: Ints) -> Features:
    """The constructions in which the rules above mislead."""
    tokens, starts, bits = choices.tokens, choices.starts, marks.bits
    to_singular, to_plural = number_change(choices, marks)
    opening, subject = marks.last(marks.stops, starts), marks.at(governors)
    verbs = np.cumsum(
        has(bits, *FINITE) | (has(bits, *_VERBS) & ~has(bits, "noun", "plural", "adjective", "preposition"))
    )
    quotes = np.cumsum(tokens.among(('"',)))
    return {
        "a verb is made singular": to_singular,
        "a verb is made plural": to_plural,
        "the noun before agrees": np.where(has(subject, "plural", "plural subject"), to_singular, to_plural)
        & has(subject, "noun", "plural", "subject pronoun"),
        "it is in a question": is_question(choices),
        "it is in a quotation": (quotes[starts] - quotes[tokens.sentence_starts[starts]]) % 2 == 1,
        "the word before may be a verb or a noun": has(subject, "noun", "plural") & has(subject, *_VERBS),
        "the sentence has no other verb": verbs[tokens.sentence_ends[starts]]
        - verbs[choices.ends - 1]
        + verbs[starts - 1]
        == verbs[tokens.sentence_starts[starts]],
        "a determiner follows": has(marks.at(choices.ends), *_DETERMINERS),
        **{
            f"the clause so far has {name}": marks.last(has(bits, *classes), starts) > opening
            for name, classes in (
                ("an auxiliary", FINITE),
                ("a conjunction", ("conjunction",)),
                ("a wh-word", ("wh-word",)),
                ("a causative", ("causative",)),
            )
        },
    }
