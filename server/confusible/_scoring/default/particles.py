"""Where a particle is rightly closed up, or rightly stands apart. The corpus tells by the word before."""

import numpy as np

from confusible._arrays import Flags
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._scoring.default.signs import phrasal_verbs

_FEW_USES = 10  # are added to each total, so that a rare word shows nothing
_LEADS_TO_A_NOUN = 0.26  # of the uses of a word and `to` go on with an article. No labelled slip follows such a word
_OFTEN_APART = 0.15  # of the uses of a verb with `into` or `in to`


def noun_after_to(language: Language, choices: Choices) -> Flags:
    """Return to login; a link to signup. The word before makes `to` a preposition, so no verb is due."""
    tokens, signs = choices.tokens, phrasal_verbs(choices)
    found = signs["closed up after to"] & ~signs["closed up before an object"]
    for row in np.flatnonzero(found).tolist():
        head = tokens.words.texts[tokens.ids[choices.starts[row] - 2]]
        uses, *with_nouns = language.stack.count([(head, "to"), (head, "to", "the"), (head, "to", "a")])
        found[row] = sum(with_nouns) > _LEADS_TO_A_NOUN * (uses + _FEW_USES)
    return np.asarray(found)


def particle_before_to(language: Language, choices: Choices) -> Flags:
    """Log in to the site; hold on to it. The particle belongs to the verb."""
    tokens = choices.tokens
    found = np.isin(choices.first_words, tokens.words.numbers(("into", "onto")))
    found &= (choices.ends - choices.starts == 2) & tokens.among(("to",))[choices.ends - 1]
    for row in np.flatnonzero(found).tolist():
        head, candidate = tokens.words.texts[tokens.ids[choices.starts[row] - 1]], choices.candidate(row)
        apart, joined = language.stack.count([(head, *candidate.written), (head, *candidate.meant)])
        found[row] = apart > _OFTEN_APART * (apart + joined + _FEW_USES)
    return np.asarray(found)
