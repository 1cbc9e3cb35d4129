"""What the networks and the verdicts learn from. Each slow part is made once, and kept in the work folder."""

import logging
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from pathlib import Path

import numpy as np

from confusible._evaluation.labelled import Row, Sample, read_samples
from confusible._model.build import write_full
from confusible._model.container import open_container
from confusible._model.full import FullModel
from confusible._model.stack import Stack

from .candidates.pairs import Pairs, all_pairs, confusible_sets
from .candidates.prior import Priors
from .networks.examples import choose_vocabulary
from .text.cleaning import cleaned, phrasal_nouns
from .text.corpus import Corpus, encode, read_lines, source_weight, split_files
from .text.projects import read_projects, with_known_errors
from .text.real import RealSlip, real_slips
from .words.scowl import WordList, read_scowl

LESSONS, COMMITS = "lessons", "commits"  # the names of the two samples that have slips of every kind
UNLABELLED = "unlabelled"
MADE_UP = PLANTED, SWAPPED, SIGNED, TYPOS = "planted", "swapped", "signed", "typos"  # slips in that text
SPELLING = "misspellings"
# Nothing learns from these.
MEASURES = PLAIN, TRICKY, CLASSICS, HOMOPHONES = "plain", "tricky", "classics", "homophones"

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Materials:
    texts: Path
    commits: Path  # real slips to learn from
    labelled: Path  # real slips and clean prose, to fit the verdict to and to measure it on
    projects: Path  # a folder for each project
    project_labels: Path
    scowl: Path
    work: Path

    def missing(self, name: str) -> bool:
        missing = not (self.work / name).exists()
        log.info("making %s" if missing else "keeping %s", name)
        return missing

    @cached_property
    def corpus(self) -> Corpus:
        if self.missing("tokens/index.json"):
            cleaned(encode(split_files(self.texts)[0])).save(self.work / "tokens")
        return Corpus.load(self.work / "tokens")

    def held_out(self, words: int, seed: int) -> list[Row]:
        """About so many words that the counts and the networks never see, drawn as their training text is."""
        rows = [Row(line, path.name) for path in split_files(self.texts)[1] for line in read_lines(path)]
        weights = np.array([source_weight(row.doc) for row in rows])
        share = words / (weights @ [row.text.count(" ") + 1 for row in rows])
        return list(compress(rows, np.random.default_rng(seed).random(len(rows)) < weights * share))

    @cached_property
    def full(self) -> FullModel:
        if self.missing("full.model"):
            write_full(self.corpus.batches(), self.work / "full.model")
        return FullModel(open_container(self.work / "full.model", verify=False))

    @cached_property
    def lessons(self) -> list[Sample]:
        return [replace(sample, name=LESSONS) for sample in read_samples([self.commits])]

    @cached_property
    def samples(self) -> list[Sample]:
        return with_known_errors(read_samples([self.labelled, self.labelled / "commits.jsonl"]), self.labelled)

    @cached_property
    def measures(self) -> list[Sample]:
        """Plain slips, and correct sentences that look like them. Nothing learns from these."""
        return read_samples([self.labelled / f"{PLAIN}.jsonl", self.labelled / f"{TRICKY}.txt"])

    @cached_property
    def misspellings(self) -> list[Sample]:
        return [replace(one, format="markdown") for one in read_samples([self.labelled / f"{SPELLING}.jsonl"])]

    @cached_property
    def measured_sets(self) -> list[list[str]]:
        lines = (self.labelled / "classic-sets.txt").read_text(encoding="utf-8").splitlines()
        return [line.split(", ") for line in lines]

    @cached_property
    def judged_projects(self) -> Sample:
        return read_projects(self.projects, self.project_labels)

    @cached_property
    def learned_slips(self) -> list[RealSlip]:
        """The only slips that shape the pairs and the networks, so that `samples` can measure those."""
        return list(real_slips(self.lessons))

    @cached_property
    def words(self) -> WordList:
        return read_scowl(self.scowl, self.corpus.counts, phrasal_nouns(self.corpus))

    @cached_property
    def sets(self) -> list[list[str]]:
        return confusible_sets(self.words, self.corpus.counts)

    @cached_property
    def pairs(self) -> Pairs:
        return all_pairs(self.words, self.sets, Stack([self.full]), self.corpus, self.learned_slips)

    @cached_property
    def priors(self) -> Priors:
        return Priors(self.pairs, self.corpus, Stack([self.full]), self.sets)

    @cached_property
    def vocabulary(self) -> dict[str, int]:
        return choose_vocabulary(self.corpus, self.words, self.pairs, Stack([self.full]))
