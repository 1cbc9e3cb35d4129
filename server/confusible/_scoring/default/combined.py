"""`combined`: screen the candidates, gather the evidence for those that are left, and give a verdict."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.choices import RULE_NUMBERS, Choices
from confusible._language import Language
from confusible._networks.fitted import Features
from confusible._networks.tagger import NO_DOUBT, TAGS
from confusible._scoring.base import Doubts, Method
from confusible._scoring.default import screen, verdict
from confusible._scoring.default.articles import sound
from confusible._scoring.default.doubling import doubling_signs
from confusible._scoring.default.evidence import context_evidence, predictions, standing
from confusible._scoring.default.exemptions import exempt
from confusible._scoring.default.grammar import grammar_signs
from confusible._scoring.default.marks import Marks
from confusible._scoring.default.own_text import in_own_set
from confusible._scoring.default.rereading import rereading
from confusible._scoring.default.settled import settled_signs
from confusible._scoring.default.signs import kinds, signs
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

    def __init__(self, language: Language, settings: Settings) -> None:
        super().__init__(language, settings)
        self._tagged: WeakKeyDictionary[Tokens, Floats] = WeakKeyDictionary()

    def doubts(self, tokens: Tokens) -> Doubts:
        return screen.doubts(self.language, tokens, self._tags(tokens))

    def verdicts(self, choices: Choices) -> Floats:
        odds, evidence = np.full(len(choices), -np.inf), self.evidence(choices)
        if evidence is None:
            return odds
        is_own = evidence.choices.own
        if is_own.any():
            own = evidence.narrowed(is_own)
            odds[own.rows] = self._of_own(own)
        first_look = verdict.at_first_look(self.language, evidence.choices, evidence.features)
        close = first_look > self.thresholds(evidence.choices) - WORTH_REREADING
        odds[evidence.rows[~close & ~is_own]] = first_look[~close & ~is_own]
        if len((built_in := evidence.narrowed(close & ~is_own)).rows):
            features = {**built_in.features, **self.reread(built_in.choices)}
            odds[built_in.rows] = verdict.of_built_in(self.language, built_in.choices, features)
        odds[choices.firsts] = -np.inf
        return odds

    def exempt(self, choices: Choices) -> Flags:
        return exempt(self.language, choices, Marks(self.language, choices.tokens)) & ~choices.own

    def evidence(self, choices: Choices) -> Evidence | None:
        language, tags = self.language, self._tags(choices.tokens)
        marks = Marks(language, choices.tokens)
        choices, rows = choices.narrowed(screen.before_predictor(language, choices, tags, marks))
        if not len(choices):
            return None
        fit, known = predictions(language, choices)
        among_rivals = standing(choices, fit, known)
        likely = screen.after_predictor(language, choices, fit, known, tags, marks)
        left, at = choices.narrowed(likely)
        if len(left):  # few are left, so the exemptions cost little
            likely[at] &= left.own | ~exempt(language, left, marks)
        choices, kept = choices.narrowed(likely)
        if not len(choices):
            return None
        features = {
            "prior": choices.priors,
            "tag": screen.own_tag(choices, tags),
            **{f"tag {tag}": tags[choices.starts, at] for at, tag in enumerate(TAGS) if at},
            **{name: values[kept] for name, values in among_rivals.items()},
            **context_evidence(language, choices, fit[kept], known[kept]),
            **kinds(choices),
            **signs(choices, ~language.know_each(choices.tokens), screen.uncommon(language, choices.tokens)),
            **grammar_signs(choices, marks),
            **doubling_signs(language, choices, marks),
            **settled_signs(language, choices, marks),
            "sound": sound(language, choices),
        }
        evidence = Evidence(choices, rows[kept], features).narrowed(verdict.possible(choices, features))
        return evidence if len(evidence.rows) else None

    def reread(self, choices: Choices) -> Features:
        return rereading(self.language, choices)

    def thresholds(self, choices: Choices) -> Floats:
        limits, level = self.language.english.thresholds, self.settings.sensitivity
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

    def _of_own(self, evidence: Evidence) -> Floats:
        """The networks reread a pair only if they know both of its words."""
        odds = verdict.of_own(self.language, evidence.choices, evidence.features)
        close, rows = evidence.choices.narrowed((odds > _WORTH_REREADING_IF_OWN) & evidence.features["predicted"])
        if len(rows):
            odds[rows] += verdict.own_second_look(self.reread(close))
        return odds

    def _tags(self, tokens: Tokens) -> Floats:
        if tokens not in self._tagged:
            blank = np.broadcast_to(NO_DOUBT, (len(tokens), len(TAGS)))
            self._tagged[tokens] = self.language.english.tagger.odds(tokens) if self.language.bundled else blank
        return self._tagged[tokens]
