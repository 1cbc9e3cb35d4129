"""`majority`: the alternative that is commonest in the corpus wins."""

from confusible._arrays import Floats
from confusible._candidates.choices import Choices
from confusible._model.stack import Counts
from confusible._scoring.base import Method, log
from confusible._scoring.ngrams import through_focus


class Majority(Method):
    def scores(self, choices: Choices) -> Floats:
        return log(through_focus(Counts(self.language.stack, choices.tokens.words), choices, 0, 0)[:, 1])
