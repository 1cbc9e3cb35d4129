"""Fit the rule `unknown-word`: made-up typos against the names and jargon of text that was held out."""

import random
import re
from collections.abc import Iterator, Sequence
from string import ascii_lowercase

import numpy as np

from confusible._arrays import Flags
from confusible._candidates.choices import Choices
from confusible._candidates.edits import VOWELS, adjacent_keys
from confusible._checking.engine import Engine
from confusible._checking.passages import Passage, tokens_of
from confusible._networks.fitted import Features, Fitted

from .regression import fit_linear

_ALARMS_PER_10K = 1.4
_TYPOS = 8_000
_PARAGRAPHS_AT_A_TIME = 2_000
_WORD = re.compile(r"(?<!\S)(?:[a-z]{3,}(?:'[a-z]+)?|(?<![^.] )[A-Z][a-z]{2,})(?=[ ,])")


def _mistype(word: str, chance: random.Random) -> str:
    """One edit. Omissions are commonest, and the first letter is seldom wrong."""
    if "'" in word and chance.random() < 0.8:
        return word.replace("'", "")
    doubled = re.search(r"(.)\1", word)
    if doubled and chance.random() < 0.4:
        return word[: doubled.start()] + word[doubled.start() + 1 :]
    at = chance.randrange(0 if chance.random() < 0.25 else 1, len(word))
    head, letter, tail = word[:at], word[at], word[at + 1 :]
    near = chance.choice([key for key in ascii_lowercase if key != letter and adjacent_keys(key, letter)] or "e")
    edits = {
        head + tail: 30,
        head + tail[:1] + letter + tail[1:]: 20,
        head + letter + letter + tail: 8,
        head + letter + near + tail: 7,
        head + chance.choice(ascii_lowercase) + letter + tail: 5,
        head + near + tail: 10,
        head + chance.choice(VOWELS if letter in VOWELS else ascii_lowercase) + tail: 35 if letter in VOWELS else 5,
    }
    return chance.choices(list(edits), list(edits.values()))[0]


def _unknown_words(engine: Engine, paragraphs: Sequence[str]) -> Iterator[tuple[int, Choices, Features, Flags]]:
    assert engine.typos
    for at in range(0, len(paragraphs), _PARAGRAPHS_AT_A_TIME):
        passages = list(map(Passage, paragraphs[at : at + _PARAGRAPHS_AT_A_TIME]))
        tokens = tokens_of(passages)
        if len(choices := engine.typos.choices(tokens, engine.eligible(tokens, passages))):
            yield at, choices, *engine.typos.features(choices)


def fit_typos(engine: Engine, held_out: Sequence[str], clean: Sequence[str], seed: int) -> tuple[Fitted, float]:
    """The verdict, and its threshold."""
    chance = random.Random(seed)
    spoiled, answers = [], []
    for paragraph in chance.choices(held_out, k=_TYPOS):
        if words := list(_WORD.finditer(paragraph, 0, 300)):
            word = chance.choices(words, [len(word[0]) for word in words])[0]
            spoiled.append(paragraph[: word.start()] + _mistype(word[0], chance) + paragraph[word.end() : 400])
            answers.append((word.start(), word[0].lower()))
    parts, labels = [], []
    for at, choices, found, usable in _unknown_words(engine, spoiled):
        tokens, rows = choices.tokens, []
        for row in np.flatnonzero(usable).tolist():
            start, meant = answers[at + tokens.paragraphs[choices.starts[row]]]
            if tokens.starts[choices.starts[row]] == start:
                rows.append(row)
                labels.append(choices.candidate(row).meant == (meant,))
        parts.append({name: values[rows] for name, values in found.items()})
    for _, _, found, usable in _unknown_words(engine, held_out):
        parts.append({name: values[usable] for name, values in found.items()})
        labels += [False] * int(usable.sum())
    features = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    verdict = fit_linear(features, list(features), np.array(labels))

    alarms = [-np.inf]
    for _, choices, found, usable in _unknown_words(engine, clean):
        alarms += np.maximum.reduceat(np.where(usable, verdict(found), -np.inf), choices.firsts).tolist()
    allowed = int(_ALARMS_PER_10K * sum(len(paragraph.split()) for paragraph in clean) / 10_000)
    return verdict, float(max(sorted(alarms, reverse=True)[min(allowed, len(alarms) - 1)], 0.0))
