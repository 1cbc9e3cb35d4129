"""The number of a noun, the degree of an adjective, and endings that a word does not take."""

import numpy as np

from confusible._arrays import Flags
from confusible._candidates.false_forms import is_false_form
from confusible._classes import bits_of, has, words_of
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.sign import INSISTS, WEIGHS, sign
from confusible._tokens import LOWER

_IN_NUMBER = 'A word such as "this", "each" or "several" must agree with its noun.'
_IRREGULAR = "This word does not take the regular ending."
_FAR_COMMONER = 100  # times


@sign(WEIGHS, _IN_NUMBER, fires=["Each [boxes>box] has a lid."], quiet=["The [boxes>box] have lids."])
def the_determiner_needs_a_singular(scene: Scene) -> Flags:
    return np.asarray(scene.gains("noun") & has(scene.written, "plural") & has(scene.before, "singular determiner"))


@sign(WEIGHS, _IN_NUMBER, fires=["We saw several [bird>birds]."], quiet=["We saw a [bird>birds]."])
def the_determiner_needs_a_plural(scene: Scene) -> Flags:
    return np.asarray(scene.gains("plural") & (scene.choices.lengths == 1) & has(scene.before, "plural determiner"))


@sign(WEIGHS, _IN_NUMBER, fires=["Copy [this>these] files."], quiet=["Copy [this>these] file."])
def the_noun_needs_a_plural_determiner(scene: Scene) -> Flags:
    return np.asarray(scene.gains("plural determiner") & has(scene.after, "plural"))


@sign(
    WEIGHS,
    'Before "than", an adjective needs its comparative.',
    fires=["This box is [heavy>heavier] than that one."],
    quiet=["This box is [heavy>heavier]."],
)
def than_needs_a_comparative(scene: Scene) -> Flags:
    return np.asarray(scene.gains("comparative") & scene.marks.holds(scene.ends, "than"))


@sign(
    INSISTS,
    _IRREGULAR,
    fires=["We [bringed>brought] our own food.", "Peel the [potatos>potatoes] first."],
    quiet=["Peel the [potatos>potato] first.", "We [bring>brought] our own food."],
)
def a_regular_ending_makes_no_word(scene: Scene) -> Flags:
    """Whoever writes `boxs` did not mean `box`."""
    tokens = scene.tokens
    found = scene.forms & ((tokens.shapes == LOWER) & ~scene.language.know_each(tokens))[scene.starts]
    for row in np.flatnonzero(found).tolist():
        written, meant, *_ = scene.choices.candidate(row)
        word = " ".join(written)
        found[row] = meant != (word.removesuffix("s"),) and is_false_form(scene.language.english.table, word)
    return np.asarray(found)


@sign(
    INSISTS,
    _IRREGULAR,
    fires=["The [wolfs>wolves] howled all night.", "She [payed>paid] for the tickets."],
    quiet=["She [leafs>leaves] through the book.", "He [wolfs>wolves] his food.", "They [hanged>hung] the thief."],
)
def a_regular_ending_makes_a_rare_word(scene: Scene) -> Flags:
    """`Knifes` is a verb, and `payed` is said of a rope. The irregular form is nearly always the one that is meant."""
    written, meant, marks = scene.written, scene.meant, scene.marks
    as_a_verb = has(scene.governor, "singular subject", "wh-word") | (marks.shape_at(scene.governors) > LOWER) & ~has(
        scene.governor, "article", "possessive", "plural determiner", "quantifier"
    )
    as_a_verb |= has(scene.after, "particle", "article", "possessive") & ~marks.holds(scene.ends, "in", "on")
    plurals = has(written, "plural", "-s form") & has(meant, "plural") & ~as_a_verb
    found = scene.forms & (plurals | (has(written, "past") & has(meant, "past"))) & (scene.choices.lengths == 1)
    found &= marks.uncommon[scene.starts] & (scene.tokens.shapes[scene.starts] == LOWER)
    for row in np.flatnonzero(found).tolist():
        (word, *_), (other,), *_ = scene.choices.candidate(row)
        rare, usual = scene.count((word,), (other,))
        regular = word.endswith(("s", "ed")) and not word.startswith(other) and scene.language.knows(word)
        found[row] = regular and usual > _FAR_COMMONER * rare
    return np.asarray(found)


@sign(
    INSISTS,
    'This word takes no plural "s", so it needs an apostrophe.',
    fires=["It is [nobodys>nobody's] fault.", "They sell [childrens>children's] books."],
    quiet=["The [teams>team's] play on Sunday.", "They are mere [nobodies>nobody]."],
)
def only_an_apostrophe_makes_it_a_word(scene: Scene) -> Flags:
    tokens, table = scene.tokens, scene.language.english.table
    found = scene.forms & ~scene.language.know_each(tokens)[scene.starts]
    for row in np.flatnonzero(found).tolist():
        (word, *_), meant, *_ = scene.choices.candidate(row)
        owner = word.removesuffix("s")
        has_no_plural = owner in words_of("indefinite pronoun") or table.parts_of(owner) & bits_of("plural") != 0
        found[row] = meant == (owner, "'s") and has_no_plural
    return np.asarray(found)
