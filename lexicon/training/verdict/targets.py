"""What each case teaches the verdict: its chance of being a slip, and its weight."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._evaluation.labelled import Sample
from confusible._networks.fitted import Features
from confusible._scoring.default.signs.catalogue import ANY_INSISTS, ANY_WEIGHS

from ..fits.regression import fit_linear
from ..materials import MEASURES, PLANTED, SIGNED, SPELLING, SWAPPED, TYPOS, UNLABELLED
from ..text.corpus import EDITED, genre
from ..text.projects import PROJECTS
from .cases import EXCUSED, RIVAL, UNMARKED, Cases
from .teacher import Teacher

_PROJECT_WEIGHT = 4.0  # these were judged one by one, in the text that users have
_NATURAL_WEIGHT = 3.0  # informal text has slips of its own sorts, and there is little of it beside the commits
_CLEAN_WEIGHT = 2.0  # edited text is the surest sign of what is right
_UNLABELLED_WEIGHT = 1.0
_PLANTED_WEIGHT, _SWAPPED_WEIGHT, _SIGNED_WEIGHT = 0.2, 0.45, 1.6
_PLANTED_BY_RULE = {"missing-word": 0.4, "extra-word": 0.4}  # these have fewer kinds
_BESIDE_A_SLIP_WEIGHT = 0.3  # a sentence with one slip often has another, or allows another fix
_BY_GRAMMAR = 0.95  # the chance of a slip that only a rule of grammar has marked
_LIKELY_RIVAL = 0.25  # its share of the predictor's odds at its place
_TYPO_IN_A_PROJECT, _TYPO_OF_A_COMMIT, _UNKNOWN_WEIGHT = 4.0, 6.0, 0.5
_LIKELY_A_TYPO = 0.5  # log odds

_ASKED = 6_000  # unmarked cases that the teacher sees
_ASKED_IN_PROJECTS = 1_000  # judged cases that show what its answers mean
_IF_EDITED = -1.0  # log odds. Real errors are rarer in books than in projects
_LIKELY_AN_ERROR = 0.6  # in the clean files, such a case is left out
_SUREST = 12.0  # a likelihood ratio beyond this says no more
_SMALL = ("missing-word", "extra-word")


class Targets(NamedTuple):
    """By case."""

    chances: Floats
    weights: Floats  # 0 for a case that nothing may learn from


def as_labelled(cases: Cases, samples: Sequence[Sample]) -> Targets:
    """Whatever nobody marked is taken for correct."""
    name, states = cases.samples, cases.states
    natural = np.isin(name, [sample.name for sample in samples if sample.natural and sample.name != PROJECTS])
    # Unedited text closes up its verbs so often that the teacher takes that for right too.
    as_verb = (cases.table["closed up where a verb is due"] + cases.table["closed up before an object"]) > 0
    planted = np.array([_PLANTED_BY_RULE.get(rule, _PLANTED_WEIGHT) for rule in cases.rules.tolist()])
    # Before an object, grammar says that it is a slip, whether or not anybody marked it.
    certain = (cases.table["closed up before an object"] > 0) & np.isin(states, (UNMARKED, EXCUSED))
    certain &= np.isin(name, (UNLABELLED, PROJECTS))
    rules = [
        (certain, _PROJECT_WEIGHT),
        (as_verb & (states == UNMARKED) & ~np.isin(name, _clean(samples)), 0.0),
        ((states == EXCUSED) | np.isin(name, (*MEASURES, TYPOS, SPELLING)) | _mend_as_well(cases), 0.0),
        (name == PLANTED, planted * (states != UNMARKED)),  # the rest of those sentences is in UNLABELLED
        (name == SWAPPED, _SWAPPED_WEIGHT * (states != UNMARKED)),
        (name == SIGNED, _SIGNED_WEIGHT * (states != UNMARKED)),
        (name == PROJECTS, _PROJECT_WEIGHT),
        (name == UNLABELLED, _UNLABELLED_WEIGHT),
        # The labels of natural text seldom mark faults of grammar.
        (natural, np.where(cases.grammar & ~cases.right, _BESIDE_A_SLIP_WEIGHT, _NATURAL_WEIGHT)),
        (np.isin(name, [sample.name for sample in samples if sample.clean]), _CLEAN_WEIGHT),
        (~cases.right, _BESIDE_A_SLIP_WEIGHT),
    ]
    weights = np.select([where for where, _ in rules], [weight for _, weight in rules], 1.0)
    return Targets(np.where(certain, _BY_GRAMMAR, cases.right), weights)


def _mend_as_well(cases: Cases) -> Flags:
    """The rivals that may be as good as the marked fix: `was` for a missing `is`, or the verb changed for its noun."""
    added = cases.rules == "missing-word"
    in_the_gap = added & np.isin(cases.places, cases.places[added & cases.right])
    likely = (cases.states == RIVAL) & (cases.table["share of those"] > np.log(_LIKELY_RIVAL))
    return np.asarray(likely & (in_the_gap | (cases.table[ANY_WEIGHS] + cases.table[ANY_INSISTS] > 0)))


def of_typos(cases: Cases) -> Targets:
    """Real and made-up typos against the names and jargon of held-out text. No other sample has its typos marked."""
    name, states = cases.samples, cases.states
    rules = [
        (states == EXCUSED, 0.0),
        (name == PROJECTS, _TYPO_IN_A_PROJECT),
        (name == UNLABELLED, _UNKNOWN_WEIGHT),
        (states == UNMARKED, 0.0),
        (name == SPELLING, _TYPO_OF_A_COMMIT),
        (name == TYPOS, 1.0),
    ]
    weights = np.select([where for where, _ in rules], [weight for _, weight in rules], 0.0)
    return Targets(cases.right.astype(np.float64), weights)


def less_real_typos(cases: Cases, odds: Floats) -> Targets:
    """Held-out text has typos of its own. Those that a first fit is sure of, by these `odds`, are left out."""
    chances, weights = of_typos(cases)
    return Targets(chances, np.where((cases.samples == UNLABELLED) & (odds > _LIKELY_A_TYPO), 0.0, weights))


def as_taught(cases: Cases, samples: Sequence[Sample], odds: Floats, teacher: Teacher) -> Targets:
    """The unmarked cases with the highest `odds` get the chance that the teacher and those odds give together."""
    chances, weights = as_labelled(cases, samples)
    used, name = weights > 0, cases.samples
    natural = np.isin(name, [sample.name for sample in samples if sample.natural]) & ~cases.grammar
    unmarked = _highest(odds, used & (cases.states == UNMARKED) & (chances == 0) & ~natural, _ASKED)
    judged = used & (name == PROJECTS) & (cases.states != EXCUSED) & (odds >= odds[unmarked].min(initial=np.inf))
    judged = _highest(np.arange(len(odds)) * 0.618 % 1, judged, _ASKED_IN_PROJECTS)  # an even sample
    opinions = [_opinion(cases, rows, odds, teacher) for rows in (judged, unmarked)]
    meaning = fit_linear(opinions[0], list(opinions[0]), cases.right[judged])

    clean = np.isin(name, _clean(samples))
    edited = clean | np.array([genre(spot.prose.row.doc) in EDITED for spot in cases.spots])
    chances[unmarked] = 1 / (1 + np.exp(-meaning(opinions[1]) - _IF_EDITED * edited[unmarked]))
    weights[clean & unmarked & (chances > _LIKELY_AN_ERROR)] = 0
    chances[clean] = 0
    return Targets(chances, weights)


def _clean(samples: Sequence[Sample]) -> list[str]:
    return [sample.name for sample in samples if sample.clean and sample.name != UNLABELLED]


def _highest(values: Floats, among: Flags, count: int) -> Flags:
    rows, found = np.flatnonzero(among), np.zeros(len(values), bool)
    found[rows[np.argsort(-values[rows], kind="stable")[:count]]] = True
    return found


def _opinion(cases: Cases, rows: Flags, odds: Floats, teacher: Teacher) -> Features:
    as_written, fixed = teacher.scores([cases.spots[at] for at in np.flatnonzero(rows).tolist()]).T
    gain, small = np.clip(fixed - as_written, -_SUREST / 2, _SUREST), np.isin(cases.rules[rows], _SMALL)
    return {
        "odds": odds[rows],
        "gain of a swap": gain * ~small,
        "gain of a small word": gain * small,
        "fit once fixed": np.maximum(fixed, -_SUREST),
        "prior": cases.table["prior"][rows] * ~small,
        **{rule: cases.rules[rows] == rule for rule in (*_SMALL, "word-form", "neighbour", "split-join")},
        **{
            name: cases.table[name][rows]
            for name in ("doubled", "a or an for the other", "a phrasal verb is closed up")
        },
    }
