"""A baseline as text: sorted lines that each stand alone, so that it diffs and merges by line."""

import re
from collections import Counter, defaultdict
from urllib.parse import quote, unquote

from confusible._baseline.entry import Entry
from confusible._errors import ConfusibleError
from confusible._files.lines import LINE_END

VERSION = 1

Entries = dict[str, list[Entry]]  # by the document's path from the baseline's folder, with forward slashes

_HEADER = (
    f"# Findings that Confusible leaves out. `confusible check --update-baseline` writes this.\nversion {VERSION}\n"
)
_VERSION = re.compile(r"version (\d{1,9})")
_ENTRY = re.compile(r"(.+): ([^:\[\]]*\[[^:\[\]]*\][^:\[\]]*) ([0-9a-f]{4})-([0-9a-f]{4})")
_CONFLICT = re.compile(r"([<=>|])\1{6,}(?: .*)?")
_ESCAPED = re.compile(r"^[#<=>|]|[^\S ]|^ |[%\x00-\x1f\x7f\udc80-\udcff]")  # in a path


def parse(text: str, merging: bool = False) -> Entries:
    """If `merging`, a merge conflict gives the entries of both its sides. One that both have is taken once."""
    # By the mark that comes before them: outside a conflict, our side, the common ancestor, and their side.
    lines: dict[str, Counter[tuple[str, Entry]]] = {mark: Counter() for mark in "><|="}
    part, versioned = ">", False
    for number, line in enumerate(map(str.strip, LINE_END.split(text)), start=1):
        if not line or line.startswith("#"):
            continue
        if _CONFLICT.fullmatch(line):
            if not merging:
                raise ConfusibleError(
                    f"line {number}: a merge conflict. `confusible check --prune-baseline .` resolves it."
                )
            part = line[0]
        elif version := _VERSION.fullmatch(line):
            if int(version[1]) != VERSION:
                raise ConfusibleError(f"it is of version {version[1]}, and this release reads {VERSION}. Upgrade.")
            versioned = True
        elif not versioned:
            raise ConfusibleError(f"line {number}: `version {VERSION}` must come first. Is this a baseline?")
        elif entry := _ENTRY.fullmatch(line):
            lines[part][unquote(entry[1], errors="surrogateescape"), Entry(*entry.group(2, 3, 4))] += 1
        else:
            raise ConfusibleError(f"line {number}: this is not an entry. Remove the line.")
    ancestors = lines["|"] if part == "|" else Counter()  # a conflict that was left half resolved loses nothing
    entries: Entries = defaultdict(list)
    for name, one in (lines[">"] + (lines["<"] | lines["="] | ancestors)).elements():
        entries[name].append(one)
    return dict(entries)


def render(entries: Entries) -> str:
    return _HEADER + "".join(
        f"{_ESCAPED.sub(lambda found: quote(found[0], errors='surrogateescape'), name)}: {words} {before}-{after}\n"
        for name in sorted(entries)
        for words, before, after in sorted(entries[name])
    )
