"""Styles in which the rules of full, written sentences do not hold."""

import numpy as np

from confusible._arrays import Flags
from confusible._classes import has
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.sign import SILENCES, sign
from confusible._scoring.default.speech import in_quotation


@sign(
    SILENCES,
    "A heading, a label, a list item or a comment may leave out small words, and its subject.",
    fires=["Add user to [>the] group", "[Returns>return] the name of the user"],
    quiet=["Add the user to [>the] group.", "Add [a>an] example"],
)
def the_style_is_clipped(scene: Scene) -> Flags:
    dropped = scene.adds & has(scene.meant, "dropped when clipped")
    # With no subject, any form of the opening word will do: Return, Returns, Returned. A question has its subject.
    opening = (scene.forms | scene.adds) & scene.marks.opens_a_clause(scene.starts) & ~scene.in_question
    opening &= ~has(scene.written, "demonstrative", "only an object")
    return np.asarray(scene.terse & ~scene.swaps_article & (dropped | opening))


@sign(
    SILENCES,
    "It is inside quotation marks, and a speaker's grammar is not the writer's to mend.",
    fires=["\"He [don't>doesn't] care,\" she said.", '"What [>are] you doing?" she asked.'],
    quiet=["He [don't>doesn't] care.", '"It is [a>an] owl," she said.'],
)
def somebody_is_speaking(scene: Scene) -> Flags:
    """Spelling, apostrophes and `a` for `an` are the writer's."""
    choices = scene.choices
    found = scene.forms & scene.language.know_each(scene.tokens)[scene.starts] & ~scene.swaps_article
    found &= (choices.lengths == 1) & (choices.lengths[choices.written] == 1)
    found |= scene.adds & has(scene.meant, "dropped when clipped")
    found[found] = in_quotation(scene.tokens, scene.starts[found])
    return np.asarray(found)
