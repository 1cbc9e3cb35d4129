"""`igtree`: test one feature a level, the most informative first. The deepest matching node's majority wins."""

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._scoring.published.memory import Memory, MemoryMethod


class IGTree(MemoryMethod):
    def votes(self, memory: Memory, context: Ints) -> Floats:
        node = np.arange(len(memory.classes))  # the instances below the current node of the trie
        for feature in np.argsort(-memory.gain_ratios, kind="stable"):
            child = node[memory.features[feature, node] == context[feature]]
            if not len(child):
                break
            node = child
        return np.asarray(memory.classes[node].sum(axis=0))
