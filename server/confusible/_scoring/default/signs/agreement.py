"""A verb agrees with its subject."""

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._classes import has
from confusible._scoring.default.marks import FINITE, VERBS, Marks
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.sign import INSISTS, SILENCES, WEIGHS, sign
from confusible._tokens import CAPITALISED, EDGE_ID, LOWER, NUMBER

_AGREES = "The verb must agree with its subject."
_SHORT_SUBJECT = 4  # tokens
_NOUNS = ("noun", "plural")
_NOT_ONLY_A_VERB = ("past", "modal", "adverb", "open adverb", "preposition", "adjective")


@sign(
    WEIGHS,
    "The verb must agree with the pronoun before it.",
    fires=["They [was>were] late.", "I [is>am] glad.", "It often [fail>fails] at night."],
    quiet=["Does he [have>has] a key?", "We let it [go>goes]."],
)
def the_pronoun_before_disagrees(scene: Scene) -> Flags:
    marks, subject = scene.marks, scene.governor
    earlier = marks.at(marks.before(scene.governors, "adverb"))
    # A verb before the pronoun, or a preposition, makes it an object or the subject of a question: does he have.
    leads = has(subject, "only a subject") | ~has(earlier, "preposition", *VERBS, "-ing form")
    leads &= ~has(earlier, "do", "modal", "causative")
    for_i = (scene.to_plural & ~has(scene.written, "be")) | scene.means("am")
    found = np.where(marks.holds(scene.governors, "i"), for_i, has(subject, "plural subject") & scene.to_plural)
    return np.asarray((found | (has(subject, "singular subject") & scene.to_singular)) & leads & scene.forms)


def _bare_verbs_after(marks: Marks, subjects: Ints) -> Ints:
    """Not `he put`, `he further said` or `he need only ask`."""
    verbs = marks.past_an_adverb(subjects + 1)
    word = marks.at(verbs)
    as_a_modal = marks.holds(verbs, "need", "dare") & has(marks.at(verbs + 1), "adverb", "open adverb", "bare verb")
    is_bare = has(word, "bare verb") & ~has(word, *_NOT_ONLY_A_VERB) & ~marks.holds(verbs, "be")
    return verbs[is_bare & ~as_a_modal & ~marks.holds(verbs + 1, "-")]


def _bare_after_he(marks: Marks) -> Ints:
    places = marks.where("he", "she")
    before = marks.before(places, "adverb")
    shares_its_verb = has(marks.bits[before], "conjunction") & ~marks.holds(before, "but") & ~marks.stops[before - 1]
    is_asked = has(marks.bits[before], *FINITE) | marks.holds(before, "need", "dare", "dared", "/")
    is_a_name = (marks.tokens.shapes[places] > LOWER) & ~marks.stops[places - 1]
    return _bare_verbs_after(marks, places[~shares_its_verb & ~is_asked & ~is_a_name])


@sign(
    INSISTS,
    'After "he" or "she", a verb needs its -s, or a past form.',
    fires=["He [go>goes] to work by bus.", "But she [run>runs] a shop.", "The logs show that he [have>has] a key."],
    quiet=["Does he [go>goes] by bus?", "Tom and she [run>runs] a shop.", "He [need>needs] only ask."],
    at=_bare_after_he,
)
def he_has_a_bare_verb(scene: Scene) -> Flags:
    return np.asarray(scene.forms & has(scene.meant, "-s form", "singular verb", "past"))


def _bare_after_it(marks: Marks) -> Ints:
    places = marks.where("it")
    opens = (marks.tokens.ids[places - 1] == EDGE_ID) | marks.holds(places - 1, "but", "because", "if", "when", "so")
    return _bare_verbs_after(marks, places[opens])


@sign(
    INSISTS,
    'After "it", a verb needs its -s, or a past form.',
    fires=["It [work>works] on every phone.", "I like it because it [make>makes] me laugh."],
    quiet=["We let it [go>goes].", "Does it [work>works]?"],
    at=_bare_after_it,
)
def it_has_a_bare_verb(scene: Scene) -> Flags:
    return np.asarray(scene.forms & has(scene.meant, "-s form", "singular verb", "past"))


@sign(
    INSISTS,
    '"Be" cannot be the only verb of its subject.',
    fires=["I [be>am] late again."],
    quiet=["May I [be>am] excused?"],
    at=lambda marks: marks.after_an_opening_subject[marks.holds(marks.after_an_opening_subject, "be")],
)
def a_pronoun_has_a_bare_be(scene: Scene) -> Flags:
    return np.asarray(scene.forms & has(scene.meant, "finite be"))


def _openings(scene: Scene) -> Ints:
    return scene.marks.last(scene.marks.stops | has(scene.marks.bits, "subordinator"), scene.starts)


def _short_subject_disagrees(scene: Scene) -> Flags:
    marks, subject, opening = scene.marks, scene.governor, _openings(scene)
    found = has(subject, "plural") & ~has(subject, "noun") & scene.to_plural
    found |= has(subject, "noun", "indefinite pronoun") & ~has(subject, "plural") & scene.to_singular
    linked = marks.last(has(marks.bits, "preposition", "conjunction", "wh-word", *FINITE), scene.starts)
    return np.asarray(found & (scene.starts - opening <= _SHORT_SUBJECT + 1) & (linked <= opening))


@sign(WEIGHS, _AGREES, fires=["These tools [needs>need] oil."], quiet=["The box of tools [needs>need] oil."])
def a_short_subject_disagrees(scene: Scene) -> Flags:
    return _short_subject_disagrees(scene)


@sign(WEIGHS, _AGREES, fires=["The men [is>are] waiting."], quiet=["The man [is>are] waiting."])
def an_auxiliary_disagrees_with_a_short_subject(scene: Scene) -> Flags:
    return np.asarray(_short_subject_disagrees(scene) & has(scene.written, *FINITE))


@sign(WEIGHS, _AGREES, fires=["The old roads [needs>need] repair."], quiet=["Mending roads [needs>need] money."])
def a_bare_subject_disagrees(scene: Scene) -> Flags:
    """Its clause has just a determiner before the noun, and perhaps an adjective. That is no name, no variable, and
    no object of a verb in -ing."""
    marks, nouns, openings = scene.marks, scene.governors, _openings(scene)
    words = nouns - openings - 1
    bare = (words == 1) | ((words == 2) & has(marks.at(nouns - 1), "adjective"))
    bare &= has(marks.at(openings + 1), "article", "possessive") & (scene.tokens.shapes[nouns] == LOWER)
    return np.asarray(_short_subject_disagrees(scene) & bare)


def _auxiliaries_after_a_plural(marks: Marks) -> Ints:
    """Where a sentence opens as in `The children was`. Not `The news is`, as that is a singular noun too."""
    firsts = marks.openings[marks.holds(marks.openings, "the") | has(marks.bits[marks.openings], "possessive")]
    noun = marks.at(firsts + 1)
    is_plural = has(noun, "plural") & ~has(noun, "noun") & (marks.tokens.shapes.take(firsts + 1, mode="clip") == LOWER)
    return np.asarray(firsts[is_plural & has(marks.at(firsts + 2), "singular verb")] + 2)


@sign(
    INSISTS,
    _AGREES,
    fires=["The children [was>were] asleep.", "My feet [has>have] gone numb."],
    quiet=["The news [is>are] good.", "The box of tools [is>are] heavy."],
    at=_auxiliaries_after_a_plural,
)
def a_plural_subject_has_a_singular_auxiliary(scene: Scene) -> Flags:
    return scene.to_plural


@sign(
    WEIGHS,
    "The verb must agree with the main noun of its subject, which may not be the nearest one.",
    fires=["The price of these tickets [are>is] high."],
    quiet=["The prices of these tickets [are>is] high."],
)
def the_head_of_a_long_subject_disagrees(scene: Scene) -> Flags:
    """The head stands before the first preposition or wh-word."""
    marks, opening = scene.marks, _openings(scene)
    links = np.flatnonzero(has(marks.bits, "preposition", "wh-word") | marks.stops)
    link = links[np.minimum(links.searchsorted(opening + 2), len(links) - 1)]
    is_long = (link < scene.starts) & (marks.last(has(marks.bits, *FINITE), scene.starts) <= opening)
    is_plural = has(marks.at(link - 1), "plural") & ~has(marks.at(link - 1), "noun")
    return np.asarray(is_long & np.where(is_plural, scene.to_plural, scene.to_singular))


def _verbs_after_two_nouns(marks: Marks) -> Ints:
    """Where a sentence opens as in `The results of the survey`, and the verb has the number that its head has not."""
    firsts = marks.openings[marks.holds(marks.openings, "the") | has(marks.bits[marks.openings], "possessive")]
    heads = firsts + 1 + (has(marks.at(firsts + 1), "adjective") & has(marks.at(firsts + 2), *_NOUNS))
    heads = heads[
        marks.holds(heads + 1, "of", "in", "on", "for", "from")
        & (marks.tokens.shapes.take(heads, mode="clip") == LOWER)
    ]
    heads = heads[has(marks.at(heads + 2), "article", "possessive", "demonstrative")]
    described = has(marks.at(heads + 3), "adjective") & has(marks.at(heads + 4), "noun")
    verbs = heads + 4 + described
    head, last, verb = marks.at(heads), marks.at(verbs - 1), marks.at(verbs)
    has_an_object = has(marks.at(verbs + 1), "article", "possessive", "only an object")
    singular = has(verb, "singular verb") | (has(verb, "-s form") & (has_an_object | ~has(verb, "plural")))
    of_many = has(head, "plural") & ~has(head, "noun") & singular
    of_one = (
        has(head, "noun") & ~has(head, "plural", "adjective", "collective noun", "amount") & has(verb, "plural verb")
    )
    return np.asarray(verbs[has(last, *_NOUNS) & ~has(last, "conjunction", "wh-word") & (of_many | of_one)])


@sign(
    INSISTS,
    "The verb must agree with the main noun of its subject, which may not be the nearest one.",
    fires=["The walls of the castle [hides>hide] a garden.", "The cost of these repairs [are>is] high."],
    quiet=["The rest of the apples [are>is] green.", "The walls of the castle [towers>tower] are thick."],
    at=_verbs_after_two_nouns,
)
def the_verb_follows_the_nearer_noun(scene: Scene) -> Flags:
    return np.asarray(scene.to_plural | scene.to_singular)


def _disagrees_with_what_follows(scene: Scene) -> Flags:
    marks, firsts = scene.marks, scene.ends
    going = has(scene.after, "article", "possessive")
    plural, singular = np.zeros(len(firsts), bool), np.zeros(len(firsts), bool)
    for step in range(1, _SHORT_SUBJECT):
        word = marks.at(firsts + step)
        going = going & has(word, *_NOUNS, "adjective") & ~has(word, "preposition", "adverb") & ~plural
        plural |= going & has(word, "plural") & ~has(word, "noun")
        singular |= going & has(word, "noun")
    many = plural | has(scene.after, "plural subject", "plural determiner") | marks.holds(firsts, NUMBER)
    one = (singular & ~plural) | has(scene.after, "singular subject", "singular determiner")
    return np.asarray(has(scene.written, *FINITE) & ((scene.to_plural & many) | (scene.to_singular & one)))


@sign(
    WEIGHS,
    "In a question, the verb must agree with the subject after it.",
    fires=["[Does>do] your parents live here?", "Where [are>is] he?"],
    quiet=["[Does>do] your father live here?"],
)
def the_subject_of_a_question_disagrees(scene: Scene) -> Flags:
    opens = scene.marks.stops[scene.starts - 1] | has(scene.governor, "wh-word")
    return np.asarray(opens & _disagrees_with_what_follows(scene))


@sign(
    WEIGHS,
    'After "there", the verb must agree with the noun that follows.',
    fires=["There [is>are] several ways."],
    quiet=["There [is>are] a way."],
)
def the_noun_after_there_disagrees(scene: Scene) -> Flags:
    return np.asarray(scene.marks.holds(scene.governors, "there") & _disagrees_with_what_follows(scene))


@sign(
    SILENCES,
    "In British English, a team or another body of people may take a plural verb.",
    fires=["The committee [have>has] agreed.", "The [team>teams] have won.", "Wales [are>is] through to the final."],
    quiet=["The engine [have>has] stopped.", "The china [are>is] in the box."],
)
def a_body_of_people_is_plural(scene: Scene) -> Flags:
    noun = has(scene.written, "collective noun") & has(scene.after, "plural verb") & scene.forms
    named = has(scene.governor, "names a team") & (scene.tokens.shapes[scene.governors] == CAPITALISED)
    return np.asarray(noun | ((has(scene.governor, "collective noun") | named) & scene.to_singular))


@sign(
    SILENCES,
    '"None of" may take a singular or a plural verb.',
    fires=["None of the guests [was>were] late.", "But none of these [are>is] new."],
    quiet=["None of it [are>is] new.", "None of them said that the guests [was>were] late."],
)
def none_takes_either_number(scene: Scene) -> Flags:
    marks = scene.marks
    nones = marks.last(marks.tokens.among(("none",)), scene.starts)
    breaks = marks.stops | has(marks.bits, "subordinator", "wh-word", *FINITE) | marks.tokens.among(("that",))
    of_many = has(scene.governor, "plural", "plural determiner") | marks.holds(scene.governors, "them", "us", "you")
    is_subject = (marks.last(breaks, scene.starts) < nones) & marks.holds(nones + 1, "of") & of_many
    return np.asarray(is_subject & (scene.to_plural | scene.to_singular))


@sign(
    SILENCES,
    "This verb is the same in the past, where it needs no -s.",
    fires=["It [hurt>hurts] a lot.", "The key was old, but it still [fit>fits] the lock."],
    quiet=["It [work>works] well.", "The last step [set>sets] the clock."],
)
def the_past_is_the_bare_verb(scene: Scene) -> Flags:
    after_a_pronoun = scene.marks.holds(scene.governors, "he", "she", "it")
    return np.asarray(after_a_pronoun & has(scene.written, "same in the past") & scene.to_singular)
