"""Helpers that several test files share."""

import sys
from pathlib import Path

import numpy as np

from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Rivals, gather
from confusible._language import Language, english
from confusible._model.build import Batch, write_full
from confusible._model.stack import open_model
from confusible._scoring.methods import make_method
from confusible._settings.values import Settings
from confusible._tokens import phrase_tokens, tokenize

ROOT = Path(__file__).parents[1]
COMMAND = [sys.executable, "-m", "confusible"]
SLIP = "The new engine is faster then the old one."
OTHER_SLIP = "We got a letter form the bank."
# Only the method `deep` finds this one.
DEEP_SLIP = "The soil was to dry for the seeds, so few of them grew."


def fixes(findings):
    return [(finding.text, finding.suggestions[0]) for finding in findings]


def build(path, sentences, **options):
    tokens = tokenize(sentences)
    write_full([Batch("test", tokens.words.texts, tokens.ids)], path, **options)
    return open_model(path)


def method_on(model, name, **settings):
    return make_method(Language(english(), [model], bundled=False), Settings(method=name, **settings))


def choices_in(sentence, written, *rivals):
    """The one focus `written`, with these rivals."""
    candidates = [Candidate(phrase_tokens(written), phrase_tokens(rival), "confusible", 0.0) for rival in rivals]
    tokens = tokenize([sentence])
    first = candidates[0].written[0]
    return gather(tokens, lambda word: Rivals.of(candidates if word == first else ()), np.ones(len(tokens), bool))
