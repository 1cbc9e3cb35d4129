"""`ib1`: every instance at one of the k nearest distances votes.

Plain overlap gives four features at most 16 distances, so that k = 35 would let the whole corpus vote. Words are
therefore compared by value difference (MVDM), and features weighted by gain ratio.
"""

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._model.vocabulary import ABSENT
from confusible._scoring.published.memory import Memory, MemoryMethod


class IB1(MemoryMethod):
    k = 35

    def votes(self, memory: Memory, context: Ints) -> Floats:
        distances = np.zeros(len(memory.classes))
        for feature, value in enumerate(context):
            shares = memory.shares[feature]
            # A word that was never seen here is equally far from every instance, and changes no ranking.
            if value != ABSENT and shares[:, value].any():
                differences = np.abs(shares - shares[:, value, None]).sum(axis=0) / 2
                distances += (memory.gain_ratios[feature] * differences)[memory.features[feature]]
        distances = distances.round(10)
        looked_at = 64 * self.k
        while True:
            nearest = np.unique(np.partition(distances, min(looked_at, len(distances) - 1))[: looked_at + 1])
            if len(nearest) >= self.k or looked_at >= len(distances):
                return np.asarray(memory.classes[distances <= nearest[: self.k][-1]].sum(axis=0))
            looked_at *= 8
