"""Which passages, and which short runs of words, are not English, nor in the language of the user's models."""

import numpy as np

from confusible._arrays import Flags
from confusible._language import Language
from confusible._tokens import LOWER, SYMBOL, Tokens

# The commonest words of the languages that share English's letters, less any that English uses much;
# and English's own, less those that other languages use much.
_FOREIGN = frozenset(
    """
    der das und ist nicht ein eine ich sie mit von zu auf für sich dem wir im es aber auch sind wird
    le les des du et est une que qui pas pour dans sur avec il elle je vous nous ce au aux la de en un
    el los las del por para una se su pero como es muy y di che della sono gli è não uma os em
    het een van niet zijn dat ik och att det är på som og er ikke jeg av nie się że jest na
    """.split()  # noqa: SIM905
)
_ENGLISH = frozenset(
    """
    the and of to that it for with you this are be have not from they we or at by but what which would there their
    your our than then when if can should has had were been it's its
    """.split()  # noqa: SIM905
)
_FOREIGN_SHARE = 0.3  # of a run's words


def foreign_tokens(tokens: Tokens, language: Language) -> Flags:
    """[token] whether its passage, or the few words around it, have more evidence of another language than of this.

    Capitalised words may be names in any language, so only known ones count.
    """
    own, lower = language.in_own_text(tokens), tokens.shapes == LOWER
    unknown, telling = ~language.know_each(tokens) & ~own, tokens.among(_FOREIGN) & ~own
    english = tokens.among(_ENGLISH)
    against = np.where(telling, 2.0, unknown) * lower + telling * (tokens.shapes > LOWER) * 0.5
    support = np.where(english, 2.0, (~unknown & ~telling) * 0.5)  # many English words are other languages' too
    in_passage = np.bincount(tokens.paragraphs, support * (tokens.shapes != SYMBOL) - against) < -1

    # A run is the words between two English function words or marks. It needs two signs, one of them telling.
    breaks = english | (tokens.shapes == SYMBOL)
    runs, signs = np.cumsum(breaks), (telling | unknown) & lower
    tells, told, size = (np.bincount(runs, flags & ~breaks) for flags in (telling & lower, signs, ~breaks))
    in_run = (tells >= 1) & (told >= 2) & (told >= _FOREIGN_SHARE * size)
    return np.asarray(in_passage[tokens.paragraphs] | in_run[runs] & ~breaks)
