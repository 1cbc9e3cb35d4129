"""Reads LaTeX's macros, its environments and its preamble."""

import re
from functools import partial

from confusible._prose.formats.latex.groups import ARGUMENT, BRACED, OPTIONS
from confusible._prose.formats.latex.maths import display, end_of_customary
from confusible._prose.formats.latex.names import Holds, Names
from confusible._prose.shared.paragraphs import Span
from confusible._prose.shared.rules import Scan
from confusible._tokens import PLACEHOLDER

_DELIMITED = r"(?P<BAR>[^\w\s{}\[\]\\.,;:)~%]).{0,500}?(?P=BAR)"
_VERBATIM = re.compile(rf"{OPTIONS}(?:{_DELIMITED}|{BRACED})")
_STRESSED = re.compile(rf"{BRACED}|[^{{}}]{{1,500}}+(?=\}})")
_QUOTED = re.compile(ARGUMENT)
_REVISION = re.compile(rf"{OPTIONS}(?P<first>{ARGUMENT})(?:\s?(?P<second>{ARGUMENT}))?")
_SETTINGS = re.compile(rf"[ \t]*+\[(?>(?:[^\[\]{{}}\n]|\n(?![ \t]*\n)|{ARGUMENT}){{0,2000}})\]")
_SETTING = re.compile(rf"(?P<key>\w++)\s*+=\s*+(?P<value>(?>(?:[^{{}},\]]|{BRACED})*))")
_SHORT_CAPTION = re.compile(r"\{?\[[^\[\]]*+\]")
_BETWEEN_BARS = re.compile(r"\|[^|\n]{1,500}+\|")  # outside maths, only a macro like \verb is followed by a bar
_END_OF_GLOSS = re.compile(r"\\\\|\n[ \t]*\n")
_SHORTEST_KEY = 3  # characters
_DEFINED = re.compile(r"(?>(?:\\[A-Za-z@]+|#\d)*)")
_BARE_NAME = re.compile(r" *+\\(?:[A-Za-z@]++|.)(?:[^{}\n]{0,100}+(?=\{))?")  # with the parameters of a \def
_NEXT_GROUP = re.compile(rf"{OPTIONS * 2}[ \t]*+(?:%.*)?\n?[ \t]*+\{{")
_GAP = re.compile(r"[ \t]++(?=\{)")
_BRACKET = re.compile(r"\\.|%.*|[{}\]]|\n[ \t]*\n")
_PROSE = re.compile(r"(?:\b[A-Za-z]{2,20},?\s{1,80}){4}")
_IN_PREAMBLE = re.compile(
    r"%.*|\\begin\{(?P<environment>[^{}\n]{1,80})\}|\\(?P<macro>[A-Za-z]++)\*?(?:\[[^\[\]]{0,500}+\])?\s*+\{|\\.|[{}]"
)
_TITLED = ("frame", "block", "alertblock", "exampleblock")
_CAPTION_AT = {"captionof": 1, "subcaptionbox": 0}  # which argument it is
_TAKE_ARGUMENTS = (Holds.OPAQUE, Holds.CITATION, Holds.CODE, Holds.UNSEEN, Holds.SETUP, Holds.LISTING)
_PRINTED = (Holds.PROSE, Holds.NOTE, Holds.TITLE)


def arguments(scan: Scan, position: int) -> tuple[list[Span], int]:
    """The insides of the braced arguments at a position, and where all the arguments end."""
    spans = []
    while position < scan.end and (opener := scan.text[position]) in "{[":
        depth, end = int(opener == "{"), scan.end
        for mark in _BRACKET.finditer(scan.text, position + 1, scan.end):
            if mark[0].isspace():  # what is still open at the end of the paragraph ends there
                end = mark.start()
                break
            depth += {"{": 1, "}": -1}.get(mark[0], 0)
            if depth <= 0 and mark[0] == ("}" if opener == "{" else "]"):
                end = mark.end()
                break
        if opener == "{":
            spans.append((position + 1, max(end - (scan.text[end - 1] == "}"), position + 1)))
        position = end
    return spans, position


def macro(names: Names, scan: Scan, match: re.Match[str]) -> int:
    holds, end = names.macro(match["macro"]), match.end()
    if holds in (Holds.STYLE, Holds.STRESS):
        if holds is Holds.STRESS and (stressed := _STRESSED.match(scan.text, end, scan.end)):
            scan.stress(*stressed.span())
        return end
    if holds is Holds.QUOTE:
        return _quotation(scan, match)
    if holds is Holds.DEFINITION:
        return _definition(scan, match)
    if holds is Holds.GLOSS:
        return _gloss(scan, match)
    if holds in (Holds.ADDED, Holds.REPLACED, Holds.DELETED):
        return _revision(scan, match, holds)
    if holds is Holds.MATHS:
        return display(scan, match.start(), _end_of_maths(scan, match, names))
    if holds is Holds.UNKNOWN and match["macro"][0] == "b" and (stop := end_of_customary(scan, match)):
        return display(scan, match.start(), stop)
    if holds is Holds.LISTING:
        _captions(scan, end)
    elif holds is Holds.FIGURE and (caption := _SETTINGS.match(scan.text, end, scan.end)):
        end = scan.aside(scan.text.index("[", end) + 1, caption.end() - 1, clipped=True) + 1
    if holds is Holds.UNKNOWN and (code := _BETWEEN_BARS.match(scan.text, end, scan.end)):
        scan.put(PLACEHOLDER, match.start(), code.end())
        return code.end()
    if holds in (Holds.SETUP, Holds.STRUCTURE, Holds.ITEM):
        scan.begin(clipped=holds is Holds.ITEM)
    if holds in _TAKE_ARGUMENTS and (gap := _GAP.match(scan.text, end, scan.end)):
        end = gap.end()
    if holds in (Holds.SETUP, Holds.CODE):
        first = (_VERBATIM if holds is Holds.CODE else _DEFINED).match(scan.text, end, scan.end)
        end = first.end() if first else end
    spans, end = arguments(scan, end)
    if holds is Holds.PROSE and len(spans) == 1 and scan.text[slice(*spans[0])][:1].islower():
        return spans[0][0]  # words of the sentence around it
    if holds is Holds.TITLE and (short := _SHORT_CAPTION.match(scan.text, match.end(), end)) and short[0][0] == "[":
        scan.aside(short.start() + 1, short.end() - 1, clipped=True)
    if match["macro"] in _CAPTION_AT and len(spans) > _CAPTION_AT[match["macro"]]:
        scan.aside(*spans[_CAPTION_AT[match["macro"]]], clipped=True)
    elif holds in _PRINTED:
        for span in spans:
            scan.aside(*span, clipped=holds is Holds.TITLE)
    elif holds in (Holds.UNKNOWN, Holds.STRUCTURE, Holds.ITEM, Holds.FIGURE):
        for span in spans:
            if _PROSE.search(scan.text, *span):
                scan.aside(*span)
    if holds in (Holds.OPAQUE, Holds.CODE, Holds.LISTING) or (
        holds in (Holds.UNKNOWN, Holds.CITATION) and not _is_attached(scan, spans, end)
    ):
        scan.put(PLACEHOLDER, match.start(), end)
    return end


def _end_of_maths(scan: Scan, opener: re.Match[str], names: Names) -> int:
    """Maths has no blank lines, so it ends with its paragraph at the latest."""
    found = scan.closer(rf"{names.end_of_maths}|(?=\n[ \t]*\n)", opener.end())
    return found.end() if found else scan.end


def _is_attached(scan: Scan, spans: list[Span], end: int) -> bool:
    """Whether a macro is set against the end of a word or a sentence, as an entry of an index or a note's mark is.

    One with a short argument, or with letters after it, is more likely a part of the word: an accent, a subscript.
    """
    if not spans or spans[-1][1] - spans[0][0] < _SHORTEST_KEY or scan.text[end : end + 1].isalnum():
        return False
    return scan.follows_word()


def _quotation(scan: Scan, match: re.Match[str]) -> int:
    quoted = _QUOTED.match(scan.text, match.end(), scan.end)
    if quoted:
        scan.put('"', *match.span())
        scan.at_closer[quoted.end() - 1] = partial(scan.put, '"', quoted.end() - 1, quoted.end())
    return match.end()


def closing_brace(scan: Scan, match: re.Match[str]) -> int | None:
    action = scan.at_closer.pop(match.start(), None)
    return action() if action else None


def _revision(scan: Scan, match: re.Match[str], holds: Holds) -> int:
    """The sentence is read as it will be once the changes are accepted."""
    found = _REVISION.match(scan.text, match.end(), scan.end)
    if not found:
        return match.end() if holds is Holds.ADDED else arguments(scan, match.end())[1]
    if holds is Holds.DELETED:
        return found.end("first")
    if holds is Holds.REPLACED:
        scan.at_closer[found.end("first") - 1] = found.end
    return found.start("first")


def _captions(scan: Scan, position: int) -> None:
    """Those among the settings of a listing."""
    if settings := _SETTINGS.match(scan.text, position, scan.end):
        for setting in _SETTING.finditer(scan.text, *settings.span()):
            if setting["key"] in ("caption", "title"):
                short = _SHORT_CAPTION.match(scan.text, *setting.span("value"))
                scan.aside(short.end() if short else setting.start("value"), setting.end(), clipped=True)


def _gloss(scan: Scan, match: re.Match[str]) -> int:
    """Its name has an l for each of its lines."""
    scan.begin()
    position = match.end()
    for _ in range(match["macro"].count("l")):
        line_end = _END_OF_GLOSS.search(scan.text, position, scan.end)
        if not line_end or line_end[0][0] == "\n":
            return line_end.start() if line_end else scan.end
        position = line_end.end()
    return position


def _definition(scan: Scan, match: re.Match[str]) -> int:
    """Its groups are a name, perhaps the kinds of its arguments, and one body or two."""
    scan.begin()
    name, position = match["macro"], match.end()
    groups = 2 + ("Document" in name) + name.lower().endswith("environment")
    if bare := _BARE_NAME.match(scan.text, position, scan.end):
        position, groups = bare.end(), groups - 1
    while groups and (opener := _NEXT_GROUP.match(scan.text, position, scan.end)):
        depth = 1
        for mark in _BRACKET.finditer(scan.text, opener.end(), scan.end):
            if not (depth := depth + {"{": 1, "}": -1}.get(mark[0], 0)):
                break
        else:
            return scan.give_up(match)
        position, groups = mark.end(), groups - 1
    return position


def environment(names: Names, scan: Scan, match: re.Match[str]) -> int:
    holds = names.environment(match["environment"])
    if holds is Holds.MATHS:
        return display(scan, match.start(), scan.skip_or_recover(match, names.end_of(match["environment"])))
    if holds is Holds.CODE:
        _captions(scan, match.end())
        end = scan.skip(match, names.end_of(match["environment"]))
        scan.put(PLACEHOLDER, match.start(), end)
        return end
    scan.begin()
    spans, end = arguments(scan, match.end())
    for span in spans:  # as in \begin{frame}{The title}
        if match["environment"] in _TITLED or _PROSE.search(scan.text, *span):
            scan.aside(*span, clipped=True)
    return end


def preamble(names: Names, scan: Scan, match: re.Match[str]) -> int:
    """Only the title, the abstract and the like are printed. A file that never begins its document is all body."""
    scan.begin()
    if not scan.closer(r"^[^%\n]*?\\begin\s*+\{document\}", scan.text.rfind("\n", 0, match.start()) + 1):
        return arguments(scan, match.end())[1]
    position, depth, outer, printed = match.end(), 0, "", None
    while mark := _IN_PREAMBLE.search(scan.text, position, scan.end):
        position, name = mark.end(), mark["environment"]
        if name == "document":
            return position
        if mark[0][0] == "%" and not printed:
            scan.controls(*mark.span())
        elif name and not depth and (name == "abstract" or names.environment(name) is Holds.PROSE):
            if closer := scan.closer(names.end_of(name), position):
                position = scan.aside(position, closer.start())
        elif name and not depth and names.environment(name) is Holds.CODE:
            position = scan.skip(mark, names.end_of(name))
        elif mark["macro"] or mark[0] == "{":
            defined = scan.text.endswith(("def", "command"), 0, mark.start())
            if not depth and not defined and mark["macro"] and names.macro(mark["macro"]) in _PRINTED:
                printed = mark
            elif depth == 1 and outer == "author" and mark["macro"] in ("thanks", "footnote"):
                spans, position = arguments(scan, position - 1)
                scan.aside(*spans[0])
                continue
            outer = outer if depth else mark["macro"]
            depth += 1
        elif mark[0] == "}" and not (depth := max(depth - 1, 0)) and printed:
            scan.aside(printed.end(), mark.start(), clipped=names.macro(printed["macro"]) is Holds.TITLE)
            printed = None
    return scan.end if position == scan.end else scan.give_up(match)
