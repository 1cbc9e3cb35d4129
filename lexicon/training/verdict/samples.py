"""The labelled text that the verdicts are fitted to and measured on."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from confusible._evaluation.labelled import Row, Sample
from confusible._language import Language
from confusible._scoring.default.marks import Marks
from confusible._scoring.default.signs.catalogue import places_of
from confusible._tokens import tokenize

from ..materials import CLASSICS, HOMOPHONES, PLANTED, SIGNED, SWAPPED, TYPOS, UNLABELLED, Materials
from ..planting.pronouns import with_the_writer_first
from ..planting.questions import with_inflected_questions
from ..planting.spoiling import with_plain_slips
from ..planting.swaps import akin_pairs, pairs_in, unnamed_homophones, with_spoiled_phrases, with_swaps
from ..planting.typos import with_typos
from ..text.real import real_slips

_UNLABELLED_WORDS, _ALL_WORDS = 3_000_000, 100_000_000  # of held-out text
_OF_EACH_KIND, _TYPOS = 550, 26_000  # slips that are planted in that text
_OF_A_CLASSIC, _OF_A_HOMOPHONE, _OF_A_MEASURED_PAIR = 10, 3, 5
_TRIED_FOR_SIGNS, _OF_EACH_SIGN = 12_000, 120


def samples_of(given: Materials, language: Language, seed: int) -> list[Sample]:
    """Less the rows that the models have read, whose evidence is too good to be true."""
    text, all_text = given.held_out(_UNLABELLED_WORDS, seed + 1), given.held_out(_ALL_WORDS, seed)
    labelled = [*given.samples, *given.lessons, *given.measures, *given.misspellings, given.judged_projects]
    clean = [row for sample in given.samples if sample.clean for row in sample.rows]
    classics = pairs_in(given.measured_sets)
    unnamed = unnamed_homophones(given.pairs, classics, [*given.learned_slips, *real_slips(given.samples)])
    for_signs = [
        *with_plain_slips(all_text, given.pairs, _TRIED_FOR_SIGNS, seed + 1),
        *with_inflected_questions(all_text, language.english.table),
    ]
    planted = {
        PLANTED: with_plain_slips(text, given.pairs, _OF_EACH_KIND, seed),
        SWAPPED: [
            *with_swaps(all_text, akin_pairs(given.pairs, taught=True), _OF_A_CLASSIC, "a classic", seed),
            *with_swaps(
                all_text, akin_pairs(given.pairs, taught=False) - unnamed, _OF_A_HOMOPHONE, "a homophone", seed
            ),
        ],
        SIGNED: [
            *_where_signs_insist(for_signs, language),
            *with_spoiled_phrases(all_text, seed),
            *with_the_writer_first(all_text, _OF_EACH_SIGN, seed),
        ],
        TYPOS: with_typos(text, given.corpus.counts, language.english.spellings, _TYPOS, seed),
        CLASSICS: with_swaps(clean, classics, _OF_A_MEASURED_PAIR, "a swap", seed),
        HOMOPHONES: with_swaps(clean, unnamed, _OF_A_MEASURED_PAIR, "a swap", seed),
    }
    return [
        *(replace(one, rows=[row for row in one.rows if not row.in_corpus]) for one in labelled),
        # Text of the commits' own kinds with few slips, or the verdict would learn that jargon is a sign of one.
        Sample(UNLABELLED, "text", True, text),
        *(Sample(name, "text", False, list(rows)) for name, rows in planted.items()),
    ]


def _where_signs_insist(rows: Sequence[Row], language: Language) -> Iterator[Row]:
    """A narrow sign would get too few of the slips that are planted at random."""
    tokens, taken = tokenize([row.text for row in rows]), Counter[str]()
    for sign, places in places_of(Marks(language, tokens)).items():
        for place in np.random.default_rng(0).permutation(places).tolist():
            row = rows[tokens.paragraphs[place]]
            if row.errors[0].start == tokens.starts[place] and taken[sign.name] < _OF_EACH_SIGN:
                taken[sign.name] += 1
                yield replace(row, errors=(replace(row.errors[0], kind=sign.name),))
