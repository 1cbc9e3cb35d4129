"""`uniform-linear` and `weighted-linear`: a window's score is a weighted sum of its levels."""

from confusible._arrays import Floats
from confusible._candidates.choices import Choices
from confusible._scoring.published.windows import WindowMethod, published_weights


class UniformLinear(WindowMethod):
    def window_scores(self, levels: Floats, choices: Choices) -> Floats:
        mean: Floats = levels.mean(axis=1)
        return mean


class WeightedLinear(WindowMethod):
    def window_scores(self, levels: Floats, choices: Choices) -> Floats:
        return levels @ published_weights(self.settings.order)
