"""The words of a finding: its fixes, in the case of the text, what each of them does, and its message."""

from collections.abc import Iterator
from typing import NamedTuple

from confusible._checking.slip import Slip, Span
from confusible._classes import CONTRACTED, words_of
from confusible._settings.schema import ALWAYS
from confusible._settings.values import Phrase
from confusible._tokens import EDGE, fold

_AS_A_SUBJECT = {"him": "he", "her": "she", "them": "they"}


class Repair(NamedTuple):
    """A stretch of a passage that holds at least one word, and what to write there, which is never nothing."""

    start: int
    end: int
    fixes: list[str]
    beside: Span | None = None  # for an added word: from the stretch to the space in which it goes


class _Step(NamedTuple):
    """A fix that only adds words, or only takes some away."""

    verb: str
    words: str
    place: str  # such as `before "be"`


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
        if slip.partner:
            yield _named_last(slip, slip.partner, text)
        yield Repair(slip.start, slip.end, [_styled(one.meant, written, slip) for one in slip.candidates])


def _named_last(slip: Slip, partner: Span, text: str) -> Repair:
    """Me and my friend: My friend and I."""
    other = text[slice(*partner)]
    other = _AS_A_SUBJECT.get(other, other)
    return Repair(slip.start, partner[1], [f"{_capitalised(other) if text[slip.start].isupper() else other} and I"])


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
    repeats = any(slip.before in words_of(f"contracted {verb}") for verb in CONTRACTED if verb == fold(dropped))
    return reversed(found) if _is_doubled(slip) or repeats else iter(found)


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


def action_for(rule: str, written: str, fix: str) -> str:
    """What taking a fix does, as a menu or a prompt says it."""
    step = _step(rule, written, fix)
    return f'{step.verb} "{step.words}"' if step else f'Change to "{fix}"'


def kind_of(slip: Slip) -> str:
    written, meant = spelled(slip.candidates[0].written), spelled(slip.candidates[0].meant)
    if written and meant:
        return f'"{written}" to "{meant}"'
    return f'missing "{meant}"' if meant else f'{"doubled" if _is_doubled(slip) else "extra"} "{written}"'


def message_for(slip: Slip, written: str, fix: str) -> str:
    best, step = slip.candidates[0], _step(slip.candidates[0].rule, written, fix)
    if best.sensitivity == ALWAYS:
        message = f'Check that you mean "{written}", and not "{fix}".'
    elif best.by_decree:
        message = f'Write "{fix}" instead of "{written}" here.'
    elif step and _is_doubled(slip):
        message = f'The same word is written twice. Remove "{step.words}" once.'
    elif step:
        fault = "A word seems to be missing" if step.verb == "Insert" else "There seems to be a word too many"
        message = f'{fault}. {step.verb} "{step.words}" {step.place}.'
    elif best.rule == "word-form" and {best.written, best.meant} == {("a",), ("an",)}:
        decider = f'"{slip.next_word}"' if slip.next_word[:1].isalnum() else "What follows"
        sound = "vowel" if best.meant == ("an",) else "consonant"
        message = f'{decider} begins with a {sound} sound, so write "{fix}" instead of "{written}".'
    elif slip.idiom:
        message = (
            f'The usual phrase is "{spelled(slip.idiom).rstrip(".,")}". Did you mean "{fix}" instead of "{written}"?'
        )
    elif best.rule == "word-form":
        message = f'The grammar here seems to call for "{fix}" instead of "{written}".'
    elif best.rule == "unknown-word":
        fault = "has its space in the wrong place" if len(best.written) > 1 else "is not in the dictionary"
        message = f'"{written}" {fault}. Did you mean "{fix}"?'
    else:
        message = f'Did you mean "{fix}" instead of "{written}"?'
    return f"{message} {best.note}".rstrip()


def _step(rule: str, written: str, fix: str) -> _Step | None:
    """Such a finding covers a neighbour too, which its fix writes again. None if the fix does more than that."""
    old, new = written.split(), fix.split()
    if rule not in ("missing-word", "extra-word") or len(old) == len(new):
        return None
    verb, short, long = ("Insert", old, new) if len(old) < len(new) else ("Remove", new, old)
    kept, spare = list(map(fold, short)), len(long) - len(short)
    if list(map(fold, long[: len(short)])) == kept:
        return _Step(verb, " ".join(long[-spare:]), f'after "{old[len(short) - 1]}"')
    if list(map(fold, long[spare:])) == kept:
        return _Step(verb, " ".join(long[:spare]), f'before "{old[-len(short)]}"')
    return None
