"""`combined`: the prior of the pair, the evidence of the context, and a few signs that the word is meant.

Cheap evidence dismisses most candidates first: the prior alone, then two bigrams, then all the counts. Only what is
left, under one word in forty, is shown to the predictor.
"""

from dataclasses import dataclass, replace

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._model.stack import Counts, Stack
from confusible._scoring.base import Method
from confusible._scoring.evidence import UNIGRAM, count_features, predictor_features, run_network, screen
from confusible._scoring.ngrams import through_focus
from confusible._scoring.predictor import HIDDEN
from confusible._scoring.signs import signs
from confusible._settings.schema import SENSITIVITIES
from confusible._settings.values import Settings
from confusible._tokens import EDGE_ID, PLACEHOLDER

# The log odds, prior included, that a candidate needs to pass each stage.
_AFTER_BIGRAMS, _AFTER_COUNTS = -8.5, -5.5
_LEAST_EVIDENCE = 0.01  # the fix must fit better than the word, so that taking it never raises the opposite finding


@dataclass(frozen=True)
class Evidence:
    """What is known of the candidates that were not dismissed. Arrays are by row of `choices`."""

    choices: Choices
    rows: Ints  # where those rows were before any was dismissed
    by_counts: Floats  # log likelihood ratios against what was written
    by_both: Floats
    fit: Floats  # the predictor's log probability
    predicted: Flags  # whether the predictor has a say
    signs: dict[str, Flags]

    def features(self, priors: Floats, with_predictor: bool) -> Floats:
        """[row, feature] the inputs of a verdict."""
        context = [self.by_both, self.fit] if with_predictor else [self.by_counts]
        return np.column_stack([np.ones(len(priors)), priors, *context, *self.signs.values()])

    def usable(self, with_predictor: bool) -> Flags:
        return (self.by_both if with_predictor else self.by_counts) > _LEAST_EVIDENCE


class Combined(Method):
    listed_only = False
    least_odds = -12.0

    def __init__(self, language: Language, settings: Settings) -> None:
        super().__init__(language, settings)
        self._weights = language.english.scorer.arrays
        self.threshold = float(self._weights["thresholds"][SENSITIVITIES.index(settings.sensitivity)])

    def scores(self, choices: Choices) -> Floats:
        counts = Counts(self.language.stack, choices.tokens.words)
        features = count_features(counts, choices)
        by_counts = run_network(self._weights, "counts", features)
        by_both, _, predicted = self._predict(choices, features)
        return np.where(choices.spread(np.logical_and.reduceat(predicted, choices.firsts)), by_both, by_counts)

    def flags(self, choices: Choices) -> Floats:
        evidence = self.evidence(choices)
        odds = np.full(len(choices), -np.inf)
        odds[evidence.rows] = (
            np.where(evidence.predicted, evidence.by_both, evidence.by_counts) + evidence.choices.priors
        )
        return odds

    def verdicts(self, choices: Choices) -> Floats:
        evidence = self.evidence(choices)
        with_predictor, without = (
            np.where(evidence.usable(used), evidence.features(evidence.choices.priors, used) @ weights, -np.inf)
            for used, weights in ((True, self._weights["verdict.both"]), (False, self._weights["verdict.counts"]))
        )
        odds = np.full(len(choices), -np.inf)
        odds[evidence.rows] = np.where(evidence.predicted, with_predictor, without) + self._house_style(
            evidence.choices
        )
        return odds

    def evidence(self, choices: Choices) -> Evidence:
        choices.tokens.words.add(HIDDEN)
        counts = Counts(self.language.stack, choices.tokens.words)
        rough = screen(counts, choices)
        alone = (choices.context(-1) == EDGE_ID) & (choices.context(1) == EDGE_ID)
        choices, rows = choices.narrowed((_ratios(rough, choices) + choices.priors > _AFTER_BIGRAMS) & ~alone)

        features = count_features(counts, choices)
        by_counts = _ratios(run_network(self._weights, "counts", features), choices)
        choices, kept = choices.narrowed(by_counts + choices.priors > _AFTER_COUNTS)
        rows, features, by_counts = rows[kept], features[kept], by_counts[kept]

        scores, fit, predicted = self._predict(choices, features)
        by_both = _ratios(scores, choices)
        self._doubt_placeholders(counts, choices, by_counts, by_both)
        rare = features[choices.written, UNIGRAM] < np.log(counts.stack.size) - 7.5
        return Evidence(
            choices, rows, by_counts, by_both, fit, predicted & predicted[choices.written], signs(choices, rare)
        )

    def _predict(self, choices: Choices, features: Floats) -> tuple[Floats, Floats, Flags]:
        """[row] the score from both witnesses, the predictor's own, and whether they count."""
        if not self.language.bundled or not len(choices):
            return np.zeros(len(choices)), np.zeros(len(choices)), np.zeros(len(choices), bool)
        scores, known = self.language.english.predictor.scores(choices)
        features = predictor_features(features, scores, known, self.language.stack.size)
        # An English word that the predictor lacks is known to be rare. Of a user's word, that says nothing.
        predicted = np.where(choices.alternatives.own[choices.which], known & known[choices.written], True)
        return run_network(self._weights, "both", features), features[:, -1], predicted

    def _doubt_placeholders(self, counts: Counts, choices: Choices, by_counts: Floats, by_both: Floats) -> None:
        """A placeholder may stand for any word, so lower its neighbours' ratios to what holds whatever it is."""
        tokens = choices.tokens
        placeholder = tokens.words.ids.get(PLACEHOLDER)
        if placeholder is None:
            return
        beside = (choices.context(-1) == placeholder) | (choices.context(1) == placeholder)
        near, rows = choices.narrowed(beside & (np.maximum(by_counts, by_both) > 0))
        hidden = np.where(tokens.ids == placeholder, tokens.words.ids[HIDDEN], tokens.ids)
        near = replace(near, tokens=replace(tokens, ids=hidden))
        features = count_features(counts, near)
        by_counts[rows] = np.minimum(by_counts[rows], _ratios(run_network(self._weights, "counts", features), near))
        by_both[rows] = np.minimum(by_both[rows], _ratios(self._predict(near, features)[0], near))

    def _house_style(self, choices: Choices) -> Floats:
        """[row] the log of how much more often the user's own text has the candidate in this company.

        A team's counts are few beside the bundled ones and the predictor never saw them, so they get their own say.
        They may defend any word, but accuse only a member of the user's own sets.
        """
        if not (self.language.own and self.language.bundled):
            return np.zeros(len(choices))
        counts = Counts(Stack(self.language.own), choices.tokens.words)
        from_left, from_focus = through_focus(counts, choices, 1, 1), through_focus(counts, choices, 0, 1)
        company = np.log(np.column_stack([from_left[:, 1:], from_focus[:, 2]]) + 0.5).sum(axis=1)
        ratios = _ratios(company, choices)
        in_own_set = np.array([one.own and one.listed for one in map(choices.candidate, range(len(choices)))], bool)
        return np.where(ratios < 0, ratios, ratios * in_own_set / 2)


def _ratios(scores: Floats, choices: Choices) -> Floats:
    return scores - scores[choices.written]
