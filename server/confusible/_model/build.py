"""Batches of tokens -> a full model, within a memory budget."""

import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import IO, Any

import numpy as np

from confusible._arrays import Ints, as_indices, run_starts
from confusible._errors import ConfusibleError
from confusible._model.container import write_container
from confusible._model.full import Shard
from confusible._model.suffixes import sort_suffixes
from confusible._model.vocabulary import Vocabulary
from confusible._tokens import EDGE_ID, Words

DEFAULT_MEMORY = 3 << 30

_SORTERS = 2
_BYTES_TO_SORT_A_TOKEN = 26
_LARGEST_SHARD = 1 << 28  # tokens; keeps the sorter's keys within 63 bits
_SLICE = 1 << 21


@dataclass(frozen=True)
class Batch:
    """Some tokenized text, with an edge at both ends."""

    source: str
    words: list[str]
    ids: Ints  # [token] indexes into `words`


def write_full(
    batches: Iterable[Batch],
    path: Path,
    memory: int = DEFAULT_MEMORY,
    on_sorted: Callable[[int, int], None] = lambda done, total: None,
) -> None:
    """Spool the tokens to disk, then sort them in as few shards as `memory` bytes allow."""
    with write_container(path, "full") as writer, tempfile.TemporaryFile(dir=path.resolve().parent) as spool:
        words, sources = _spool(batches, spool)
        size = sum(sources.values())
        if not size:
            raise ConfusibleError("found no prose to build a model from")
        vocabulary = Vocabulary.of(words.texts)
        renumbered: Ints = vocabulary.ids(words.texts).astype(np.uint16 if len(words) <= 1 << 16 else np.uint32)
        del words
        writer.add("vocabulary", vocabulary.data)
        largest = min(max(memory // (_SORTERS * _BYTES_TO_SORT_A_TOKEN), 1), _LARGEST_SHARD)
        planned = -(-size // largest)
        if planned > 1:
            planned += -planned % _SORTERS
        pieces = _pieces(spool, size, -(-size // planned), renumbered)
        bigrams: Ints = np.zeros(0, np.int64)  # the distinct ones so far, sorted
        done = 0
        on_sorted(done, planned)
        with ThreadPoolExecutor(_SORTERS) as pool:
            while shards := list(pool.map(lambda tokens: _sort(tokens, len(renumbered)), islice(pieces, _SORTERS))):
                while shards:
                    shard = shards.pop(0)
                    for name, array in vars(shard).items():
                        writer.add(f"{name}.{done}", array)
                    bigrams = _with_bigrams(bigrams, shard)
                    done += 1
                    on_sorted(done, planned)
                    del shard, array
        facts: dict[str, Any] = {"tokens": size, "shards": done, "sources": sources}
        writer.manifest |= facts | {"distinct_unigrams": len(vocabulary), "distinct_bigrams": len(bigrams)}


def _spool(batches: Iterable[Batch], spool: IO[bytes]) -> tuple[Words, dict[str, int]]:
    words = Words()
    sources: dict[str, int] = {}
    spool.write(np.uint32(EDGE_ID).tobytes())
    for batch in batches:
        numbers = words.add_all(batch.words).astype(np.uint32)
        spool.write(numbers[batch.ids[1:]].data)
        sources[batch.source] = sources.get(batch.source, 0) + len(batch.ids) - 1
    return words, sources


def _pieces(spool: IO[bytes], size: int, length: int, renumbered: Ints) -> Iterator[Ints]:
    """Cut the spool at the first edge after every `length` tokens. That edge is in both pieces."""

    def read(begin: int, count: int) -> Ints:
        spool.seek(4 * begin)
        return np.frombuffer(spool.read(4 * count), np.uint32)

    begin = 0
    while begin < size:
        end = min(begin + length, size)
        while not len(edges := np.flatnonzero(read(end, 1024) == EDGE_ID)):
            end += 1024
        end += int(edges[0])
        yield np.concatenate([renumbered[read(at, min(_SLICE, end + 1 - at))] for at in range(begin, end + 1, _SLICE)])
        begin = end


def _sort(tokens: Ints, vocabulary_size: int) -> Shard:
    firsts = np.zeros(vocabulary_size + 1, np.uint32)
    firsts[1:] = np.cumsum(np.bincount(as_indices(tokens[:-1]), minlength=vocabulary_size))
    return Shard(tokens, sort_suffixes(tokens, firsts, int(tokens[0])), firsts)


def _with_bigrams(known: Ints, shard: Shard) -> Ints:
    parts = [known]
    for at in range(0, len(shard.suffixes), _SLICE):
        positions = shard.suffixes[at : at + _SLICE]
        keys = shard.tokens[positions].astype(np.int64) << 32 | shard.tokens[positions + 1]
        parts.append(keys[run_starts(keys)])
    merged = np.concatenate(parts)
    merged.sort()
    return merged[run_starts(merged)]
