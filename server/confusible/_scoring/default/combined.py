"""`combined`: screen the candidates, gather the evidence for those that are left, and give a verdict."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.choices import RULE_NUMBERS, Choices
from confusible._language import Language
from confusible._networks.fitted import Features
from confusible._networks.tagger import NO_DOUBT, TAGS
from confusible._scoring.base import Doubts, Method, Reasons
from confusible._scoring.default import screen, verdict
from confusible._scoring.default.description import description
from confusible._scoring.default.evidence import context_evidence, predictions, standing
from confusible._scoring.default.marks import Marks
from confusible._scoring.default.own_text import in_own_set
from confusible._scoring.default.rereading import rereading
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs import catalogue
from confusible._scoring.default.signs.sign import INSISTS, SILENCES, WEIGHS
from confusible._settings.schema import RULES
from confusible._settings.values import Settings
from confusible._tokens import Tokens

WORTH_REREADING = 1.75  # how far below its threshold the first look may leave a candidate, in log odds
_WORTH_REREADING_IF_OWN = -5.0  # log odds


class Evidence(NamedTuple):
    """The candidates that are still in question, with what was written at their foci."""

    choices: Choices
    rows: Ints  # where those rows were before any was dismissed
    features: Features

    def narrowed(self, kept: Flags) -> "Evidence":
        choices, rows = self.choices.narrowed(kept)
        return Evidence(choices, self.rows[rows], {name: values[rows] for name, values in self.features.items()})


class Combined(Method):
    listed_only = False
    least_odds = -12.0  # no evidence that the networks give outweighs a rarer slip
    rules = frozenset(RULES)
    is_fitted = True
    leeway = 0.0  # the first screen takes the tagger's doubts for so much greater, in log odds

    def __init__(self, language: Language, settings: Settings) -> None:
        super().__init__(language, settings)
        self._tagged: WeakKeyDictionary[Tokens, Floats] = WeakKeyDictionary()

    def doubts(self, tokens: Tokens) -> Doubts:
        return screen.doubts(Marks(self.language, tokens), self._tags(tokens) + self.leeway, self.language.bundled)

    def verdicts(self, choices: Choices) -> Floats:
        odds, evidence = np.full(len(choices), -np.inf), self.evidence(choices)
        if evidence is None:
            return odds
        for judge, wanted in ((self.of_own, evidence.choices.own), (self.of_built_in, ~evidence.choices.own)):
            if len((some := evidence.narrowed(wanted)).rows):
                odds[some.rows] = judge(some)
        odds[choices.firsts] = -np.inf
        return odds

    def of_built_in(self, evidence: Evidence) -> Floats:
        odds = verdict.at_first_look(self.language, evidence.choices, evidence.features)
        usual = self._thresholds(evidence.choices, self.language.english.thresholds)
        close, rows = evidence.choices.narrowed(odds > usual - WORTH_REREADING)
        if len(rows):
            features = {name: values[rows] for name, values in evidence.features.items()}
            odds[rows] = verdict.of_built_in(self.language, close, {**features, **self.reread(close)})
        return odds

    def of_own(self, evidence: Evidence) -> Floats:
        return self.language.english.functions["own.second look"](self.own_features(evidence))

    def reasons(self, choices: Choices, row: int) -> Reasons:
        scene = Scene(self.language, choices.narrowed(np.arange(len(choices)) == row)[0])
        return Reasons(catalogue.reasons(scene, 1, INSISTS, WEIGHS), catalogue.reasons(scene, 1, SILENCES))

    def evidence(self, choices: Choices) -> Evidence | None:
        language, tags = self.language, self._tags(choices.tokens)
        scene = Scene(language, choices, marks := Marks(language, choices.tokens))
        insisted = catalogue.insisted(scene)
        choices, rows = choices.narrowed(screen.before_predictor(scene, tags + self.leeway) | insisted)
        if not len(choices):
            return None
        fit, known = predictions(language, choices)
        among_rivals = standing(choices, fit, known)
        likely = screen.after_predictor(choices, fit, known, tags) | insisted[rows]
        left, at = choices.narrowed(likely)
        if len(left):  # few are left, so these signs cost little
            likely[at] &= ~catalogue.silenced(Scene(language, left, marks))
        choices, kept = choices.narrowed(likely)
        if not len(choices):
            return None
        scene = Scene(language, choices, marks)
        features = {
            "prior": choices.priors,
            "tag": screen.own_tag(choices, tags),
            **{f"tag {tag}": tags[choices.starts, at] for at, tag in enumerate(TAGS) if at},
            **{name: values[kept] for name, values in among_rivals.items()},
            **context_evidence(language, choices, fit[kept], known[kept]),
            **description(scene),
            **catalogue.sign_features(scene),
        }
        possible = screen.after_counts(choices, features) | insisted[rows[kept]]
        evidence = Evidence(choices, rows[kept], features).narrowed(possible)
        return evidence if len(evidence.rows) else None

    def reread(self, choices: Choices) -> Features:
        return rereading(self.language, choices)

    def limits(self) -> dict[str, dict[str, float]]:
        return self.language.english.thresholds

    def thresholds(self, choices: Choices) -> Floats:
        return self._thresholds(choices, self.limits())

    def _thresholds(self, choices: Choices, limits: dict[str, dict[str, float]]) -> Floats:
        level = self.settings.sensitivity
        found = np.array([limits.get(rule, limits["own"])[level] for rule in RULE_NUMBERS])[choices.rules]
        # The user asked for the pairs of a set. The neighbours of a model's words are held to their rule's threshold.
        for row in np.flatnonzero(in_own_set(choices)).tolist():
            found[row] = limits["own"].get(choices.candidate(row).sensitivity, limits["own"][level])
        return np.asarray(found - self.slack)

    def scores(self, choices: Choices) -> Floats:
        found = context_evidence(self.language, choices, *predictions(self.language, choices))
        all_predicted = choices.spread(np.logical_and.reduceat(found["predicted"], choices.firsts))
        return np.where(all_predicted, found["by both"], found["by counts"])

    def flags(self, choices: Choices) -> Floats:
        found = context_evidence(self.language, choices, *predictions(self.language, choices))
        return np.asarray(found["by both"] + choices.priors)

    def own_features(self, evidence: Evidence) -> Features:
        """What the last step of the verdict on a user's pair weighs. The networks reread only words that they know."""
        odds = verdict.of_own(self.language, evidence.choices, evidence.features)
        close, rows = evidence.choices.narrowed((odds > _WORTH_REREADING_IF_OWN) & evidence.features["predicted"])
        return verdict.own_features(
            self.language, odds, evidence.features, rows, self.reread(close) if len(rows) else {}
        )

    def _tags(self, tokens: Tokens) -> Floats:
        if tokens not in self._tagged:
            blank = np.broadcast_to(NO_DOUBT, (len(tokens), len(TAGS)))
            self._tagged[tokens] = self.language.english.tagger.odds(tokens) if self.language.bundled else blank
        return self._tagged[tokens]
