"""The case of a pronoun."""

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._classes import has
from confusible._scoring.default.marks import FINITE, VERBS, Marks
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.sign import INSISTS, SILENCES, WEIGHS, sign
from confusible._tokens import CAPITALISED, LOWER

_AS_A_SUBJECT = 'The subject of a verb is "I", "he", "she", "we" or "they".'
_AS_AN_OBJECT = 'The object of a verb or a preposition is "me", "him", "her", "us" or "them".'
_ENDS = (".", "?", "!")
_SHORTEST_NAME = 3  # letters. A shorter one may be a symbol
_FAR_COMMONER = 20  # times


@sign(WEIGHS, _AS_A_SUBJECT, fires=["[Her>she] will call you."], quiet=["We saw [her>she] there."])
def an_object_stands_before_a_verb(scene: Scene) -> Flags:
    return np.asarray(scene.gains("only a subject") & has(scene.after, *VERBS))


@sign(WEIGHS, _AS_AN_OBJECT, fires=["Give the keys to [they>them] today."], quiet=["We left before [they>them] did."])
def a_subject_stands_after_a_preposition(scene: Scene) -> Flags:
    governed = has(scene.before, "preposition") & ~has(scene.after, *FINITE)
    governed |= scene.marks.holds(scene.starts - 1, "to")
    return np.asarray(scene.forms & has(scene.written, "only a subject") & governed)


def _last_subjects(marks: Marks) -> Ints:
    places = marks.subjects[marks.holds(marks.subjects + 1, *_ENDS) & (marks.tokens.shapes[marks.subjects] == LOWER)]
    before = marks.bits[places - 1]
    is_verb = has(before, "bare verb", "-s form", "past") & ~has(before, *FINITE)
    is_verb &= ~marks.stops[places - 2] & ~marks.holds(places - 2, "'", "how")  # those put the verb first
    return np.asarray(places[is_verb | has(before, "preposition")])


@sign(
    INSISTS,
    _AS_AN_OBJECT,
    fires=["Please help [he>him]."],
    quiet=["So do [they>them].", "How dare [he>him]!", '"No," said [she>her].'],
    at=_last_subjects,
)
def a_subject_ends_the_sentence(scene: Scene) -> Flags:
    return np.asarray(scene.forms & has(scene.meant, "only an object", "possessive"))


def _is_one_person(marks: Marks, places: Ints) -> Flags:
    """A pronoun or a name."""
    tokens, at = marks.tokens, places.clip(0, len(marks.bits) - 1)
    named = (tokens.shapes[at] == CAPITALISED) & (tokens.ends[at] - tokens.starts[at] >= _SHORTEST_NAME)
    return np.asarray(named | has(marks.bits[at], "subject pronoun", "only an object") | marks.holds(at, "her"))


def _after_a_person(marks: Marks, firsts: Ints) -> Ints:
    """Where `Tom`, `him` or `my friend` ends, if one of that kind begins there. Otherwise the same place."""
    described = has(marks.at(firsts), "article", "possessive") & has(marks.at(firsts + 1), "noun", "plural")
    described &= ~has(marks.at(firsts + 1), "adjective", "conjunction")
    return np.where(described, firsts + 2, firsts + _is_one_person(marks, firsts))


def _objects_in_a_subject(marks: Marks) -> Ints:
    firsts = marks.openings[marks.holds(marks.openings + 1, "and") | marks.holds(marks.openings + 2, "and")]
    if not len(firsts):
        return firsts
    shapes, joints = marks.tokens.shapes, _after_a_person(marks, firsts)
    is_joined = (joints > firsts) & marks.holds(joints, "and")
    firsts, seconds = firsts[is_joined], joints[is_joined] + 1
    verbs, second = _after_a_person(marks, seconds), marks.bits[seconds]
    is_subject = (verbs > seconds) & has(marks.at(verbs), "bare verb", "past", *FINITE)
    is_subject &= ~marks.stops.take(verbs + 1, mode="clip")
    is_small = has(second, "subject pronoun", "only an object", "article", "possessive")
    is_subject &= ~is_small | (shapes[seconds] == LOWER) | has(second, "always capital")
    first_is_wrong = (seconds == firsts + 2) & (shapes[firsts] <= CAPITALISED)
    first_is_wrong &= has(marks.bits[firsts], "only an object") | marks.holds(firsts, "her")
    return np.append(firsts[is_subject & first_is_wrong], seconds[is_subject & has(second, "only an object")])


@sign(
    INSISTS,
    _AS_A_SUBJECT,
    fires=["[Him>he] and his wife run the bakery.", "My wife and [him>he] are cousins."],
    quiet=["China and [US>we] agree on tariffs.", "[Him>he] and his big mouth!"],
    at=_objects_in_a_subject,
)
def an_object_is_half_of_a_subject(scene: Scene) -> Flags:
    return np.asarray(scene.forms & has(scene.meant, "only a subject"))


def partner_of(marks: Marks, place: int) -> tuple[int, int] | None:
    """If the pronoun there is the first half of a subject, the first and the last token of the other half."""
    if not (marks.holds(np.array(place + 1), "and") and place in _objects_in_a_subject(marks)):
        return None
    return place + 2, int(_after_a_person(marks, np.array(place + 2))) - 1


def _subjects_in_an_object(marks: Marks) -> Ints:
    """Only at the end, or after `between`. Elsewhere, `and` may begin a new clause."""
    places = marks.subjects[marks.holds(marks.subjects - 1, "and")]
    places = places[has(marks.at(places - 3), "preposition")]
    if not len(places):
        return places
    ends = marks.holds(places + 1, *_ENDS) | (marks.holds(places - 3, "between") & marks.holds(places + 1, ","))
    variable = marks.holds(places, "i") & (marks.tokens.shapes[places] == LOWER)
    return places.compress(ends & ~variable & _is_one_person(marks, places - 2))


@sign(
    INSISTS,
    _AS_AN_OBJECT,
    fires=["This is between you and [I>me].", "Nobody laughed at Tom and [I>me]."],
    quiet=["She came with Tom and [I>me] came alone.", "Swap the items between them and [i>me]."],
    at=_subjects_in_an_object,
)
def a_subject_is_half_of_an_object(scene: Scene) -> Flags:
    return np.asarray(scene.forms & has(scene.meant, "only an object"))


def _them_before_a_noun(marks: Marks) -> Ints:
    places = marks.where("them")
    after, governor = marks.at(places + 1), marks.bits[places - 1]
    is_noun = has(after, "noun") & ~has(
        after, "plural", "adjective", "adverb", "open adverb", "preposition", "-ing form"
    )
    return places[is_noun & ~(has(governor, "causative") & has(after, "bare verb")) & ~marks.holds(places + 2, "-")]


@sign(
    INSISTS,
    'Before what they own, the word is "their".',
    fires=["The twins lost [them>their] mother last year."],
    quiet=["We gave [them>their] money.", "We let [them>their] work in peace."],
    at=_them_before_a_noun,
)
def them_stands_before_what_is_owned(scene: Scene) -> Flags:
    """A noun that can be an object with no article is often seen after `them`."""
    found = scene.means("their") & scene.writes("them")
    for row in np.flatnonzero(found).tolist():
        noun = scene.marks.word(scene.ends[row])
        owned, given = scene.count(("their", noun), ("them", noun))
        found[row] = owned > _FAR_COMMONER * (given + 1)
    return np.asarray(found)


@sign(
    SILENCES,
    'This verb may take two objects, as in "it shows you results".',
    fires=["The map gives [you>your] directions to the hotel.", "We will send [you>your] updates by post."],
    quiet=["Send [you>your] files to the server.", "The app keeps [you>your] files safe."],
)
def you_is_the_first_of_two_objects(scene: Scene) -> Flags:
    has_a_subject = ~scene.marks.stops[scene.starts - 2] & ~scene.marks.holds(scene.starts - 2, "please")
    found = scene.writes("you") & scene.means("your") & has(scene.before, "takes two objects") & has_a_subject
    described = has(scene.after, "adjective", "noun") & has(scene.marks.at(scene.ends + 1), "plural")
    return np.asarray(found & (has(scene.after, "plural") | described))


@sign(
    SILENCES,
    "The pronoun says who is meant, so it is the verb that must change.",
    fires=["The tests show that [he>we] have a key.", "I think [we>he] has a key."],
    quiet=["I think [he>the] key is lost.", "[I>it] is raining."],
)
def the_verb_is_wrong_and_not_its_pronoun(scene: Scene) -> Flags:
    persons = ("he", "she", "we", "they")
    verb = scene.marks.at(scene.marks.past_an_adverb(scene.ends))
    plural = has(verb, "plural verb", "bare verb") & ~has(verb, "past", "modal")
    disagrees = np.where(scene.writes("he", "she"), plural, has(verb, "singular verb", "-s form"))
    return np.asarray(scene.writes(*persons) & scene.means(*persons) & disagrees)
