"""The form of a verb, after the word that governs it."""

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._classes import has
from confusible._scoring.default.marks import FINITE, Marks
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.sign import INSISTS, SILENCES, WEIGHS, sign
from confusible._tokens import CAPITALISED, EDGE_ID

_BE = ("be", "contracted is", "contracted are", "contracted am")
_ALSO_A_PARTICIPLE = ("ed", "got", "trod")  # endings. The lexicon lacks a verb's second participle, such as `betted`
_MANDATE_REACH = 4  # tokens from the word that asks to its `that`
_LONGEST_SUBJECT = 6  # tokens


def _auxiliary(scene: Scene) -> Ints:
    return scene.marks.at(scene.marks.before(scene.starts, "adverb", "subject pronoun"))


def _made_bare(scene: Scene) -> Flags:
    """Some pasts are verbs of their own as well: found, saw, fell."""
    loses_past = scene.forms & has(scene.written, "past") & has(scene.meant, "bare verb") & ~has(scene.meant, "past")
    return np.asarray((scene.gains("bare verb") | loses_past) & ~has(scene.written, "-ing form"))


@sign(
    WEIGHS,
    'After "do", "does" or "did", a verb has no ending.',
    fires=["He didn't [came>come].", "Does she [sings>sing]?"],
    quiet=["He [came>come] late."],
)
def do_needs_a_bare_verb(scene: Scene) -> Flags:
    return np.asarray(_made_bare(scene) & has(_auxiliary(scene), "do"))


def _asked_verbs(marks: Marks) -> Ints:
    """After the subject of a question with `do`."""
    firsts = marks.after_a_question_word
    subjects = firsts[has(marks.at(firsts), "do")] + 1
    subjects = subjects[marks.holds(marks.tokens.sentence_ends.take(subjects, mode="clip") - 1, "?")]
    word = marks.at(subjects)
    single = has(word, "subject pronoun", "indefinite pronoun") | (marks.shape_at(subjects) == CAPITALISED)
    described = has(word, "article", "possessive", "demonstrative") & has(marks.at(subjects + 1), "noun", "plural")
    verbs = marks.past_an_adverb((subjects + 1 + ~single)[single | described])
    verb = marks.at(verbs)
    return verbs[has(verb, "past", "-s form") & ~has(verb, "bare verb", "plural", "noun")]


@sign(
    INSISTS,
    'After "do", "does" or "did", a verb has no ending.',
    fires=["Did your brother [arrived>arrive] on time?", "Where did she [went>go]?", "Does Tom [owns>own] a car?"],
    quiet=["Do the dishes [stacked>stack] by the sink.", "Did the cake [makers>maker] win?"],
    at=_asked_verbs,
)
def a_question_with_do_has_no_bare_verb(scene: Scene) -> Flags:
    return _made_bare(scene)


@sign(
    WEIGHS,
    'After a word such as "can", "will" or "must", a verb has no ending.',
    fires=["She can [speaks>speak] French."],
    quiet=["She [speaks>speak] French."],
)
def a_modal_needs_a_bare_verb(scene: Scene) -> Flags:
    return np.asarray(_made_bare(scene) & has(_auxiliary(scene), "modal", "contracted will"))


@sign(
    SILENCES,
    'A word such as "will", "can" or "May" is a noun here.',
    fires=["His will [names>name] two heirs.", "May [brings>bring] rain.", "The garbage can [stands>stand] there."],
    quiet=["The user can [changes>change] it."],
)
def the_modal_is_a_noun(scene: Scene) -> Flags:
    """Neither the verb nor the word before is to change."""
    marks, starts = scene.marks, scene.starts

    def before_a_verb(places: Ints) -> Flags:
        verb = marks.at(places + 1)
        return np.asarray(has(marks.at(places), "modal") & has(verb, "-s form", "past") & ~has(verb, "bare verb"))

    def is_noun(places: Ints) -> Flags:
        before, found = marks.at(places - 1), before_a_verb(places)
        for row in np.flatnonzero(found & ~has(before, "article", "possessive")).tolist():
            compound = marks.word(places[row] - 1), marks.word(places[row]) + "s"  # a compound has a plural
            found[row] = has(before[row], "noun") and scene.count(compound)[0] > 0
        return found

    opens = (scene.tokens.ids.take(starts - 2, mode="clip") == EDGE_ID) & ~scene.in_question & ~scene.terse
    found = is_noun(starts - 1) | (before_a_verb(starts - 1) & opens) | is_noun(scene.ends)
    return np.asarray(found & scene.forms & ~scene.swaps_article)


@sign(
    WEIGHS,
    'After "have", a verb needs its past participle, as in "have taken".',
    fires=["The guests have [arrive>arrived]."],
    quiet=["The guests [arrive>arrived] today."],
)
def have_needs_a_participle(scene: Scene) -> Flags:
    return np.asarray(scene.gains("participle") & has(_auxiliary(scene), "have", "contracted have"))


@sign(
    SILENCES,
    'After "have", this word is a noun that describes the next one.',
    fires=["We have [saw>seen] blades of every size.", "They have [rose>risen] bushes by the door."],
    quiet=["We have [saw>seen] them twice.", "I have [wrote>written] letters to her."],
)
def the_past_is_a_noun(scene: Scene) -> Flags:
    is_both = has(scene.written, "past") & has(scene.written, "noun") & has(scene.before, "have")
    before_a_noun = has(scene.after, "plural") & (scene.marks.shape_at(scene.ends) < CAPITALISED)
    return np.asarray(scene.gains("participle") & is_both & before_a_noun)


def _pasts_after_have(marks: Marks) -> Ints:
    def is_have(places: Ints) -> Flags:
        return np.asarray(has(marks.at(places), "have") & ~marks.holds(places, "having"))

    asked, stated = marks.after_a_question_word, marks.openings
    asked = asked[is_have(asked) & has(marks.at(asked + 1), "subject pronoun")]
    stated = stated[has(marks.bits[stated], "subject pronoun") & is_have(stated + 1)]
    verbs = marks.past_an_adverb(np.append(stated, asked) + 2)
    word, after = marks.at(verbs), marks.at(verbs + 1)
    in_a_compound = has(word, "noun") & has(after, "noun", "plural", "conjunction")
    verbs = verbs[has(word, "past") & ~has(word, "participle", "bare verb", "adjective") & ~in_a_compound]
    return verbs.compress([not marks.word(verb).endswith(_ALSO_A_PARTICIPLE) for verb in verbs.tolist()])


@sign(
    INSISTS,
    'After "have", a verb needs its past participle, as in "have taken".',
    fires=["They have [came>come] home at six.", "Has he [went>gone] home?"],
    quiet=["Whoever had it [came>come] late.", "They have [spoke>spoken] wrenches in stock."],
    at=_pasts_after_have,
)
def a_pronoun_and_have_take_a_past(scene: Scene) -> Flags:
    return np.asarray(scene.forms & has(scene.meant, "participle"))


@sign(
    WEIGHS,
    'After a form of "be", a verb needs its participle, as in "is taken" or "is taking".',
    fires=["The key can be [use>used] twice."],
    quiet=["The door is [open>opened]."],
)
def be_needs_a_participle(scene: Scene) -> Flags:
    gains = scene.gains("participle") | scene.gains("-ing form")
    return np.asarray(gains & has(scene.governor, *_BE) & ~has(scene.written, "adjective"))


@sign(
    WEIGHS,
    "After a preposition, a verb ends in -ing.",
    fires=["He left without [say>saying] goodbye."],
    quiet=["He came to [say>saying] goodbye."],
)
def a_preposition_needs_ing(scene: Scene) -> Flags:
    return np.asarray(scene.gains("-ing form") & has(scene.written, "bare verb") & has(scene.governor, "preposition"))


def _verbs_after_the_preposition_to(marks: Marks) -> Ints:
    places = marks.where("to")
    cued = has(marks.at(places - 1), "takes the preposition to") & has(marks.at(places + 1), "bare verb")
    looks = marks.holds(marks.before(places - 1, "adverb", "open adverb"), "look", "looks", "looked", "looking")
    cued &= looks | ~marks.holds(places - 1, "forward")
    cued &= marks.holds(places - 2, "in") | ~marks.holds(places - 1, "addition")
    return np.asarray(places[cued] + 1)


@sign(
    INSISTS,
    'This "to" is a preposition, so the verb after it ends in -ing.',
    fires=["We look forward to [meet>meeting] you."],
    quiet=[
        "We hope to [meet>meeting] you.",
        "He came forward to [help>helping] us.",
        "Test it prior to [release>releasing].",
    ],
    at=_verbs_after_the_preposition_to,
)
def this_to_needs_ing(scene: Scene) -> Flags:
    has_an_object = has(scene.after, "before an object", "only an object", "subject pronoun", "demonstrative")
    is_verb = has(scene.written, "bare verb") & (has_an_object | ~has(scene.written, "noun"))
    return np.asarray(scene.forms & is_verb & has(scene.meant, "-ing form"))


@sign(
    SILENCES,
    "What is asked for or required may have a verb with no ending: the subjunctive.",
    fires=["We ask that each guest [bring>brings] a dish.", "It is best that he [stay>stays] at home."],
    quiet=["The best maps show that he [live>lives] there.", "We know that each guest [bring>brings] a dish."],
)
def a_demand_takes_the_subjunctive(scene: Scene) -> Flags:
    """Neither the verb nor its subject is to be changed."""
    marks, starts = scene.marks, scene.starts
    that = marks.last(scene.tokens.among(("that", "lest")) | marks.stops, starts)
    asker = marks.last(has(marks.bits, "mandative") | marks.stops, that)
    asked = has(marks.at(asker), "mandative") & (that - asker <= _MANDATE_REACH)
    asked |= has(marks.at(that - 1), "mandative adjective")
    within = (asked & marks.holds(that, "that")) | marks.holds(that, "lest")
    within &= (starts - that <= _LONGEST_SUBJECT + 1) & (marks.last(has(marks.bits, *FINITE), starts) < that)
    verb = (starts > that + 1) & has(marks.at(starts), "bare verb") & ~has(scene.before, "preposition", "article")
    subject = scene.forms & has(scene.after, "bare verb") & has(scene.meant, "plural")
    return np.asarray(within & ((verb & (scene.forms | scene.adds)) | subject | (scene.adds & scene.writes("not"))))


@sign(
    SILENCES,
    'What is only supposed or wished may have "were" with any subject: the subjunctive.',
    fires=["She wishes that the winter [were>was] shorter.", "If it [were>was] so, we would know."],
    quiet=["The winter [were>was] short."],
)
def a_supposition_takes_were(scene: Scene) -> Flags:
    marks, starts, were = scene.marks, scene.starts, ("were", "weren't")
    condition = marks.last(has(marks.bits, "counterfactual") | marks.stops, starts)
    supposed = has(marks.at(condition), "counterfactual") & (starts - condition <= _LONGEST_SUBJECT + 2)
    found = supposed & (scene.writes(*were) | (marks.holds(scene.ends, *were) & has(scene.meant, "plural")))
    return np.asarray(scene.forms & (found | (scene.writes(*were) & marks.stops[starts - 1] & ~scene.in_question)))
