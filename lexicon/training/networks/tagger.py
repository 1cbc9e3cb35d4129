"""Train the tagger and the proofreader, which read a sentence as it is written and say where it may have a slip.

They learn together. The proofreader reads the tagger's states and the predictor's, and the tagger, which must be small,
learns from its answers too. The predictor stays as it is.
"""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from confusible._arrays import Ints
from confusible._model.container import open_container
from confusible._model.vocabulary import Vocabulary
from confusible._networks.tagger import TAGS
from confusible._networks.weights import rows
from confusible._tokens import EDGE_ID, SHAPES

from ..planting.planter import Planter, Tagged
from . import learning
from .earlier import copy_weights, start_from
from .vectors import Table, Used, input_parts

_WIDTH, _STATE, _HIDDEN = 64, 112, 96  # the tagger reads every word, so it is as small as will do
_MIXED, _UPPER_STATE = 160, 128  # the proofreader's
_INPUT_RATE = 0.15
_LEAST_COUNT = 60
_TAUGHT_SHARE = 0.5  # of the tagger's target is the proofreader's answer
_STEPS_ALONE = 150  # a new proofreader first learns alone, or its guesses would spoil a trained tagger
_INNER = slice(2, -2)  # a row's ends have lost their context


def vocabulary(counts: dict[str, int]) -> Vocabulary:
    """The commoner words among the predictor's."""
    return Vocabulary.of(word for word, count in counts.items() if count >= _LEAST_COUNT and word and " " not in word)


class Tagger(nn.Module):
    def __init__(self, words: list[str]) -> None:
        super().__init__()
        self.inputs = Table(input_parts(words), _WIDTH, 0.08, _INPUT_RATE)
        self.shapes = nn.Parameter(torch.zeros(SHAPES, _WIDTH))
        self.readers = nn.LSTM(_WIDTH, _STATE, bidirectional=True)
        self.hidden = nn.Linear(2 * _STATE, _HIDDEN)
        self.final = nn.Linear(_HIDDEN, len(TAGS))

    def read(self, inputs: Ints, shapes: Ints, used: list[Used]) -> tuple[Tensor, Tensor]:
        """[column, row] the states, and the scores of the tags."""
        vectors = self.inputs.look_up(inputs, used)
        vectors = vectors + functional.one_hot(torch.from_numpy(shapes), SHAPES).float() @ self.shapes
        with learning.mixed_precision():
            states = self.readers(vectors.to(learning.PRECISION))[0]
            hidden = functional.relu(self.hidden(states))
        return states, self.final(hidden.float())


class Proofreader(nn.Module):
    def __init__(self, predictor_state: int) -> None:
        super().__init__()
        self.of_tagger = nn.Linear(2 * _STATE, _MIXED)
        self.of_predictor = nn.Linear(2 * predictor_state, _MIXED)
        self.readers = nn.LSTM(_MIXED, _UPPER_STATE, bidirectional=True)
        self.hidden, self.shortcut = nn.Linear(2 * _UPPER_STATE, _HIDDEN), nn.Linear(_MIXED, _HIDDEN)
        self.final = nn.Linear(_HIDDEN, len(TAGS))

    def read(self, of_tagger: Tensor, of_predictor: Tensor, edges: Tensor) -> Tensor:
        """[column, row] the scores of the tags. An edge's states tell of another sentence, so they are left out."""
        with learning.mixed_precision():
            mixed = torch.tanh(self.of_tagger(of_tagger) + self.of_predictor(of_predictor)) * ~edges[..., None]
            hidden = functional.relu(self.hidden(self.readers(mixed)[0]) + self.shortcut(mixed))
        return self.final(hidden.float())  # type: ignore[no-any-return]


class _Predictor:
    """Its two LSTMs, as the checker has them."""

    def __init__(self, path: Path, planter: Planter) -> None:
        weights = open_container(path)
        self._rows = planter.input_rows(Vocabulary(weights.arrays["vocabulary"]))
        self._inputs, self._shapes = rows(weights, "inputs"), rows(weights, "shapes")
        self.size = weights.arrays["left.state"].shape[1]
        readers = nn.LSTM(self._inputs.shape[1], self.size, bidirectional=True)
        copy_weights(weights, nn.ModuleDict({"readers": readers}))
        self._readers = readers.to(learning.PRECISION)

    @torch.no_grad()
    def read(self, ids: Ints, shapes: Ints) -> Tensor:
        vectors = torch.from_numpy(self._inputs[self._rows[ids]] + self._shapes[shapes])
        return self._readers(vectors.to(learning.PRECISION))[0]  # type: ignore[no-any-return]


class Networks(nn.Module):
    def __init__(self, planter: Planter, predictor: Path) -> None:
        super().__init__()
        self._rows, self._predictor = planter.input_rows(planter.vocabulary), _Predictor(predictor, planter)
        self.tagger, self.proofreader = Tagger(planter.vocabulary.words()), Proofreader(self._predictor.size)

    def scores(self, ids: Ints, shapes: Ints, used: list[Used] | None) -> tuple[Tensor, Tensor]:
        """[column, row, tag] the tagger's and the proofreader's. With no `used`, the tagger is not to learn."""
        with torch.set_grad_enabled(used is not None):
            states, first = self.tagger.read(self._rows[ids], shapes, [] if used is None else used)
        return first, self.proofreader.read(states, self._predictor.read(ids, shapes), torch.from_numpy(ids == EDGE_ID))

    def losses(self, batch: Tagged, used: list[Used] | None) -> tuple[Tensor, Tensor, Tensor]:
        """The whole loss, the tagger's and the proofreader's."""
        ids, shapes, tags = (np.ascontiguousarray(part.T) for part in batch)
        parts = *self.scores(ids, shapes, used), torch.from_numpy(tags)
        first, second, true = (part[_INNER].flatten(0, 1) for part in parts)
        of_tagger, of_proofreader = functional.cross_entropy(first, true), functional.cross_entropy(second, true)
        taught = functional.cross_entropy(first, second.detach().softmax(1))
        return of_proofreader + torch.lerp(of_tagger, taught, _TAUGHT_SHARE), of_tagger, of_proofreader


def train(planter: Planter, work: Path, steps: int, seed: int, earlier: Path | None = None) -> None:
    """From the predictor's weights in `work` to theirs. `earlier` is a folder with a tagger to go on from."""
    torch.manual_seed(seed)
    networks = Networks(planter, work / "predictor.weights")
    checkpoint = work / "tagger.pt"
    if earlier and not checkpoint.exists():
        start_from(earlier / "tagger.weights", networks.tagger, planter.vocabulary.words())
        if (earlier / "proofreader.weights").exists():
            copy_weights(open_container(earlier / "proofreader.weights"), networks.proofreader)
        else:
            alone = min(steps, _STEPS_ALONE)
            learning.learn(
                networks.proofreader, lambda at, _: networks.losses(planter.batch(at), None)[2:], alone, None
            )
    learning.learn(
        networks, lambda at, used: networks.losses(planter.batch(at), used), steps, checkpoint, bool(earlier)
    )
    export(networks, planter.vocabulary, work)


def export(networks: Networks, words: Vocabulary, folder: Path) -> None:
    learning.export(networks.proofreader, None, {}, folder / "proofreader.weights")
    learning.export(networks.tagger, words, {"inputs": networks.tagger.inputs.summed()}, folder / "tagger.weights")
