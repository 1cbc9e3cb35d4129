"""Tells code in a language that has no reader from plain text."""

import re
from fnmatch import fnmatchcase
from pathlib import PurePath

from pygments.lexers import get_all_lexers

# Of Pygments' languages, those whose files are prose, or whose endings (.1, .man) prose has too.
_PROSE = {"Text only", "E-mail", "IRC logs", "Groff", "Kernel log"}
_OTHER_ENDINGS = {
    ".conf",
    ".csv",
    ".env",
    ".mm",
    ".svg",
    ".tsv",
    ".json5",
    ".jsonl",
    ".ndjson",
    ".plist",
    ".stringsdict",
}
_OTHER_ENDINGS |= {
    ".ass",
    ".eml",
    ".ics",
    ".rtf",
    ".sbv",
    ".srt",
    ".ssa",
    ".sub",
    ".ttml",
    ".vcf",
    ".vtt",
    ".xcstrings",
}
# How XML, JSON, subtitles and the like begin, whatever their names.
_STRUCTURED = re.compile(
    r"""\s*+(?:<[?!][A-Za-z-]|<[A-Za-z][\w:.-]*+(?:\s++[\w:-]++=|>\s*+<)|[{\[]\s*+[{\["]"""
    r"""|\{\\rtf|WEBVTT|BEGIN:V|\d++\s++[\d:,.]++ -->)"""
)
_SAMPLE = 20_000  # characters
_CODE_SHARE = 0.3  # of the lines. Notes that quote some code stay under it.
_CODE_LINE = re.compile(
    r"""[{}]$ | [)\]"'\d];$ | ^[\w$.\[\]-]+(?:\ [\w$]+){0,2}\ ?(?::?=|<-)\ ?\S | ^[\w$.:]+\(.*\)$ | ^\((?:def|let)
    | ^(?:end|fi|done|esac|begin)[;.]?$ | ^(?://|/\*|\#include|<\?xml|\.[A-Z]{2}\b) | ^"[^"]*":""",
    re.VERBOSE,
)


def looks_like_source(path: PurePath, text: str) -> bool:
    """By its name, or else by the look of its first lines."""
    patterns = (one for name, _, files, _ in get_all_lexers(plugins=False) if name not in _PROSE for one in files)
    ending = path.suffix.lower()
    if (
        ending in _OTHER_ENDINGS
        or _STRUCTURED.match(text)
        or any(fnmatchcase(path.stem + ending, pattern) for pattern in patterns)
    ):
        return True
    lines = [line.strip() for line in text[:_SAMPLE].splitlines() if line.strip()]
    return sum(bool(_CODE_LINE.search(line)) for line in lines) > _CODE_SHARE * len(lines)
