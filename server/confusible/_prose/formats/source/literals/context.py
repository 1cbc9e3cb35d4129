"""What the code around a string says of it."""

import re
from enum import Enum, auto

REACH = 300  # characters. Nothing further from a string bears on it.


class Use(Enum):
    DATA = auto()
    UNKNOWN = auto()
    MESSAGE = auto()


_COMPARED = re.compile(r"(?:[=!]=|=~|\b(?:case|when|in|import|from|eq|ne)|[\w\])]\[)[\s(]*+\Z")
_COMPARED_AFTER = re.compile(r"[\s)]{0,40}+(?:[=!]=|=>|(?:not )?in\b|\.(?:split|equals|encode)\w*+\()")
_KEY_BEFORE, _KEY_AFTER = re.compile(r"[{,]\s*+\Z"), re.compile(r" *+:(?![:=])")
_CELL_BEFORE = re.compile(r"""["'\d], *+\Z""")  # in a row of a table of data
_NAMED = re.compile(r"""(?<![\w-])([\w-]++)["'\]]{0,2}(?:: [\w&'\[\]]++ )?\s*+(?:\+?=|:=?|=>|<-)[\s({\[]*+\Z""")
_KEYWORD = re.compile(
    r"(?<![\w-])([\w:.-]++)!?(?: -\w++| [A-Z_]++\b| [A-Z][\w:]*+,| <<)?\s++\Z"
)  # as in `raise`, `echo` and `puts`
_QUOTED = re.compile(r""""(?>(?:[^"\\\n]|\\.)*)"|(?<!\w)'(?>(?:[^'\\\n]|\\.)*)'|(?://|# ).*""")
_BRACKET = re.compile(r"(?<![\w.:])((?:raise |throw (?:new )?)?[\w.:]++)(?<!:)!? ?\(|[()]|;")
_WORD = re.compile(r"[A-Z]?[a-z]++|[A-Z]++(?![a-z])|^_$")


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


# The words in the name of a function, a variable or an argument.
_SHOWS = _names(
    "_ abort alert anyhow bail caption cerr cout critical debug deprecated desc description detail die doc echo"
    " epilog eprint eprintln err errmsg error errorf exception explanation fail failure fatal fatalf fprint fprintf"
    " fprintln gettext help hint host info infof label log logf logger logging message msg ngettext note notice notify"
    " panic perror pgettext placeholder print printf println prompt puts raise reason stderr stop subtitle summary"
    " throw title toast tooltip tr trace translate unimplemented unreachable usage warn warnf warning warnings"
)
_EXAMINES = _names(
    "classnames clsx cn compile contains count cva ends endswith eq equal equals exec execute executemany find"
    " findall fullmatch getattr gsub has includes index match matches parse popen prefix prepare query raises regex"
    " regexp replace search selector shell split starts startswith strcmp strftime strncmp strptime strstr sub suffix"
    " system test"
)
_HOLDS_DATA = _names(
    "class classes cmd command css expected fixture fixtures key keys lorem match passphrase password path pattern"
    " query re regex regexp sample samples secret selector sql stopwords style url words"
)


def use_of(text: str, start: int, end: int) -> Use:
    """Of the strings at a span."""
    before = text[max(start - REACH, 0) : start]
    tail = before[-80:]
    if _COMPARED.search(tail) or _COMPARED_AFTER.match(text, end):
        return Use.DATA
    if _KEY_AFTER.match(text, end) and _KEY_BEFORE.search(tail):
        return Use.DATA
    if named := _NAMED.search(tail) or _KEYWORD.search(tail):
        words = _words(named[1])
        if named[1] == "className" or (words and words[-1] in _HOLDS_DATA and not _SHOWS.intersection(words)):
            return Use.DATA
        if _SHOWS.intersection(words):
            return Use.MESSAGE
    callee = _callee(before)
    if not callee and _CELL_BEFORE.search(tail) and text[end - 2] not in ".!?":
        return Use.DATA
    last = _words(callee.rpartition(".")[2])
    if _SHOWS.intersection(last):
        return Use.MESSAGE
    if _EXAMINES.intersection(last):
        return Use.DATA
    return Use.MESSAGE if _SHOWS.intersection(_words(callee)) or callee.startswith("errors.") else Use.UNKNOWN


def _words(name: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(name)]


def _callee(before: str) -> str:
    """The name before the innermost parenthesis that is still open."""
    names: list[str] = []
    for mark in _BRACKET.finditer(_QUOTED.sub("", before)):
        if mark[0] == ";":
            names.clear()
        elif mark[0] == ")":
            del names[-1:]
        else:
            names.append(mark[1] or "")
    return next(filter(None, reversed(names[-2:])), "")
