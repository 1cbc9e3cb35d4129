"""The words that English writes twice on purpose. A candidate would take out or change one of the two."""

from collections.abc import Callable
from functools import wraps

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._classes import has
from confusible._scoring.default.marks import FINITE
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.sign import SILENCES, Test, sign
from confusible._tokens import CAPITALISED, LOWER, NUMBER

_OPENS_A_PHRASE = ("subordinator", "subject pronoun", "article", "possessive", "demonstrative")
_TWO_CLAUSES = "One part of the sentence ends in this word, and the next begins with it."
_TAKES_AN_INFINITIVE = 0.1  # of a word's uses come before `to`, if it is such a word as want or able
_OFTEN_JOINED = 0.004  # of a word's uses
_RARE = 5e-6  # of all tokens
_OFTEN_LAST = 0.03  # of the uses of a word with `in` or `on` end a sentence, if that is the word's particle


def _of_a_pair(test: Callable[[Scene, Ints], Flags]) -> Test:
    """`test` gets the place of the first of each two."""

    @wraps(test)
    def of_rows(scene: Scene) -> Flags:
        ids, starts = scene.tokens.ids, scene.starts
        is_second = ids[starts] == ids[starts - 1]
        found = is_second | (ids[starts] == ids.take(starts + 1, mode="clip"))
        if found.any():
            found[found] = test(scene, (starts - is_second)[found])
        return np.asarray(found)

    return of_rows


@sign(
    SILENCES,
    "This name or term is written twice on purpose.",
    fires=["The badger, Meles [meles>], digs at night.", "The deal is a win [win>] for both."],
    quiet=["Open the file [file>] first."],
)
@_of_a_pair
def a_term_is_doubled(scene: Scene, firsts: Ints) -> Flags:
    marks, language, bits = scene.marks, scene.language, scene.marks.bits[firsts]
    words = list(map(marks.word, firsts))
    uses = np.array(scene.count(*[(word,) for word in words]))
    joined = np.array(scene.count(*[(word, "-", word) for word in words]))
    # Any word has a capital where it opens a clause, so there only a rare one counts as a name.
    rare = (uses < _RARE * language.stack.size) & ~has(bits, "bare verb")
    is_noun = has(bits, "noun", "plural") | (bits == 0)  # the lexicon has no classes for its rarest words
    named = (scene.tokens.shapes[firsts] == CAPITALISED) & is_noun & (rare | ~marks.opens_a_clause(firsts))
    return np.asarray(named | (joined > _OFTEN_JOINED * uses) | ~language.know_each(scene.tokens)[firsts])


@sign(
    SILENCES,
    "This word may be written twice for emphasis.",
    fires=["It was so [so>] good.", "They live far [far>] away."],
    quiet=["Lock it so [so>] that nobody gets in.", "Go as far [far>] as you can."],
)
@_of_a_pair
def a_word_is_doubled_for_emphasis(scene: Scene, firsts: Ints) -> Flags:
    word, before, after = (scene.marks.at(firsts + offset) for offset in (0, -1, 2))
    found = (has(word, "intensifier") & ~has(after, *_OPENS_A_PHRASE)) | has(word, "doubled for effect")
    return np.asarray(found | (has(word, "measure") & ~has(before, "degree")))


@sign(
    SILENCES,
    'Each "that" has a job of its own here.',
    fires=[
        "It was after that [that>] we left.",
        "It is odd that [that>] is so.",
        "We found that [that>] server crashes.",
        "We lock it so that [that>] cannot happen.",
    ],
    quiet=["Remove any files that [that>] are empty.", "Note that [that>] the file is empty."],
)
@_of_a_pair
def each_that_has_a_job(scene: Scene, firsts: Ints) -> Flags:
    marks = scene.marks
    before, after = marks.at(firsts - 1), marks.at(firsts + 2)
    cleft = has(before, "preposition") & has(after, "subject pronoun", "article")
    # With no noun before it, the first is no relative pronoun, so the second is the verb's subject.
    no_noun = has(before, "conjunction", "adjective", "bare verb", "-s form", "past")
    no_noun &= ~has(before, "noun", "plural", "demonstrative", "quantifier", "indefinite pronoun")
    is_verb = has(after, *FINITE) | (has(after, "-s form") & ~has(after, "plural"))
    subject = (has(after, *FINITE) & no_noun) | (is_verb & marks.holds(firsts - 1, "so", "now", "given", "except"))
    points = has(after, "noun") & (marks.shape_at(firsts + 2) == LOWER)
    points &= ~has(after, "plural", "bare verb", "past", "-ing form", "adjective", *_OPENS_A_PHRASE)
    return np.asarray(marks.holds(firsts, "that") & (cleft | subject | points))


@sign(
    SILENCES,
    _TWO_CLAUSES,
    fires=["How old the tree is [is>] hard to say.", "What we do [do>] is test it."],
    quiet=["When the file is [is>] saved, the dot goes away."],
)
@_of_a_pair
def a_clause_ends_in_the_verb(scene: Scene, firsts: Ints) -> Flags:
    marks, bits = scene.marks, scene.marks.bits
    wh_word = marks.last(has(bits, "wh-word") | marks.stops, firsts)
    leads = marks.stops[wh_word - 1] | has(bits[wh_word - 1], "conjunction", "subordinator")
    is_subject = has(bits[wh_word], "wh-word") & leads & ~marks.holds(wh_word, "when", "which")
    is_subject &= (wh_word < firsts - 1) & (marks.last(has(bits, *FINITE), firsts) < wh_word)
    done = has(bits[firsts], "do") & has(bits[firsts - 1], "subject pronoun") & ~marks.holds(firsts + 2, "not")
    return np.asarray((is_subject & has(bits[firsts], "finite be", "do")) | done)


@sign(
    SILENCES,
    _TWO_CLAUSES,
    fires=["This is the account that you send the money to [to>] close the sale."],
    quiet=["This is the page that you need to [to>] read first."],
)
@_of_a_pair
def a_clause_ends_in_to(scene: Scene, firsts: Ints) -> Flags:
    """Only a relative clause can: the folder that you move it to, or the folder you move it to."""
    marks, bits = scene.marks, scene.marks.bits
    head = has(bits, "noun", "plural") | scene.tokens.among(("that", "which"))
    opens = (has(bits, "subject pronoun") & np.roll(head, 1)) | has(bits, "wh-word")
    found = marks.last(opens, firsts) > marks.last(marks.stops, firsts)
    found &= marks.holds(firsts, "to") & has(marks.at(firsts + 2), "bare verb")
    for at in np.flatnonzero(found).tolist():
        word = marks.word(firsts[at] - 1)
        alone, with_to, with_object = scene.count((word,), (word, "to"), (word, "to", "the"))
        found[at] = with_to < _TAKES_AN_INFINITIVE * alone or with_object > _TAKES_AN_INFINITIVE * with_to
    return np.asarray(found)


@sign(
    SILENCES,
    'The first belongs to the verb, as in "check in", and the second says when.',
    fires=["Turn the heating on [on>] Monday.", "You can log in [in>] the morning.", "We moved in [in>] June."],
    quiet=["We shall meet on [on>] Friday.", "It depends on [on>] the weather.", "It rained in [in>] the night."],
)
@_of_a_pair
def a_particle_meets_a_preposition(scene: Scene, firsts: Ints) -> Flags:
    marks = scene.marks
    heads = firsts + 2 + has(marks.at(firsts + 2), "article", "possessive", "demonstrative")
    says_when = has(marks.at(heads), "time") | has(marks.at(heads + 1), "time") | marks.holds(firsts + 2, NUMBER)
    found = marks.holds(firsts, "in", "on") & says_when
    verbs = marks.last(has(marks.bits, "particle after its object") | marks.stops, firsts)
    for at in np.flatnonzero(found & ~has(marks.bits[verbs], "particle after its object")).tolist():
        pair = marks.word(firsts[at] - 1), marks.word(firsts[at])
        uses, *last = scene.count(pair, (*pair, "."), (*pair, ","))
        found[at] = sum(last) > _OFTEN_LAST * uses
    return np.asarray(found)
