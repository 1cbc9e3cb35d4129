"""The methods, by name."""

from confusible._language import Language
from confusible._scoring.base import Method
from confusible._scoring.default.combined import Combined
from confusible._scoring.published.backoff import ContinuousBackoff, SynchronousBackoff
from confusible._scoring.published.bigram_trigram import BigramTrigram
from confusible._scoring.published.ib1 import IB1
from confusible._scoring.published.igtree import IGTree
from confusible._scoring.published.linear import UniformLinear, WeightedLinear
from confusible._scoring.published.majority import Majority
from confusible._settings.schema import DEEP
from confusible._settings.values import Settings

_METHODS: dict[str, type[Method]] = {
    "combined": Combined,
    "majority": Majority,
    "ib1": IB1,
    "igtree": IGTree,
    "uniform-linear": UniformLinear,
    "weighted-linear": WeightedLinear,
    "continuous-backoff": ContinuousBackoff,
    "synchronous-backoff": SynchronousBackoff,
    "bigram-trigram": BigramTrigram,
}


def make_method(language: Language, settings: Settings) -> Method:
    if settings.method == DEEP:
        from confusible._scoring.deep.method import Deep  # the others start sooner without it

        return Deep(language, settings)
    return _METHODS[settings.method](language, settings)
