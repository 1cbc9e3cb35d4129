"""The fixed phrases of the lexicon's `phrases.txt`."""

import numpy as np

from confusible._arrays import Flags
from confusible._candidates.candidate import IN_A_PHRASE
from confusible._candidates.phrases import phrase_around, places_of_wrong_words
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.sign import INSISTS, SILENCES, sign


@sign(
    INSISTS,
    "The fix completes a fixed phrase.",
    fires=["We waited with [baited>bated] breath.", "Please [bare>bear] these rules in mind."],
    quiet=["The [baited>bated] hook sank.", "We saw the [statue>statute] of Liberty."],
    at=lambda marks: places_of_wrong_words(marks.tokens),
)
def a_fixed_phrase_has_the_fix(scene: Scene) -> Flags:
    found = scene.choices.akin(IN_A_PHRASE)
    for row in np.flatnonzero(found).tolist():
        written, meant, *_ = scene.choices.candidate(row)
        found[row] = bool(phrase_around(scene.tokens, int(scene.starts[row]), written, meant))
    return found


@sign(
    SILENCES,
    "It is the right word in a fixed phrase.",
    fires=["Small groups can [effect>affect] lasting change.", "He gave her free [rein>reign]."],
    quiet=["This will [effect>affect] the result.", "He gave her free [reign>rein]."],
)
def a_fixed_phrase_has_the_word(scene: Scene) -> Flags:
    found = scene.choices.of_rule("confusible", "neighbour")
    for row in np.flatnonzero(found).tolist():
        written = scene.choices.candidate(row).written
        found[row] = bool(phrase_around(scene.tokens, int(scene.starts[row]), written, written))
    return found
