"""A slip in a passage, with all that is needed to show it once the tokens are gone."""

from dataclasses import dataclass

from confusible._arrays import Flags
from confusible._candidates.candidate import AGAIN, IN_A_PHRASE, Candidate
from confusible._candidates.phrases import phrase_around
from confusible._checking.suspects import Suspect, within_sentence
from confusible._checking.vouching import Evidence
from confusible._language import Language
from confusible._scoring.default.articles import next_word
from confusible._scoring.default.marks import Marks
from confusible._scoring.default.signs.pronouns import partner_of
from confusible._settings.values import Phrase
from confusible._tokens import CAPITALISED, EDGE_ID, SYMBOL, Tokens

Span = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Slip:
    """Offsets count from the start of the passage. A missing word starts and ends where the next token starts."""

    start: int
    end: int
    candidates: tuple[Candidate, ...]  # the best first
    odds: float  # log odds
    margin: float  # above its threshold
    before: str  # the tokens on either side
    after: str
    word_before: Span | None  # those tokens, if they are words that a space parts from the slip
    word_after: Span | None
    phrase: Span  # the slip with its neighbours
    sentence: Span
    shouted: bool
    borrowed_capital: bool  # the next word has a capital only because it opens the sentence
    next_word: str  # the one whose sound decides between "a" and "an", as it is written. Empty if there is none
    idiom: Phrase = ()  # the fixed phrase that the best fix completes
    partner: Span | None = None  # in "Me and my friend are", whoever a writer names before "I"
    elsewhere: Evidence | None = None  # what the rest of the document has, if that lowered the odds


def slip_of(language: Language, tokens: Tokens, known: Flags, one: Suspect) -> Slip:
    """`known` is by token: whether a lexicon has it."""
    texts, ids, start, end, best = tokens.words.texts, tokens.ids, one.start, one.end, one.candidates[0]

    def span(first: int, last: int) -> Span:
        return int(tokens.starts[first]), int(tokens.ends[last] if last >= first else tokens.starts[first])

    def word(place: int, parted: bool) -> Span | None:
        return span(place, place) if parted and tokens.shapes[place] != SYMBOL else None

    opening = ids[start - 1] == EDGE_ID or not tokens.spaced[start]
    candidates = [
        each._replace(written=(texts[ids[start]],)) if each.written == (AGAIN,) else each for each in one.candidates
    ]
    partner = partner_of(Marks(language, tokens), start) if best[:2] == (("me",), ("i",)) and not best.own else None
    return Slip(
        *span(start, end - 1),
        tuple(candidates),
        one.odds,
        one.margin,
        texts[ids[start - 1]],
        texts[ids[end]],
        word(start - 1, not opening),
        word(end, end == start or bool(tokens.spaced[end])),
        span(start - int(ids[start - 1] != EDGE_ID), end - int(ids[end] == EDGE_ID)),
        span(*within_sentence(tokens, one, len(tokens))),
        bool(tokens.shouted[start]),
        bool(opening and tokens.shapes[end] == CAPITALISED and known[end] and texts[ids[end]].split("'")[0] != "i"),
        next_word(tokens, end),
        phrase_around(tokens, start, best.written, best.meant) if best.kinship & IN_A_PHRASE else (),
        span(*partner) if partner else None,
    )
