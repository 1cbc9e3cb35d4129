"""Articles, auxiliaries and `to`: the wrong one, one too few, or one too many."""

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._classes import CONTRACTED, has
from confusible._scoring.default.marks import VERBS, Marks
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.sign import INSISTS, SILENCES, WEIGHS, sign
from confusible._tokens import EDGE_ID


@sign(
    INSISTS,
    '"A" stands before a consonant sound, and "an" before a vowel sound.',
    fires=["It takes [a>an] hour.", "[An>a] user can change it.", "It returns [a>an] HTTP error."],
    quiet=["It takes [an>a] hour.", "Run [a>an] SQL query."],
)
def the_sound_needs_the_other_article(scene: Scene) -> Flags:
    return np.asarray(scene.swaps_article & (scene.sound > 0))


@sign(
    SILENCES,
    '"A" or "an" goes by the next sound, and the change would not suit that, or the word can be said both ways.',
    fires=["It builds [an>a] MST.", "Run [an>a] SQL query.", "We saw [>a] owl."],
    quiet=["It takes [a>an] hour.", "We saw [>an] owl."],
)
def the_sound_allows_no_such_article(scene: Scene) -> Flags:
    return np.asarray((scene.sound < 0) | (scene.swaps_article & (scene.sound == 0)))


@sign(
    INSISTS,
    "The contraction before it holds this verb already.",
    fires=["I think that it's [is>] too late.", "They're [are>] going to be late."],
    quiet=["I think that it [is>] too late."],
)
def a_contraction_has_this_verb(scene: Scene) -> Flags:
    found = [scene.writes(verb) & has(scene.before, f"contracted {verb}") for verb in CONTRACTED]
    return np.asarray(scene.drops & np.any(found, axis=0))


@sign(
    WEIGHS,
    'The clause needs a form of "be".',
    fires=["The file can [>be] opened.", "They [>are] hungry."],
    quiet=["The file can [>be] open."],
)
def be_is_due(scene: Scene) -> Flags:
    no_verb = ~has(scene.after, *VERBS) | has(scene.after, "participle") & has(scene.governor, "modal")
    return np.asarray(scene.adds & has(scene.meant, "be") & no_verb & has(scene.governor, "modal", "only a subject"))


def _nots_with_no_verb_before(marks: Marks) -> Ints:
    places = marks.after_an_opening_subject[marks.holds(marks.after_an_opening_subject, "not")]
    return places[has(marks.at(places + 1), "bare verb") & ~has(marks.at(places + 1), "adverb")]


@sign(
    INSISTS,
    '"Not" needs "do", "does" or "did" before it.',
    fires=["They [>do] not want it."],
    quiet=["He [>does] not only sings but dances."],
    at=_nots_with_no_verb_before,
)
def not_needs_do(scene: Scene) -> Flags:
    return np.asarray(scene.adds & has(scene.meant, "do"))


def _gaps_before_been(marks: Marks) -> Ints:
    subjects = marks.before(marks.where("been"), "adverb")
    before = marks.before(subjects, "adverb")
    opens = (marks.tokens.ids[before] == EDGE_ID) | marks.holds(before, "but", "because", "if", "since", "that", "so")
    subject = marks.bits[subjects]
    told = has(subject, "only a subject") & ~has(marks.bits[before], "have", "conjunction", "be", "contracted is")
    return np.asarray(subjects[told | (has(subject, "subject pronoun") & opens)] + 1)


@sign(
    INSISTS,
    '"Been" needs "have" or "has" before it.',
    fires=["We [>have] been here since noon.", "I [>have] been waiting for an hour now."],
    quiet=["Have they [>have] been here?", "Has Tom or she [>has] been told?"],
    at=_gaps_before_been,
)
def been_needs_have(scene: Scene) -> Flags:
    return np.asarray(scene.adds & has(scene.meant, "have"))


@sign(
    WEIGHS,
    'A word such as "can", "will" or "should" takes no "to".',
    fires=["You should [to>] restart it."],
    quiet=["You ought [to>] restart it."],
)
def to_follows_a_modal(scene: Scene) -> Flags:
    return np.asarray(scene.drops & scene.writes("to") & has(scene.governor, "modal"))


@sign(
    WEIGHS,
    'A comparative in -er takes no "more".',
    fires=["This one is [more>] faster."],
    quiet=["This one is [more>] useful."],
)
def a_comparative_is_doubled(scene: Scene) -> Flags:
    return np.asarray(scene.drops & scene.writes("more") & has(scene.after, "comparative"))
