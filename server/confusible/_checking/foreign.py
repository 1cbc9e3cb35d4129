"""Which paragraphs are not English, nor in the language of the user's models."""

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


def foreign_tokens(tokens: Tokens, unknown: Flags, language: Language) -> Flags:
    """[token] whether its paragraph has more evidence of another language than of this one.

    `unknown` is by word. Capitalised words may be names in any language, so only known ones count.
    """
    texts, own = tokens.words.texts[: len(unknown)], language.own_words
    telling = np.array([word in _FOREIGN for word in texts])
    if own:
        telling &= [word not in own for word in texts]
    english = np.array([word in _ENGLISH for word in texts])
    against = np.where(telling, 2.0, unknown)[tokens.ids] * (tokens.shapes == LOWER)
    against += telling[tokens.ids] * (tokens.shapes > LOWER) * 0.5
    support = np.where(english, 2.0, (~unknown & ~telling) * 0.6)  # many English words are other languages' too
    balance = np.bincount(tokens.paragraphs, support[tokens.ids] * (tokens.shapes != SYMBOL) - against)
    return np.asarray((balance < -1)[tokens.paragraphs])
