"""The words of a finding: its fixes, in the case of the text, and its message."""

from collections.abc import Iterator
from typing import NamedTuple

from confusible._checking.slip import Slip, Span
from confusible._settings.schema import ALWAYS
from confusible._settings.values import Phrase
from confusible._tokens import EDGE


class Repair(NamedTuple):
    """A stretch of a passage that holds at least one word, and what to write there, which is never nothing."""

    start: int
    end: int
    fixes: list[str]
    beside: Span | None = None  # for an added word: from the stretch to the space in which it goes


def spelled(phrase: Phrase) -> str:
    """Tokens as they are written."""
    text = " ".join("I" + word[1:] if word == "i" or word.startswith("i'") else word for word in phrase)
    text = text.replace(" - ", "-").replace(" 's", "'s").replace(" ,", ",").replace(" .", ".")
    return text.replace("s '", "s'")


def repairs(slip: Slip, text: str) -> Iterator[Repair]:
    """The ways to make the same fixes, the most natural first. Markup may rule some out."""
    if not slip.candidates[0].written:
        yield from _additions(slip, text)
    elif not slip.candidates[0].meant:
        yield from _removals(slip, text)
    else:
        written = text[slip.start : slip.end]
        yield Repair(slip.start, slip.end, [_styled(one.meant, written, slip) for one in slip.candidates])


def _additions(slip: Slip, text: str) -> Iterator[Repair]:
    added = [spelled(one.meant).upper() if slip.shouted else spelled(one.meant) for one in slip.candidates]
    if slip.word_after:
        start, end = slip.word_after
        kept, opening = text[start:end], text[slip.sentence[0] : start].strip("\"“'‘(") == ""
        words = [_capitalised(word) for word in added] if opening and kept[0].isupper() else added
        kept = kept.lower() if opening and slip.borrowed_capital and not slip.shouted else kept
        yield Repair(start, end, [f"{word} {kept}" for word in words], (max(start - 1, 0), end))
    if slip.word_before:
        start, end = slip.word_before
        yield Repair(start, end, [f"{text[start:end]} {word}" for word in added], (start, end + 1))


def _removals(slip: Slip, text: str) -> Iterator[Repair]:
    dropped, found = text[slip.start : slip.end], []
    if slip.word_after:
        kept = text[slice(*slip.word_after)]
        opening = slip.word_before is None and dropped[0].isupper() and kept.islower()
        found.append(Repair(slip.start, slip.word_after[1], [_capitalised(kept) if opening else kept]))
    if slip.word_before:
        found.append(Repair(slip.word_before[0], slip.end, [text[slice(*slip.word_before)]]))
    return reversed(found) if _is_doubled(slip) else iter(found)


def _is_doubled(slip: Slip) -> bool:
    return slip.candidates[0].written == (slip.before,)


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


def _styled(meant: Phrase, written: str, slip: Slip) -> str:
    """The fix, in the case of the text that it replaces."""
    fix, best = spelled(meant), slip.candidates[0]
    if written.isupper() and (len(written) > 1 or slip.shouted):
        acronym = best.rule == "word-form" and not slip.shouted and fix.startswith(written.lower())
        return written + fix[len(written) :] if acronym else fix.upper()
    pronoun = spelled(best.written)[0] == "I"  # its capital says nothing
    if written[0].isupper() and (not pronoun or slip.before in (EDGE, '"')):
        fix = _capitalised(fix)
    return fix.title() if len(written.split()) > 1 and written.istitle() and "'" not in fix else fix


def message_for(slip: Slip, written: str, fix: str) -> str:
    best = slip.candidates[0]
    if best.sensitivity == ALWAYS:
        message = f'Check that you mean "{written}", and not "{fix}".'
    elif best.by_decree:
        message = f'Write "{fix}" instead of "{written}" here.'
    elif best.rule == "missing-word":
        message = f'The word "{spelled(best.meant)}" may be missing. Did you mean "{fix}"?'
    elif best.rule == "extra-word":
        fault = "is doubled" if _is_doubled(slip) else "may be one too many"
        message = f'The word "{spelled(best.written)}" {fault}. Did you mean "{fix}"?'
    elif best.rule == "word-form" and {best.written, best.meant} == {("a",), ("an",)}:
        sound = "vowel" if best.meant == ("an",) else "consonant"
        message = f'The next word begins with a {sound} sound. Did you mean "{fix}"?'
    elif best.rule == "word-form":
        message = f'"{written}" may be the wrong form here. Did you mean "{fix}"?'
    else:
        message = f'Did you mean "{fix}" instead of "{written}"?'
    return f"{message} {best.note}".rstrip()
