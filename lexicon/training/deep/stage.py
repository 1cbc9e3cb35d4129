"""From the materials to the adapter."""

import pickle
from copy import deepcopy
from pathlib import Path

import torch

from confusible._networks.encoder import files
from confusible._networks.encoder.windows import Cutter
from confusible._networks.tagger import Tagger

from ..materials import Materials
from ..planting.planter import Planter
from ..text.cleaning import phrasal_nouns
from ..text.corpus import split_files
from . import real
from .encoder import Encoder
from .lessons import Lesson, planted_lessons
from .tuning import tune

_CHARACTERS = 80_000_000  # of the corpus. They give 110,000 lessons, so none need be read twice
_FALSE_FINDINGS_TIMES = 2
_CALIBRATING = 64  # windows


def tuned_adapter(
    given: Materials, planter: Planter, tagger: Tagger, steps: int, seed: int, output: Path, earlier: Path | None
) -> None:
    files.require()
    files.verify()
    kept = given.work / "lessons.pickle"
    if given.missing(kept.name):
        texts, verbs = split_files(given.texts)[0], phrasal_nouns(given.corpus)
        planted = list(planted_lessons(texts, _CHARACTERS, planter, tagger, verbs, seed))
        false = list(real.of_false_findings(given.judged_projects))
        labelled = [*real.of_slips(given.lessons[0], given.pairs), *false * _FALSE_FINDINGS_TIMES]
        kept.write_bytes(pickle.dumps((planted, labelled)))
    lessons: tuple[list[Lesson], list[Lesson]] = pickle.loads(kept.read_bytes())
    torch.manual_seed(seed)
    encoder, cutter = Encoder(files.path_of(files.WEIGHTS)), Cutter(files.path_of(files.TOKENIZER))
    if earlier:
        encoder.restore(earlier)
    start = deepcopy(encoder.state_dict())
    tune(encoder, cutter, *lessons, steps, given.work / "adapter.pt")
    if earlier:  # a further run forgets part of what the last one knew, and their mean finds more than either
        encoder.load_state_dict({name: (start[name] + end) / 2 for name, end in encoder.state_dict().items()})
    some = [one for one in lessons[0] if not (one.opens or one.closes)]
    some = some[:: max(len(some) // _CALIBRATING, 1)]
    encoder.export(output, [cutter.window(one.words, one.opens, one.closes) for one in some])
