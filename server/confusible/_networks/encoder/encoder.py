"""The tuned encoder: like the tagger, it says where a text may have a slip, and of what sort."""

import threading
from collections import OrderedDict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from pathlib import Path

import numpy as np

from confusible._arrays import Floats
from confusible._errors import ConfusibleError
from confusible._files.cores import cores
from confusible._files.decode import stamp
from confusible._model.container import open_container
from confusible._networks.encoder import files
from confusible._networks.encoder.layout import EMBEDDINGS, FIRST_POSITION
from confusible._networks.encoder.windows import Cutter, Window

_KEPT = 8_000  # windows, of about 1 kB each. An edit then costs only the windows that it changed

_loading = threading.Lock()


class Encoder:
    """Its workers are threads, so they share one copy of the weights."""

    def __init__(self, adapter: Path) -> None:
        from confusible._networks.encoder.graph import Graph

        self._threads, arrays = ThreadPoolExecutor(cores()), open_container(adapter, verify=False).arrays
        verified = self._threads.submit(files.verify)
        try:
            self.cutter, self._graph = Cutter(files.path_of(files.TOKENIZER)), Graph(_read, arrays)
            self._words = _read(f"{EMBEDDINGS}.word_embeddings.weight")
            places, types = (_read(f"{EMBEDDINGS}.{name}_embeddings.weight") for name in ("position", "token_type"))
        finally:
            verified.result()  # a damaged file may raise anything above, and this names it
        self._places, self._final = places[FIRST_POSITION:] + types[0], (arrays["final.weight"], arrays["final.bias"])
        self._known: OrderedDict[Window, Floats] = OrderedDict()
        self._lock = threading.Lock()

    def odds(self, windows: Sequence[Window]) -> list[Floats]:
        """For each window, [word, tag] the log odds of each tag but `keep`, against that."""
        with self._lock:
            found = {window: self._known[window] for window in windows if window in self._known}
        new = [window for window in dict.fromkeys(windows) if window not in found]
        found |= zip(new, self._threads.map(self._odds, new), strict=True)
        with self._lock:
            for window, odds in found.items():
                self._known[window] = odds
                self._known.move_to_end(window)
            while len(self._known) > _KEPT:
                self._known.popitem(last=False)
        return [found[window] for window in windows]

    def _odds(self, window: Window) -> Floats:
        states = self._graph(self._words[list(window.pieces)] + self._places[: len(window.pieces)])
        scores = np.einsum("wu,tu->wt", states[list(window.firsts)], self._final[0]) + self._final[1]
        return np.asarray(scores[:, 1:] - scores[:, :1])


def _read(name: str) -> Floats:
    """The file is opened for each array, or all of it would stay in memory."""
    from safetensors import safe_open

    with safe_open(files.path_of(files.WEIGHTS), "numpy") as stored:
        return np.asarray(stored.get_tensor(name))


def load_encoder(adapter: Path) -> Encoder:
    """One for the process, for as long as its files stay the same."""
    files.require()
    with _loading:
        return _loaded(adapter, tuple(stamp(files.path_of(file)) for file in files.FILES))


@lru_cache(1)
def _loaded(adapter: Path, stamps: object) -> Encoder:
    try:
        return Encoder(adapter)
    except ImportError as error:
        raise ConfusibleError(
            f"the method `deep` cannot load its packages ({error}). Run `{files.INSTALL}`."
        ) from error
