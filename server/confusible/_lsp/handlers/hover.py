"""Why a finding was made, in a line or two."""

import re

from lsprotocol import types

from confusible._checking.engine import Engine
from confusible._checking.explanation import reasons_for
from confusible._checking.finding import LocatedSlip
from confusible._checking.wording import spelled
from confusible._settings.values import Phrase
from confusible._tokens import EDGE, NUMBER, ORDINAL, PLACEHOLDER

_SHOWN_AS = {NUMBER: "(a number)", ORDINAL: "(an ordinal)", PLACEHOLDER: "(code)"}
_MARKDOWN = re.compile(r"[\\`*_{}\[\]<>()#+!|~&$:@]")
_DECISIVE = 5  # times as often as what is written. Then the longest phrase tells enough


def explanation(engine: Engine, finding: LocatedSlip, refusal: str | None, markdown: bool) -> types.MarkupContent:
    """Editors show the message themselves, so it is not said again. `refusal` is why no fix is offered."""
    if finding.slip.candidates[0].by_decree:
        text = "One of your sets (the setting “sets”) flags this word wherever it stands."
    else:
        text = " ".join([*reasons_for(engine, finding)[:1], _evidence(engine, finding)])
    text += f" It must be fixed by hand: {refusal.rstrip('.')}." if refusal else ""
    if markdown:
        return types.MarkupContent(types.MarkupKind.Markdown, _MARKDOWN.sub(r"\\\g<0>", text))
    return types.MarkupContent(types.MarkupKind.PlainText, text)


def _evidence(engine: Engine, finding: LocatedSlip) -> str:
    """The phrase as written and as fixed, with the most context for which the counts tell them apart."""
    slip, best = finding.slip, finding.slip.candidates[0]
    contexts: list[tuple[Phrase, Phrase]] = [((slip.before,), (slip.after,))]
    if best.written and best.meant:  # a word added or dropped needs both sides: no phrase outnumbers a part of itself
        before, after = (() if token == EDGE else (token,) for token in (slip.before, slip.after))
        contexts = [sides for sides in ((before, after), (before, ()), ((), after)) if any(sides)] or [((), ())]
    phrases = [(*left, *words, *right) for left, right in contexts for words in (best.written, best.meant)]
    counts = engine.language.stack.count(phrases)
    ratios = [(fixed + 1) / (written + 1) for written, fixed in zip(counts[::2], counts[1::2], strict=True)]
    at = 2 * (0 if ratios[0] > _DECISIVE else ratios.index(max(ratios)))
    fixed, written = (_told(phrases[place], counts[place]) for place in (at + 1, at))
    text = f"The text that Confusible learnt from has {fixed}, and {written}."
    return text if max(ratios) > 1 or slip.idiom else f"{text} It is the rest of the sentence that favours the fix."


def _told(phrase: Phrase, count: int) -> str:
    text = spelled(tuple(_SHOWN_AS.get(word, word) for word in phrase if word != EDGE))
    place = (
        " at the start of a sentence"
        if phrase[0] == EDGE
        else " at the end of a sentence"
        if phrase[-1] == EDGE
        else ""
    )
    return f"“{text}”{place} " + ("rarely or never" if count == 0 else "once" if count == 1 else f"{count:,} times")
