"""The built-in candidates of every word, worked out from the lexicon at training time and kept in a trie."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import marisa_trie

from confusible._settings.values import Phrase


class Candidate(NamedTuple):
    written: Phrase
    meant: Phrase
    rule: str
    prior: float  # the log probability that a writer who means `meant` writes `written`
    odds: float = 0.0  # the log odds that `written` is this slip, before any context is read
    listed: bool = False  # the two are in one confusible set
    own: bool = False  # the pair comes from a user's sets or models
    note: str = ""


class CandidateTable:
    def __init__(self, path: Path) -> None:
        self._trie = marisa_trie.BytesTrie().frombytes(path.read_bytes())

    def beginning_with(self, word: str, least_odds: float) -> list[Candidate]:
        """The candidates for a word, and for the phrases that it begins."""
        found = []
        for value in self._trie.get(word, ()):
            for line in value.decode().split("\n"):
                rest, meant, rule, prior, odds, listed = line.split("\t")
                if listed or float(odds) >= least_odds:
                    written = (word, *rest.split())
                    found.append(
                        Candidate(written, tuple(meant.split()), rule, float(prior), float(odds), bool(listed))
                    )
        return found


def write_table(candidates: Iterable[Candidate], path: Path) -> None:
    lines = defaultdict(list)
    for one in sorted(candidates):
        fields = [" ".join(one.written[1:]), " ".join(one.meant), one.rule, f"{one.prior:.1f}", f"{one.odds:.0f}"]
        lines[one.written[0]].append("\t".join([*fields, "+" * one.listed]))
    path.write_bytes(
        marisa_trie.BytesTrie((word, "\n".join(found).encode()) for word, found in lines.items()).tobytes()
    )
