"""The steps from a folder of text to the files of `confusible_en`."""

import filecmp
import json
import logging
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from confusible import ConfusibleError
from confusible._candidates.lexicon import Lexicon
from confusible._candidates.spellings import write_spellings
from confusible._candidates.table import write_table
from confusible._checking.engine import Engine
from confusible._evaluation.labelled import Sample
from confusible._files.atomic import replacing
from confusible._language import English, Language
from confusible._model.container import open_container, write_container
from confusible._model.prune import write_compact
from confusible._model.stack import Stack
from confusible._networks.encoder.encoder import load_encoder
from confusible._networks.fitted import Fitted
from confusible._scoring.deep.method import LEEWAY
from confusible._scoring.default.combined import Combined
from confusible._settings.schema import DEEP, RULES
from confusible._settings.values import Settings

from .deep.judging import DeepJudging, samples_read
from .deep.stage import tuned_adapter
from .materials import Materials
from .networks import predictor, tagger
from .networks.evidence import fit_evidence
from .networks.examples import Examples
from .planting.planter import Planter
from .text.real import FOLDS, fold_of, real_slips
from .verdict.cases import collect
from .verdict.judging import Judging
from .verdict.own_sets import fit_own_sets
from .verdict.report import Report, Thresholds
from .verdict.samples import samples_of
from .verdict.teacher import Teacher
from .verdict.thresholds import LIMITS, OWN, OWN_IF_DEEP, choose_thresholds
from .words.articles import odd_articles
from .words.forms import parts_of
from .words.scowl import rare_words, read_list
from .words.spellings import spellings

_NETWORKS = ("predictor.weights", "tagger.weights", "proofreader.weights")
_SHIPPED = (
    "counts.model",
    "words.marisa",
    "rare-words.marisa",
    "sets.txt",
    "articles.txt",
    "candidates.table",
    "spellings.table",
    *_NETWORKS,
    "scorer.weights",
    "figures.json",
    "adapter.weights",
    "deep.weights",
    "deep-figures.json",
)
_MIN_COUNTS = (3, 3, 5, 7)  # by the length of an n-gram. These keep the wheel under 55 MB
_EVIDENCE_WORDS, _OWN_SET_WORDS = 900_000, 3_000_000  # of held-out text

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Recipe:
    materials: Materials
    output: Path
    steps: int
    tagger_steps: int
    seed: int
    earlier: Path | None = None  # the data of a release whose networks this run trains further
    encoder_steps: int = 3_800

    def run(self) -> None:
        self.write_lists()
        self.train_predictor()
        self.train_tagger()
        self.weigh_evidence()
        self.fit_verdicts(judging := self.judging())
        self.tune_encoder()
        self.fit_deep_verdicts(self.deep_judging(judging))
        self.output.mkdir(parents=True, exist_ok=True)
        for name in _SHIPPED:
            with (self._work / name).open("rb") as source, replacing(self.output / name) as target:
                shutil.copyfileobj(source, target)
        log.info("wrote %s", self.output)

    def measure(self) -> None:
        """Write new figures for the data in `output`, at its own thresholds, and leave the rest of it as it is."""
        self.take_networks()
        thresholds = English(self.output).thresholds
        self.write_lists()
        self.weigh_evidence()
        judging, levels = self.judging(), {level: {rule: thresholds[rule][level] for rule in RULES} for level in LIMITS}
        _write_figures(Report(judging.cases, self.samples, judging.odds).figures(levels), self.output / "figures.json")
        log.info("wrote the figures to %s", self.output)

    def take_networks(self) -> None:
        self._work.mkdir(parents=True, exist_ok=True)
        for name in _NETWORKS:
            source, kept = self.output / name, self._work / name
            if not source.is_file():
                raise ConfusibleError(f"there is no {source} to measure")
            if kept.exists() and not filecmp.cmp(source, kept, shallow=False):
                raise ConfusibleError(f"{kept} is from another run, so give another folder as --work")
        for name in _NETWORKS:
            shutil.copyfile(self.output / name, self._work / name)

    def write_lists(self) -> None:
        given, work = self.materials, self._work
        if given.missing("counts.model"):
            write_compact(given.full, work / "counts.model", _MIN_COUNTS)
        if given.missing("spellings.table"):
            capitals, words = given.corpus.capitals(), spellings(given.words, given.corpus.counts)
            write_spellings({word: capitals[word] for word in words}, work / "spellings.table")
        if given.missing("candidates.table"):
            Lexicon.of(given.words.sizes).save(work / "words.marisa")
            Lexicon.of(rare_words(given.scowl, given.words, given.corpus.counts)).save(work / "rare-words.marisa")
            for name, joint, lines in (
                ("sets.txt", ", ", given.sets),
                ("articles.txt", " ", odd_articles(given.words)),
            ):
                (work / name).write_text("".join(joint.join(line) + "\n" for line in lines), encoding="utf-8")
            slips = [*given.learned_slips, *real_slips(given.samples)]
            for fold in (*range(FOLDS), None):
                priors = given.priors.fit([slip for slip in slips if fold_of(slip.source) != fold])
                write_table(given.priors.candidates(priors), parts_of, self._table(fold))

    def train_predictor(self) -> None:
        given = self.materials
        if self.earlier and not self.steps:
            shutil.copyfile(self.earlier / "predictor.weights", self._work / "predictor.weights")
        elif given.missing("predictor.weights"):
            examples = Examples(given.corpus, given.vocabulary, given.pairs, self.seed)
            earlier = self.earlier and self.earlier / "predictor.weights"
            network = predictor.train(examples, self._work / "predictor.pt", self.steps, self.seed, earlier)
            predictor.export(network, examples, self._work / "predictor.weights")

    def train_tagger(self) -> None:
        if self.earlier and not self.tagger_steps:
            for name in ("tagger.weights", "proofreader.weights"):
                shutil.copyfile(self.earlier / name, self._work / name)
        elif self.materials.missing("tagger.weights"):
            tagger.train(self._planter(), self._work, self.tagger_steps, self.seed, self.earlier)

    def weigh_evidence(self) -> None:
        given, english = self.materials, English(self._work)
        if given.missing("evidence.weights"):
            candidates = given.priors.candidates(given.priors.fit(given.learned_slips, by_kind_only=True))
            text = [row.text for row in given.held_out(_EVIDENCE_WORDS, self.seed)]
            functions = fit_evidence(text, candidates, Stack([english.model]), english.predictor, self.seed)
            self._save("evidence.weights", functions, {})

    def judging(self) -> Judging:
        log.info("gathering the evidence on labelled text")
        shutil.copyfile(self._work / "evidence.weights", self._work / "scorer.weights")
        engines, teacher = self._engines(), Teacher(self._work / "teacher.jsonl")
        return Judging(*collect(engines, self.samples), self.samples, engines[0].language, teacher, self.seed)

    def fit_verdicts(self, judging: Judging) -> None:
        report = Report(judging.cases, self.samples, judging.odds)
        levels, evidence = choose_thresholds(report), open_container(self._work / "evidence.weights")
        functions = {name: Fitted.load(evidence, name) for name in evidence.manifest["functions"]}
        self._save_verdicts("scorer.weights", functions | judging.functions(), levels, "combined", "own.second look")
        _write_figures(report.figures(levels), self._work / "figures.json")

    def tune_encoder(self) -> None:
        given, adapter = self.materials, self._work / "adapter.weights"
        earlier = self.earlier and self.earlier / adapter.name
        if earlier and not earlier.exists():  # the data of version 0.1 has no adapter
            earlier = None
        if earlier and not self.encoder_steps:
            shutil.copyfile(earlier, adapter)
        elif given.missing(adapter.name):
            screen = English(self._work).tagger
            tuned_adapter(given, self._planter(), screen, self.encoder_steps, self.seed, adapter, earlier)

    def deep_judging(self, judging: Judging) -> DeepJudging:
        english, samples = English(self._work), samples_read(self.samples)
        normal = {rule: english.thresholds[rule]["normal"] for rule in RULES}
        return DeepJudging(
            *collect(self._engines(LEEWAY), samples), samples, judging, normal, load_encoder(english.adapter)
        )

    def fit_deep_verdicts(self, judging: DeepJudging) -> None:
        deep, default = judging.reports()
        levels, usual = choose_thresholds(deep), English(self._work).thresholds["unknown-word"]
        levels = {level: {**levels[level], "unknown-word": usual[level]} for level in levels}
        self._save_verdicts("deep.weights", judging.functions(), levels, DEEP, "own.deep look")
        figures = deep.figures(levels) | {"default_on_the_same_text": (beside := default.at(judging.thresholds))}
        figures["precision_at_as_many_right"] = deep.precision_at(levels["normal"], beside["projects"]["found"])
        _write_figures(figures, self._work / "deep-figures.json")

    def _save_verdicts(
        self, name: str, functions: dict[str, Fitted], levels: Mapping[str, Thresholds], method: str, of_own: str
    ) -> None:
        """The verdict on a user's sets is fitted last, as it runs the method itself."""
        thresholds = {rule: {level: levels[level][rule] for level in levels} for rule in RULES}
        thresholds["own"] = OWN_IF_DEEP if method == DEEP else OWN
        self._save(name, functions, thresholds)
        text, sets = self.materials.held_out(_OWN_SET_WORDS, self.seed), read_list("classic-sets.txt")
        fitted = fit_own_sets(Language(English(self._work)), method, text, sets, self.seed)
        self._save(name, functions | {of_own: fitted}, thresholds)

    def _engines(self, leeway: float = 0.0) -> list[Engine]:
        """One for each fold, with priors from the other folds' slips."""
        engines = [Engine(Language(English(self._work, self._table(fold))), Settings()) for fold in range(FOLDS)]
        for engine in engines:
            assert isinstance(engine.method, Combined)
            engine.method.leeway = leeway
        return engines

    def _planter(self) -> Planter:
        given = self.materials
        candidates = given.priors.candidates(given.priors.fit(given.learned_slips))
        return Planter(given.corpus, tagger.vocabulary(given.vocabulary), candidates, given.pairs, self.seed)

    @cached_property
    def samples(self) -> Sequence[Sample]:
        return samples_of(self.materials, Language(English(self._work)), self.seed)

    @property
    def _work(self) -> Path:
        return self.materials.work

    def _table(self, without_fold: int | None) -> Path:
        return self._work / ("candidates.table" if without_fold is None else f"candidates-{without_fold}.table")

    def _save(self, name: str, functions: Mapping[str, Fitted], thresholds: Mapping[str, Mapping[str, float]]) -> None:
        with write_container(self._work / name, "scorer") as writer:
            writer.manifest["thresholds"] = thresholds
            for key, function in functions.items():
                function.save(writer, key)


def _write_figures(figures: Mapping[str, object], path: Path) -> None:
    with replacing(path) as file:
        file.write(json.dumps(figures, indent=1).encode() + b"\n")
