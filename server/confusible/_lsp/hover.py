"""Why a finding was made, in a line or two."""

import re

from lsprotocol import types

from confusible._checking.engine import Engine
from confusible._checking.finding import LocatedSlip, spelled
from confusible._settings.values import Phrase
from confusible._tokens import EDGE, NUMBER, ORDINAL, PLACEHOLDER

_SHOWN_AS = {NUMBER: "(a number)", ORDINAL: "(an ordinal)", PLACEHOLDER: "(code)"}
_MARKDOWN = re.compile(r"[\\`*_{}\[\]<>()#+!|~&$:@]")


def explanation(engine: Engine, finding: LocatedSlip, markdown: bool) -> types.MarkupContent:
    """The phrase as written and as fixed, with the most context for which the counts tell them apart."""
    slip = finding.slip
    best = slip.candidates[0]
    before, after = (() if token == EDGE else (token,) for token in (slip.before, slip.after))
    contexts = [(left, right) for left, right in ((before, after), (before, ()), ((), after)) if left or right] or [
        ((), ())
    ]
    phrases = [(*left, *words, *right) for left, right in contexts for words in (best.written, best.meant)]
    counts = engine.language.stack.count(phrases)
    # The trigram decides if it can. Else the bigram that favours the fix most.
    ratios = [(fixed + 1) / (written + 1) for written, fixed in zip(counts[::2], counts[1::2], strict=True)]
    chosen = 2 * (0 if ratios[0] > 5 else ratios.index(max(ratios)))

    def told(phrase: Phrase, count: int) -> str:
        text = spelled(tuple(_SHOWN_AS.get(word, word) for word in phrase))
        often = "rarely or never" if count == 0 else "once" if count == 1 else f"{count:,} times"
        return f"“{_MARKDOWN.sub(lambda mark: chr(92) + mark[0], text) if markdown else text}” {often}"

    text = (
        f"The corpus has {told(phrases[chosen + 1], counts[chosen + 1])}, and {told(phrases[chosen], counts[chosen])}."
    )
    if max(ratios) <= 1:
        text += " It is the rest of the sentence that favours the fix."
    return types.MarkupContent(types.MarkupKind.Markdown if markdown else types.MarkupKind.PlainText, text)
