"""What a candidate and its sentence are like, as features. Unlike a sign, none of these says what is right."""

from collections.abc import Collection

import numpy as np

from confusible._arrays import Flags, Floats, Ints, is_among
from confusible._candidates.candidate import NEAR_SOUND, SAME_SOUND, TAUGHT_TOGETHER
from confusible._classes import PARTS, has, words_of
from confusible._networks.fitted import Features
from confusible._scoring.default.marks import FINITE, VERBS
from confusible._scoring.default.scene import Scene
from confusible._settings.schema import RULES
from confusible._tokens import CAPITALISED, EDGE, MIXED, NUMBER, PLACEHOLDER, SYMBOL, UPPER

_GOVERNORS = ("do", "modal", "have", "be", "preposition", "subject pronoun", "wh-word", "subordinator", "conjunction")
_IN_THE_CLAUSE = {"an auxiliary": FINITE, **{f"a {name}": (name,) for name in ("conjunction", "wh-word", "causative")}}
_NEIGHBOURS: dict[str, Collection[str]] = {
    "an edge": (EDGE,),
    "code": (PLACEHOLDER,),
    "a number": (NUMBER, "1"),
    "a hyphen": ("-", "/"),
    "a quotation mark": ('"', "'"),
}
_GROUPS: dict[str, Collection[str]] = {
    "the": ("the",),
    "a or an": ("a", "an"),
    "to": ("to",),
    "a form of be": words_of("be"),
    "a personal pronoun": words_of("subject pronoun"),
    "a conjunction": words_of("conjunction"),
    "a preposition": words_of("preposition") | {"as"},
    "a modal verb": words_of("modal"),
    "a determiner": words_of("demonstrative", "possessive", "quantifier") - {"that"},
    "a subordinator": words_of("subordinator"),
}


def description(scene: Scene) -> Features:
    return {**_of_the_pair(scene), **_of_the_sentence(scene), **_of_the_clause(scene)}


def _of_the_pair(scene: Scene) -> Features:
    choices, numbers = scene.choices, scene.tokens.words.numbers
    written = choices.first_words[choices.written]
    return {
        **{rule: choices.of_rule(rule) for rule in RULES if rule != "unknown-word"},
        "they sound the same": choices.akin(SAME_SOUND),
        "they sound nearly the same": choices.akin(NEAR_SOUND),
        "they are taught together": choices.akin(TAUGHT_TOGETHER),
        "doubled": scene.doubled,
        "how often the corpus doubles it": _doubling(scene),
        "a or an for the other": scene.swaps_article,
        "sound": scene.sound,
        "a phrase is written": choices.lengths[choices.written] > 1,
        "a phrase is meant": choices.lengths > 1,
        "a phrasal verb is closed up": scene.parts_a_verb,
        "closed up after to": scene.parts_a_verb & scene.marks.holds(scene.starts - 1, "to"),
        "a verb is made singular": scene.to_singular,
        "a verb is made plural": scene.to_plural,
        **{f"{name} is written": is_among(written, numbers(group)) for name, group in _GROUPS.items()},
        **{f"{name} is meant": scene.means(*group) for name, group in _GROUPS.items()},
    }


def _doubling(scene: Scene) -> Floats:
    stresses = has(scene.written, "intensifier", "measure")  # the corpus has those where a sign allows them
    rows, share = np.flatnonzero(scene.doubled & ~stresses), np.zeros(len(stresses))
    if words := list(map(scene.marks.word, scene.starts[rows])):
        alone, twice = (np.array(scene.count(*[(word,) * times for word in words])) for times in (1, 2))
        share[rows] = np.log1p(10_000 * twice / (alone + 1_000))
    return share


def _of_the_clause(scene: Scene) -> Features:
    tokens, marks, starts, bits, subject = scene.tokens, scene.marks, scene.starts, scene.marks.bits, scene.governor
    opening, first, last = marks.last(marks.stops, starts), tokens.sentence_starts[starts], tokens.sentence_ends[starts]
    only_a_verb = has(bits, *VERBS) & ~has(bits, "noun", "plural", "adjective", "preposition")
    verbs, quotes = np.cumsum(has(bits, *FINITE) | only_a_verb), np.cumsum(tokens.among(('"',)))
    agrees = np.where(has(subject, "plural", "plural subject"), scene.to_singular, scene.to_plural)
    around = {"what is written": scene.written, "what is meant": scene.meant}
    around |= {"the word before": subject, "the word after": scene.after}
    return {
        "the noun before agrees": agrees & has(subject, "noun", "plural", "subject pronoun"),
        "it is in a question": scene.in_question,
        "it is in a quotation": (quotes[starts] - quotes[first]) % 2 == 1,
        "the word before may be a verb or a noun": has(subject, "noun", "plural") & has(subject, *VERBS),
        "the sentence has no other verb": verbs[last] - verbs[scene.ends - 1] + verbs[starts - 1] == verbs[first],
        "a determiner follows": has(scene.after, "article", "possessive", "demonstrative", "quantifier"),
        **{
            f"the clause so far has {name}": marks.last(has(bits, *classes), starts) > opening
            for name, classes in _IN_THE_CLAUSE.items()
        },
        **{f"{where} may be: {part}": has(word, part) for where, word in around.items() for part in PARTS},
        **{f"it follows: {name}": has(subject, name) for name in _GOVERNORS},
    }


def _of_the_sentence(scene: Scene) -> Features:
    choices, tokens, starts, ends = scene.choices, scene.tokens, scene.starts, scene.ends
    unknown, uncommon = ~scene.language.know_each(tokens), scene.marks.uncommon
    lasts, shapes = np.maximum(ends - 1, starts), np.where(tokens.shouted, SYMBOL, tokens.shapes)
    capital = (
        (shapes == CAPITALISED)
        & ~tokens.among(words_of("always capital"))
        & ~scene.marks.opens_a_clause(np.arange(len(tokens)))
    )
    acronym, words = (shapes == UPPER) | (shapes == MIXED), tokens.shapes != SYMBOL
    opening, closing = tokens.sentence_starts[starts], tokens.sentence_ends[starts]
    held = np.sort(tokens.sentence_starts.astype(np.int64) * len(tokens.words) + tokens.ids)

    def in_sentence(ids: Ints) -> Ints:
        keys = opening.astype(np.int64) * len(tokens.words) + ids
        return np.where(ids < 0, 0, held.searchsorted(keys, side="right") - held.searchsorted(keys))

    def share(flags: Flags) -> np.ndarray:
        totals = np.cumsum(flags)
        return np.asarray((totals[closing] - totals[opening]) / (closing - opening))

    beside = {name: tokens.among(group) for name, group in (_NEIGHBOURS | _GROUPS).items()}
    beside |= {"a name": capital, "an acronym": acronym, "an unknown word": unknown & words, "a word": words}
    return {
        "it looks like a name": capital[starts] | capital[lasts],
        "it looks like an acronym": acronym[starts] | acronym[lasts],
        "the sentence repeats the word": in_sentence(choices.first_words[choices.written]) > 1,
        "the sentence has the fix": (choices.lengths == 1) & (in_sentence(choices.first_words) > 0),
        "the sentence is closed": scene.closed,
        "the style is terse": scene.terse,
        "it is amid code": beside["code"][starts - 1] & beside["code"][ends],
        "it is no word": unknown[starts] & (ends > starts),
        "the sentence's share of uncommon words": share(uncommon & words),
        "the sentence's share of code": share(beside["code"]),
        "the sentence opens with a capital": shapes[opening + 1] >= CAPITALISED,
        "the sentence's length": np.log(closing - opening),
        "the sentence's share of names": share(capital | acronym),
        "the sentence's share of unknown words": share(unknown & words),
        "the sentence's share of words": share(words),
        **{f"{name} comes before": flags[starts - 1] for name, flags in beside.items()},
        **{f"{name} comes after": flags[ends] for name, flags in beside.items()},
    }
