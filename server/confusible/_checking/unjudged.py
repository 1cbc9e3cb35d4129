"""Why a word has no candidate at all, and so no verdict."""

import numpy as np

from confusible._checking.engine import Engine
from confusible._checking.mentions import set_mentions_apart
from confusible._checking.passages import Passage, tokens_of
from confusible._tokens import CAPITALISED, EDGE_ID, MIXED, SYMBOL


def why_unjudged(engine: Engine, text: str, offset: int) -> str:
    """For the word at an offset in the text."""
    passages, language = [Passage(text)], engine.language
    tokens = tokens_of(passages)
    place = int(np.argmax((tokens.ends > offset) & (tokens.ids != EDGE_ID)))
    word, shape = tokens.words.texts[tokens.ids[place]], tokens.shapes[place]
    if shape in (SYMBOL, MIXED):
        return "It is taken for code, a number or a mark, and those are not checked."
    if set_mentions_apart(language, tokens, passages)[place]:
        return "The sentence talks about this word, or uses it as the name of something."
    if not engine.read(passages).english[place]:
        return "The text around it is in another language."
    if (word,) in engine.settings.words:
        return "The setting `words` accepts it."
    if not engine.misspellings or language.knows(word):
        return "No set has it, and no rule that is switched on has a likely word to put in its place."
    if shape > CAPITALISED:
        return "The spelling of a word in capitals is not checked."
    excuse = engine.misspellings.why_not(tokens, place)
    return excuse or "It is not in the dictionary, but no likely word is close to it."
