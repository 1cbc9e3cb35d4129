import numpy as np

from confusible._candidates.choices import gather
from confusible._language import english
from confusible._tokens import tokenize
from tests.support import choices_in


def test_it_sees_what_no_count_does():
    sentence = "The flibber was far more wobbly and considerably more glorpish then any snarkle we had met."
    scores, known = english().predictor.scores(choices_in(sentence, "then", "than", "thanx"))
    assert known.tolist() == [True, True, False]
    assert scores[1] > scores[0] + 4


def test_a_score_does_not_depend_on_the_rest_of_the_batch(checker):
    long = " and ".join(["we went to the shop for some bread"] * 12)

    def scores(paragraphs):
        tokens = tokenize(paragraphs)
        choices = gather(tokens, checker._engine.candidates.rivals, tokens.shapes > 0)
        return english().predictor.scores(choices)[0][tokens.paragraphs[choices.starts] == paragraphs.index(long)]

    alone = scores([long])
    assert len(alone) > 100 and np.isfinite(alone).all()
    assert scores(["It is short."] * 300 + [long, "So is this one."]).tolist() == alone.tolist()
