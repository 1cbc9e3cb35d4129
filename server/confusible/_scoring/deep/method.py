"""`deep`: the encoder reads each candidate that the default's verdict leaves a chance."""

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.choices import Choices
from confusible._errors import ConfusibleError
from confusible._language import Language
from confusible._networks.encoder.encoder import load_encoder
from confusible._networks.fitted import Features
from confusible._scoring.deep.reading import reading
from confusible._scoring.default.combined import Combined, Evidence
from confusible._scoring.default.own_text import house_style
from confusible._scoring.default.signs.catalogue import ANY_INSISTS
from confusible._settings.schema import RULES
from confusible._settings.values import Settings

LEEWAY = 3.0  # the encoder sees many slips that the tagger does not, so the predictor gets to hear of them
WORTH_READING = -2.0  # log odds by the default's verdict
_WORTH_READING_IF_OWN = -4.5

# What the last verdict knows of a candidate, beside the default's odds and the encoder's doubts.
DESCRIBING = (
    *("prior", "by both", "tag", "share of those", "doubled", "a or an for the other", "a phrasal verb is closed up"),
    *("they are taught together", "they sound the same", "the style is terse", "the sentence's share of code"),
    *(rule for rule in RULES if rule != "unknown-word"),
    ANY_INSISTS,
)


class Deep(Combined):
    is_slow = True
    leeway = LEEWAY

    def __init__(self, language: Language, settings: Settings) -> None:
        if not language.bundled:
            raise ConfusibleError("the method `deep` is for English, so it needs `bundled-model`")
        super().__init__(language, settings)
        self._encoder, self._verdicts = load_encoder(language.english.adapter), language.english.deep

    def limits(self) -> dict[str, dict[str, float]]:
        return self._verdicts.thresholds

    def of_built_in(self, evidence: Evidence) -> Floats:
        """The style of a user's own text keeps its full say."""
        choices, functions = evidence.choices, self._verdicts.functions
        odds = super().of_built_in(evidence)
        style = house_style(self.language, choices)
        close = (odds > WORTH_READING) & (choices.rules > 0)
        if not close.any():
            return odds
        features = {**evidence.features, "odds": odds - style, **self.read(choices, close)}
        return np.where(close, functions["in projects"]({"odds": functions["deep look"](features)}) + style, odds)

    def read(self, choices: Choices, rows: np.ndarray) -> Features:
        return reading(self._encoder, choices, rows)

    def own_features(self, evidence: Evidence) -> Features:
        """The encoder was taught nothing of this pair, so it is asked only which of the two sentences is better."""
        odds = self.language.english.functions["own.second look"](super().own_features(evidence))
        close = (odds > _WORTH_READING_IF_OWN) & evidence.features["predicted"] & evidence.choices.own
        cleared = reading(self._encoder, evidence.choices, close, always_twice=True)["doubt that the fix clears"]
        return {"odds": odds, "it was reread": close, "doubt that the fix clears": cleared}

    def of_own(self, evidence: Evidence) -> Floats:
        return self._verdicts.functions["own.deep look"](self.own_features(evidence))
