"""A folder of text -> token arrays, with some files held out from the counts and the predictor."""

import json
import lzma
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._errors import ConfusibleError
from confusible._model.build import Batch
from confusible._tokens import CAPITALISED, EDGE_ID, LOWER, Words, tokenize

from ..words.scowl import read_list

EDITED = ("encyclopaedia", "fiction", "textbook")  # the genres that had an editor

_WEIGHTS = {prefix: float(weight) for prefix, weight in read_list("source-weights.txt")}
_OTHER_WEIGHT = 0.6
_HELD_OUT_SHARE = 0.035
_LINES_AT_A_TIME = 20_000


def genre(name: str) -> str:
    """A file's genre is the part of its name before the first hyphen."""
    return name.partition("-")[0]


def source_weight(name: str) -> float:
    """How often a file's sentences come up in one pass of training."""
    return _WEIGHTS.get(max(filter(name.startswith, _WEIGHTS), key=len, default=""), _OTHER_WEIGHT)


def read_lines(path: Path) -> list[str]:
    """The distinct paragraphs of a file: repeated boilerplate says nothing more about the language."""
    data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    return list(dict.fromkeys(data.decode("utf-8-sig").splitlines()))


def split_files(folder: Path) -> tuple[list[Path], list[Path]]:
    """The files to train on, and those held out: the smallest of each genre, whole, as new documents would be."""
    files = [path for path in (*folder.glob("*.txt"), *folder.glob("*.txt.xz")) if source_weight(path.name)]
    files.sort(key=lambda path: (path.stat().st_size, path))
    if len(files) < 2:
        raise ConfusibleError(f"{folder}: needs two or more .txt or .txt.xz files, so that one can be held out")
    room: dict[str, float] = defaultdict(float)
    for path in files:
        room[genre(path.name)] += _HELD_OUT_SHARE * path.stat().st_size
    held_out = []
    for path in files:
        room[genre(path.name)] -= path.stat().st_size
        if room[genre(path.name)] >= 0:
            held_out.append(path)
    held_out = held_out or files[:1]
    return sorted(set(files) - set(held_out)), sorted(held_out)


def _encode_file(path: Path) -> tuple[list[str], Ints, Ints]:
    words, lines = Words(), read_lines(path)
    ids, shapes = [np.zeros(0, np.int32)], [np.zeros(0, np.uint8)]
    for at in range(0, len(lines), _LINES_AT_A_TIME):
        tokens = tokenize(lines[at : at + _LINES_AT_A_TIME])
        ids.append(np.array([words.add(word) for word in tokens.words.texts], np.int32)[tokens.ids[1:]])
        shapes.append(tokens.shapes[1:].astype(np.uint8))
    return words.texts, np.concatenate(ids), np.concatenate(shapes)


def encode(files: list[Path]) -> "Corpus":
    words = Words()
    ids: list[Ints] = [np.array([EDGE_ID], np.int32)]
    shapes: list[Ints] = [np.zeros(1, np.uint8)]
    with ProcessPoolExecutor() as pool:
        for texts, file_ids, file_shapes in pool.map(_encode_file, files):
            ids.append(np.array([words.add(word) for word in texts], np.int32)[file_ids])
            shapes.append(file_shapes)
    sizes = {path.name: len(part) for path, part in zip(files, ids[1:], strict=True)}
    return Corpus(words.texts, np.concatenate(ids), np.concatenate(shapes), sizes)


@dataclass(frozen=True)
class Corpus:
    words: list[str]
    ids: Ints  # [token]
    shapes: Ints  # [token]
    files: dict[str, int]  # the tokens of each file, in order, after the opening edge

    @classmethod
    def load(cls, folder: Path) -> "Corpus":
        index = json.loads((folder / "index.json").read_text())
        return cls(index["words"], np.load(folder / "ids.npy"), np.load(folder / "shapes.npy"), index["files"])

    def save(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        np.save(folder / "ids.npy", self.ids)
        np.save(folder / "shapes.npy", self.shapes)
        (folder / "index.json").write_text(json.dumps({"words": self.words, "files": self.files}))

    @cached_property
    def edges(self) -> Ints:
        """[sentence + 1] the edge that opens it."""
        return np.flatnonzero(self.ids == EDGE_ID)

    def by_sentence(self, value_of: Callable[[str], float]) -> Floats:
        """[sentence] the value for the name of its file."""
        files = np.searchsorted(np.cumsum(list(self.files.values())), self.edges[:-1], side="right")
        return np.array([value_of(name) for name in self.files])[files]

    def without(self, dropped: Flags) -> "Corpus":
        """`dropped` is by sentence."""
        kept = np.append(True, np.repeat(~dropped, np.diff(self.edges)))
        sizes = [int(part.sum()) for part in np.split(kept[1:], np.cumsum(list(self.files.values()))[:-1])]
        return Corpus(self.words, self.ids[kept], self.shapes[kept], dict(zip(self.files, sizes, strict=True)))

    @cached_property
    def counts(self) -> dict[str, int]:
        return dict(zip(self.words, np.bincount(self.ids, minlength=len(self.words)).tolist(), strict=True))

    def leanings(self, phrases: Iterable[str], of_genre: str) -> dict[str, float]:
        """How often one genre uses the first word of each phrase, beside how often the whole corpus does."""
        inside = np.repeat(self.by_sentence(lambda name: genre(name) == of_genre) > 0, np.diff(self.edges))
        counts = np.bincount(self.ids[1:][inside], minlength=len(self.words)) * len(inside) / max(inside.sum(), 1)
        shares = dict(zip(self.words, (counts + 1) / (np.array(list(self.counts.values())) + 1), strict=True))
        return {phrase: float(shares.get(phrase.partition(" ")[0], 1)) for phrase in phrases}

    @cached_property
    def _cases(self) -> list[Ints]:
        return [
            np.bincount(self.ids[self.shapes == shape], minlength=len(self.words)) for shape in (LOWER, CAPITALISED)
        ]

    def names(self) -> set[str]:
        """The words that are hardly ever in lower case."""
        lower, capitalised = self._cases
        return {self.words[number] for number in np.flatnonzero(capitalised > 20 * lower)}

    def capitals(self) -> dict[str, float]:
        """For each word, the share of its uses that are not in lower case."""
        return dict(
            zip(self.words, (1 - self._cases[0] / np.maximum(list(self.counts.values()), 1)).tolist(), strict=True)
        )

    def batches(self) -> Iterator[Batch]:
        begin = 0
        for name, size in self.files.items():
            used, ids = np.unique(self.ids[begin : begin + size + 1], return_inverse=True)
            yield Batch(name, [self.words[number] for number in used], ids)
            begin += size
