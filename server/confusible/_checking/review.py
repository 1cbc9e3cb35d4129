"""The slips of a document's passages -> those that still stand when the whole document is heard."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from confusible._checking.engine import Engine
from confusible._checking.foreign import amid_another_language
from confusible._checking.slip import Slip
from confusible._checking.vouching import Doubt, Evidence, Witness, doubt_of, features_of


class Charge(NamedTuple):
    """A slip in a paragraph."""

    slip: Slip
    offset: int  # of its passage
    doubt: Doubt | None


class Review:
    """For one document. The published methods have no verdict that the document's evidence was fitted to."""

    def __init__(self, engine: Engine) -> None:
        self._language, self._witness = engine.language, Witness()
        self._applies = engine.method.is_fitted and engine.language.bundled
        self._shifts: dict[tuple[Doubt, Evidence], float] = {}

    def charge(self, slip: Slip, paragraph: str, offset: int) -> Charge:
        span = offset + slip.start, offset + slip.end
        doubt = doubt_of(self._language, slip.candidates[0], paragraph, *span) if self._applies else None
        return Charge(slip, offset, doubt)

    def weighed(self, paragraphs: Sequence[str], charges: Sequence[tuple[int, Charge]]) -> list[Slip]:
        """Each charge comes with its paragraph's number. A slip whose margin is now 0 or less is no finding."""
        heard = self._witness.hear(paragraphs, (one.doubt for _, one in charges if one.doubt))
        shifts = {pair: self._shifts[pair] for pair in heard.items() if pair in self._shifts}
        if new := [pair for pair in heard.items() if pair not in shifts]:
            shifts |= zip(new, self._language.english.functions["document"](features_of(new)).tolist(), strict=True)
        self._shifts, found = shifts, []
        for number, (slip, _, doubt) in charges:
            if doubt and (shift := shifts[doubt, heard[doubt]]):
                slip = replace(slip, odds=slip.odds + shift, margin=slip.margin + shift, elsewhere=heard[doubt])
            if self._applies and not slip.candidates[0].own and amid_another_language(paragraphs, number):
                slip = replace(slip, margin=0.0)
            found.append(slip)
        return found
