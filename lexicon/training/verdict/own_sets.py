"""The last step of the verdict on a user's own pair, fitted to swaps within sets in edited text."""

import random
import re
from collections.abc import Iterator, Sequence

import numpy as np

from confusible._arrays import Flags
from confusible._checking.engine import Engine
from confusible._checking.passages import Passage
from confusible._evaluation.labelled import Row
from confusible._language import Language
from confusible._networks.fitted import Fitted
from confusible._scoring.default.combined import Combined
from confusible._settings.schema import DEEP
from confusible._settings.values import Origin, Settings, UserSet

from ..fits.regression import fit_linear
from ..text.corpus import EDITED, genre
from .cases import Table
from .thresholds import OWN

_PARAGRAPHS, _AT_A_TIME = 9_000, 300
_SWAPPED_SHARE = 0.2  # of the paragraphs
_FALSE_SHARE = 0.00085  # of the right uses of a set's words, the most that may be flagged at the normal sensitivity


def fit_own_sets(
    language: Language, method: str, rows: Sequence[Row], sets: Sequence[Sequence[str]], seed: int
) -> Fitted:
    """It keeps the scale of the odds that it is given, as they are all that a pair of rare words has."""
    chance, sets = random.Random(seed), [members for members in sets if all(map(str.isalpha, members))]
    edited = [row.text for row in rows if genre(row.doc) in EDITED]
    texts = chance.sample(edited, min(_PARAGRAPHS // (3 if method == DEEP else 1), len(edited)))
    own = tuple(UserSet(tuple((word,) for word in members), "", Origin(None)) for members in sets)
    engine, rivals = (
        Engine(language, Settings(sets=own, method=method)),
        {word: members for members in sets for word in members},
    )
    member = re.compile(rf"(?<![\w'’-])(?:{'|'.join(rivals)})(?![\w'’-])")

    def spoiled(text: str) -> tuple[str, str, str]:
        """Whoever confuses two words does it each time."""
        if not (uses := member.findall(text)) or chance.random() > _SWAPPED_SHARE:
            return text, "", ""
        meant = chance.choice(uses)
        written = chance.choice([word for word in rivals[meant] if word != meant])
        if written in uses:
            return text, "", ""
        return member.sub(lambda use: written if use[0] == meant else use[0], text), written, meant

    paragraphs = list(map(spoiled, texts))
    parts = [part for at in range(0, len(texts), _AT_A_TIME) for part in _cases(engine, paragraphs[at:][:_AT_A_TIME])]
    table, right, intact = (
        Table.of([one for one, *_ in parts]),
        *(np.concatenate([one[at] for one in parts]) for at in (1, 2)),
    )
    reread, names = table["it was reread"] > 0, [name for name in table.names if name != "it was reread"]
    fitted = fit_linear(table.features(reread), names, right[reread])
    weights = fitted.direct / fitted.direct[names.index("odds")]
    odds = np.sort(Fitted(names, weights)(table.features(reread & intact)))
    allowed = round(_FALSE_SHARE * sum(len(member.findall(text)) for text, written, _ in paragraphs if not written))
    return Fitted([*names, "it was reread"], np.append(weights, OWN["normal"] - odds[-allowed - 1]))


def _cases(engine: Engine, paragraphs: Sequence[tuple[str, str, str]]) -> Iterator[tuple[Table, Flags, Flags]]:
    """Their features, whether each undoes a swap, and whether its paragraph has none."""
    method, (tokens, eligible, _) = engine.method, engine.read([Passage(text) for text, *_ in paragraphs])
    assert isinstance(method, Combined)
    choices = engine.choices(tokens, eligible)
    if choices and (evidence := method.evidence(choices.narrowed(choices.own)[0])):
        rows = np.flatnonzero(evidence.choices.own)
        swaps = [paragraphs[number][1:] for number in tokens.paragraphs[evidence.choices.starts[rows]].tolist()]
        pairs = [tuple(" ".join(side) for side in evidence.choices.candidate(row)[:2]) for row in rows.tolist()]
        right = np.array([pair == swap for pair, swap in zip(pairs, swaps, strict=True)])
        yield Table.at(method.own_features(evidence), rows), right, np.array([not written for written, _ in swaps])
