"""One word or two."""

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._classes import has
from confusible._scoring.default.marks import Marks
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.sign import INSISTS, SILENCES, WEIGHS, sign

_AS_A_VERB = 'As a verb this is two words, as in "set up". One word is the noun.'
_FEW_USES = 10  # are added to each total, so that a rare word shows nothing
_LEADS_TO_A_NOUN = 0.26  # of the uses of a word and `to` go on with an article. No labelled slip follows such a word
_OFTEN_APART = 0.15  # of the uses of a verb with `into` or `in to`


@sign(WEIGHS, _AS_A_VERB, fires=["You can [login>log in] now."], quiet=["The [login>log in] failed."])
def closed_up_where_a_verb_is_due(scene: Scene) -> Flags:
    return np.asarray(scene.parts_a_verb & has(scene.before, "before a verb"))


@sign(WEIGHS, _AS_A_VERB, fires=["[Setup>set up] the printer."], quiet=["The [setup>set up] is easy."])
def closed_up_before_an_object(scene: Scene) -> Flags:
    return np.asarray(scene.parts_a_verb & has(scene.after, "before an object"))


@sign(
    SILENCES,
    'The word before makes "to" a preposition, so a noun may follow it.',
    fires=["The page has a link to [signup>sign up] at the top."],
    quiet=["You need to [signup>sign up] first.", "Go to [setup>set up] the printer."],
)
def a_noun_may_follow_this_to(scene: Scene) -> Flags:
    found = scene.parts_a_verb & scene.marks.holds(scene.starts - 1, "to") & ~has(scene.after, "before an object")
    for row in np.flatnonzero(found).tolist():
        head = scene.marks.word(scene.starts[row] - 2)
        uses, *with_nouns = scene.count((head, "to"), (head, "to", "the"), (head, "to", "a"))
        found[row] = sum(with_nouns) > _LEADS_TO_A_NOUN * (uses + _FEW_USES)
    return np.asarray(found)


@sign(
    SILENCES,
    'The first word belongs to the verb, as in "log in".',
    fires=["Log [in to>into] the site.", "Hold [on to>onto] the rail."],
    quiet=["We can dive [in to>into] the details."],
)
def the_particle_belongs_to_the_verb(scene: Scene) -> Flags:
    found = scene.means("into", "onto") & (scene.ends - scene.starts == 2) & scene.marks.holds(scene.ends - 1, "to")
    for row in np.flatnonzero(found).tolist():
        head, candidate = scene.marks.word(scene.starts[row] - 1), scene.choices.candidate(row)
        apart, joined = scene.count((head, *candidate.written), (head, *candidate.meant))
        found[row] = apart > _OFTEN_APART * (apart + joined + _FEW_USES)
    return np.asarray(found)


def _two_words_before_an_object(marks: Marks) -> Ints:
    """Two nouns or adjectives, with no determiner, where a verb could have that object."""
    firsts = np.flatnonzero(has(marks.bits, "before an object")) - 2
    firsts = firsts[has(marks.at(firsts + 1), "noun") & has(marks.at(firsts), "noun", "adjective")]
    small = ("preposition", "particle", "adverb", "be", "have", "do", "modal", "article", "possessive")
    return firsts[~has(marks.at(firsts + 1), *small) & ~has(marks.at(firsts - 1), "article", "possessive")]


def _closes_a_verb(scene: Scene) -> Flags:
    joins = scene.choices.of_rule("split-join") & (scene.ends - scene.starts == 2) & (scene.choices.lengths == 1)
    return np.asarray(joins & has(scene.meant, "bare verb", "-s form", "past", "-ing form"))


@sign(
    WEIGHS,
    "This verb is one word.",
    fires=["We will [over ride>override] it."],
    quiet=["The [over ride>override] failed."],
)
def a_verb_is_split_where_one_is_due(scene: Scene) -> Flags:
    return np.asarray(_closes_a_verb(scene) & has(scene.governor, "before a verb"))


@sign(
    INSISTS,
    "This verb is one word.",
    fires=["The pen will [high light>highlight] the text.", "We help artists [show case>showcase] their work."],
    quiet=["It stood in a [show case>showcase] the shop had built."],
    at=_two_words_before_an_object,
)
def a_verb_is_split_before_its_object(scene: Scene) -> Flags:
    return _closes_a_verb(scene)
