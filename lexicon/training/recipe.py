"""The steps from a folder of text to the files of `confusible_en`."""

import json
import logging
import shutil
from dataclasses import dataclass
from itertools import permutations
from pathlib import Path

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.lexicon import Lexicon
from confusible._candidates.table import write_table
from confusible._checking.engine import Engine
from confusible._evaluation.labelled import Sample, read_samples
from confusible._files.atomic import replacing
from confusible._language import English, Language
from confusible._model.build import write_full
from confusible._model.container import open_container, write_container
from confusible._model.full import FullModel
from confusible._model.prune import DEFAULT_MIN_COUNTS, write_compact
from confusible._model.stack import Stack
from confusible._settings.values import Settings

from . import networks, predictor, verdicts
from .corpus import Corpus, encode, read_lines, split_files
from .examples import Examples, choose_vocabulary
from .pairs import all_pairs, confusible_sets
from .prior import Priors
from .report import LIMITS, report
from .typos import fit_typos
from .words import rare_words, read_scowl

_SHIPPED = (
    "counts.model",
    "words.marisa",
    "rare-words.marisa",
    "sets.txt",
    "candidates.table",
    "predictor.weights",
    "scorer.weights",
)

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Recipe:
    corpus: Path
    slips: Path
    scowl: Path
    work: Path
    output: Path
    steps: int
    seed: int

    def run(self) -> None:
        samples = read_samples([self.slips])
        training_files, held_out_files = split_files(self.corpus)
        held_out = [line for path in held_out_files for line in read_lines(path)]
        corpus, full = self._count(training_files)
        english = English(self.work)

        log.info("listing words, sets and pairs")
        words = read_scowl(self.scowl, corpus.counts)
        lexicon, sets = Lexicon.of(words.sizes), confusible_sets(words, corpus.counts)
        lexicon.save(self.work / "words.marisa")
        Lexicon.of(rare_words(self.scowl, words, corpus.counts)).save(self.work / "rare-words.marisa")
        (self.work / "sets.txt").write_text("".join(", ".join(members) + "\n" for members in sets), encoding="utf-8")
        pairs = all_pairs(words, lexicon, sets, full, corpus.names())
        phrases = sorted({phrase for pair in pairs for phrase in pair})
        counts = dict(zip(phrases, full.count([phrase.split() for phrase in phrases]), strict=True))
        priors = Priors(pairs, counts, full.size, {pair for members in sets for pair in permutations(members, 2)})
        slips = verdicts.real_slips(samples)
        write_table(priors.candidates(priors.fit(slips)), self.work / "candidates.table")

        if self._missing("predictor.weights"):
            examples = Examples(corpus, choose_vocabulary(corpus, words, pairs, full), pairs, self.seed)
            network = predictor.train(examples, self.work / "predictor.pt", self.steps, self.seed)
            predictor.export(network, examples, self.work / "predictor.weights")
        if self._missing("networks.weights"):
            candidates = priors.candidates(priors.fit(slips, by_kind_only=True))
            features, shifts = networks.contests(
                held_out, candidates, Stack([english.model]), english.predictor, self.seed
            )
            weights = networks.fit_network("counts", features[:, :, :-2], shifts, self.seed)
            self._save("networks.weights", weights | networks.fit_network("both", features, shifts, self.seed))
        self._fit_verdicts(samples, priors, held_out)

        self.output.mkdir(parents=True, exist_ok=True)
        for name in (*_SHIPPED, "figures.json"):
            with (self.work / name).open("rb") as source, replacing(self.output / name) as target:
                shutil.copyfileobj(source, target)
        log.info("wrote %s", self.output)

    def _count(self, files: list[Path]) -> tuple[Corpus, Stack]:
        if self._missing("tokens/index.json"):
            encode(files, self.work / "tokens")
        corpus = Corpus.load(self.work / "tokens")
        if self._missing("full.model"):
            write_full(corpus.batches(), self.work / "full.model")
        full = FullModel(open_container(self.work / "full.model", verify=False))
        if self._missing("counts.model"):
            write_compact(full, self.work / "counts.model", DEFAULT_MIN_COUNTS)
        return corpus, Stack([full])

    def _fit_verdicts(self, samples: list[Sample], priors: Priors, held_out: list[str]) -> None:
        log.info("fitting the verdicts")
        weights = dict(open_container(self.work / "networks.weights").arrays)
        self._save("scorer.weights", weights | {"thresholds": np.zeros(len(LIMITS))})  # enough to give evidence
        engine = Engine(Language(English(self.work)), Settings())
        cases = verdicts.collect(engine, samples, priors)
        for name, used in (("verdict.both", True), ("verdict.counts", False)):
            weights[name] = verdicts.fit_verdict(cases, cases.features[used], cases.usable[used])
        weights["thresholds"], figures = report(cases, priors)
        clean = [one.text for sample in samples if sample.clean for _, one in verdicts.prose_of(sample)]
        self._save("scorer.weights", weights | fit_typos(engine, held_out, clean, self.seed))
        (self.work / "figures.json").write_text(json.dumps(figures, indent=1) + "\n")

    def _missing(self, name: str) -> bool:
        missing = not (self.work / name).exists()
        log.info("making %s" if missing else "keeping %s", name)
        return missing

    def _save(self, name: str, weights: dict[str, Floats]) -> None:
        with write_container(self.work / name, "scorer") as writer:
            for key, array in weights.items():
                writer.add(key, array.astype(np.float32))
