"""Slips everywhere. A text keeps its length, and the same words get the same slip, so tables and links stay whole."""

import io
import re
import tokenize
import zlib
from itertools import accumulate

from confusible._files.lines import Lines
from confusible._prose.edits.edit import Edit
from confusible._prose.edits.planning import plan_edits
from confusible._prose.reading import reader
from confusible._prose.shared.ignoring import ignored_spans
from confusible._prose.shared.items import Control, Paragraph
from confusible._tokens import SYMBOL
from confusible._tokens import tokenize as tokenize_prose
from tests.benchmarks.damage.views import C_COMMENT, C_STRING

# Their fixes keep a line's length, shorten it and lengthen it.
SLIPS = ["far better then the", "not loose your work", "is far to large", "all of the the time"]
MISSPELT = {"value": "valeu", "result": "reslut", "which": "whcih", "should": "shuold"}  # in names too
MARK = "zq"
QUOTED_MARK = "'" + MARK  # in a value, where an apostrophe may need an escape
WORD = re.compile(r"(?<![\w'’./\\@=&:$#%-])[a-z]{2,}(?![\w'’/\\@=&(-]|[.:]\S)")
_FILLERS = "a of new more other second another possible important everything information particularly".split()  # noqa: SIM905
_RUN = re.compile(r"(?<![\w\\])[A-Za-z]+(?: [a-z]+\b){3,}")


def planted(text, spans, in_names=True):
    """`spans` is where a phrase may stand without breaking the syntax."""
    parts, done = [], 0
    for start, end in sorted(spans):
        parts += [text[done:start], _RUN.sub(_with_slip, text[start:end])]
        done = end
    text = "".join(parts) + text[done:]
    return re.sub(rf"\b(?:{'|'.join(MISSPELT)})\b", lambda word: MISSPELT[word[0]], text) if in_names else text


def _with_slip(run):
    first, _, rest = run[0].partition(" ")
    slip = SLIPS[zlib.crc32(rest.encode()) % len(SLIPS)]
    ends = (end.end() for end in re.finditer(r"\w+", rest))
    end = next((end for end in ends if end == len(slip) or 0 < end - len(slip) - 1 <= len(_FILLERS)), None)
    if end is None:
        return run[0]
    return " ".join([first, slip, *_FILLERS[end - len(slip) - 2 :][: end > len(slip)]]) + rest[end:]


def places_for_phrases(text, format, acorn=None):
    """All of a document, and the comments and strings of a program."""
    if format == "python":
        starts = list(accumulate(map(len, io.StringIO(text)), initial=0))
        tokens = tokenize.generate_tokens(io.StringIO(text).readline)
        inside = (one for one in tokens if one.type in (tokenize.COMMENT, tokenize.STRING))
        wanted = (one for one in inside if not re.match(r"(?i)r?fr?['\"].*\{", one.string, re.DOTALL))
        return [tuple(starts[line - 1] + column for line, column in (one.start, one.end)) for one in wanted]
    if format == "c":
        return [one.span() for one in re.finditer(f"{C_COMMENT}|{C_STRING}", text, re.DOTALL)]
    if format == "javascript":
        return acorn.parse(re.sub("[^\0-\uffff]", "x", text))["spans"]  # Node counts UTF-16 units
    return [(0, len(text))]


def every_word_changed(text, format, held=False):
    """The worst that any model could do: each word that is open to a fix gets a `MARK` at its end.

    With `held`, they are the words that only a person may fix.
    """
    items = list(reader(format)(text, 0))
    paragraphs = [
        item for item in items if type(item) is Paragraph and bool(item.quoting and item.quoting.held) == held
    ]
    ignored = bytearray(len(text))
    for start, end in ignored_spans([item for item in items if type(item) is Control], Lines(text)):
        ignored[start:end] = b"\1" * (end - start)
    tokens = tokenize_prose([one.text for one in paragraphs])
    words = zip(
        *(one[tokens.shapes != SYMBOL].tolist() for one in (tokens.paragraphs, tokens.starts, tokens.ends)), strict=True
    )
    edits, quotings = [], {}
    for at, *word in words:
        paragraph = paragraphs[at]
        if (span := paragraph.span(*word)) and not any(ignored[slice(*span)]):
            quotings[span[0]] = paragraph.quoting
            if not paragraph.quoting:
                edits.append(Edit(*span, text[slice(*span)] + MARK))
            elif text[slice(*span)].isalpha():
                edits.append(Edit(*span, text[slice(*span)] + QUOTED_MARK))
    plan = plan_edits(text, format, edits, quotings)
    parts, done = [], 0
    for start, end, new in plan.edits:
        parts += [text[done:start], new]
        done = end
    return "".join(parts) + text[done:]
