"""Rules for markdown-it: HTML, maths and template code, which run on past blank lines to their closers.

The parser sees a window of the document. What is not closed in it takes all of it, so that the window grows.
"""

import re
from bisect import bisect_left
from dataclasses import dataclass, field

from markdown_it.rules_block import StateBlock, html_block

from confusible._prose.formats.html.elements import INLINE, OPAQUE_BLOCKS, TAG, foreign, is_english, opens
from confusible._prose.formats.html.templates import LIQUID, SHORTCODE, liquid_closer, opens_code, shortcode_mark
from confusible._prose.formats.markdown.blocks import paragraph, push_lines, push_text, start_of
from confusible._prose.formats.markdown.inline import KRAMDOWN, KRAMDOWN_CLOSER

_OPENER = re.compile(
    rf"(?P<dollars>\$\$)(?!.*\$\$)|(?P<bracket>\\\[)\s*$|\\begin\{{(?P<environment>[\w*]+)\}}|(?P<comment>%%)(?!.*%%)"
    rf"|{LIQUID}|{SHORTCODE}|(?P<kramdown>{KRAMDOWN})"
    r"|(?P<tag>\{%(?!.*%\})|\{\{(?![<%]|.*\}\})|\{#(?!\S|.*#\})|<%(?!.*%>)|\[%(?!.*\]))"
)
_OPENER_AFTER_TEXT = re.compile(rf"(?:{LIQUID}|{SHORTCODE})[^{{}}\n]*+\}}\}}?[ \t]*+$", re.MULTILINE)
_CLOSERS = {"dollars": r"\$\$", "bracket": r"\\\]", "comment": "%%", "kramdown": KRAMDOWN_CLOSER}
_TAG_CLOSERS = {"{%": "%}", "{{": "}}", "{#": "#}", "<%": "%>", "[%": "%]"}
_BLOCKS = ("liquid", "comment", "kramdown")  # these must be closed
_SHORTCODE_END = re.compile(r"(?P<ends>[>%]\}\})|\n[ \t]*\n|\{\{[<%]")
_BLANK_LINE = re.compile(r"\n[ \t>]*+(?:\n|\Z)")
_DOLLARS_OR_BLANK = re.compile(rf"\$\$|{_BLANK_LINE.pattern}")
_MARK = re.compile(rf"(?P<other><!--|<\?[a-z=]|<!\[CDATA\[)|{TAG}")
_MARK_CLOSERS = {"<!-": "-->", "<![": r"\]\]>"}
_ENDS_WITH_ITS_LINE = re.compile(r"<(?:[!?]|(?:pre|script|style|textarea)\b)", re.IGNORECASE)
_FENCE = re.compile(r"`{3,}+[^`\n]*$|~~~")


@dataclass
class Window:
    """What the rules need to know of the text that is parsed, and what they tell of it."""

    final: bool  # nothing follows it
    unsettled: int | None = None  # the first line whose reading could be changed by an edit anywhere after it
    missing: set[str] = field(default_factory=set)  # closers that were looked for in vain

    def unsettle(self, line: int) -> None:
        self.unsettled = min(line, line if self.unsettled is None else self.unsettled)


def limit_of(state: StateBlock, end: int) -> int:
    return state.eMarks[end - 1]


def line_at(state: StateBlock, position: int, first: int, end: int) -> int:
    return min(bisect_left(state.eMarks, position, first, end), end - 1)


def unclosed(state: StateBlock, first: int, end: int) -> bool:
    state.push("unclosed", "", 0).map, state.line = [first, end], end
    return True


def verbatim(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    opener = _OPENER.match(state.src, start_of(state, first), state.eMarks[first])
    if not opener or state.is_code_block(first):
        return False
    return _opened(state, opener, first, end, silent)


def paragraph_with_code(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """A template's block of code may open at the end of a line of text."""
    paragraph(state, first, end, silent)
    stop, count = state.eMarks[state.line - 1], len(state.tokens)
    openers = _OPENER_AFTER_TEXT.finditer(state.src, state.bMarks[first], stop)
    for opener in [one for one in openers if one["liquid"] or opens_code(one)][-1:]:
        kind = opener.lastgroup or ""
        if not re.compile(_closer(kind, opener[kind])).search(state.src, opener.end(), stop):
            after, line = state.line, line_at(state, opener.start(), first, state.line)
            _opened(state, opener, line, max(end, after), silent)
            if state.line <= after:  # it stands alone
                del state.tokens[count:]
                state.line = after
            else:
                state.tokens[count - 1].content = state.getLines(first, line + 1, state.blkIndent, False)
                state.tokens[count].meta["continues"] = True
    return True


def _opened(state: StateBlock, opener: re.Match[str], first: int, end: int, silent: bool) -> bool:
    kind, limit = opener.lastgroup or "", limit_of(state, end)
    if kind == "shortcode" and not opens_code(opener):
        return _long_shortcode(state, opener, first, end, silent)
    if silent:  # maths does not end a paragraph: it may have begun in it
        return kind in (*_BLOCKS, "shortcode")
    if kind == "dollars" and state.src[opener.end() : state.eMarks[first]].strip():
        # Dollars with text after them may be only dollars, so those never take more than their paragraph.
        closer = _DOLLARS_OR_BLANK.search(state.src, opener.end(), limit)
        return closer is not None and closer[0] == "$$" and _through(state, closer.end(), first, end)
    window: Window = state.env["window"]
    pattern = _closer(kind, opener[kind])
    closer = None if pattern in window.missing else re.compile(pattern).search(state.src, opener.end(), limit)
    if closer and (kind not in ("shortcode", "tag") or closer["closes"]):
        return _through(state, closer.end(), first, end)
    if not closer and ((end == state.lineMax and not window.final) or kind in (*_BLOCKS, "environment")):
        return unclosed(state, first, end)
    window.unsettle(first)
    if not closer and limit >= len(state.src) - 1:
        window.missing.add(pattern)
    if kind == "shortcode":
        return _long_shortcode(state, opener, first, end, silent) or push_lines(state, "inline", first, first + 1)
    blank = _BLANK_LINE.search(state.src, opener.end(), limit)
    return _through(state, blank.start(), first, end) if blank else unclosed(state, first, end)


def _closer(kind: str, name: str) -> str:
    if kind == "environment":
        return re.escape(rf"\end{{{name}}}")
    if kind == "tag":
        return f"(?P<closes>{re.escape(_TAG_CLOSERS[name])})|{re.escape(name)}"
    return _CLOSERS.get(kind) or (liquid_closer(name) if kind == "liquid" else shortcode_mark(name))


def _long_shortcode(state: StateBlock, opener: re.Match[str], first: int, end: int, silent: bool) -> bool:
    """One of several lines, whose last would pass for a quotation: `>}}`."""
    closer = _SHORTCODE_END.search(state.src, opener.end(), min(limit_of(state, end), opener.end() + 2000))
    if not closer or not closer["ends"] or closer.end() <= state.eMarks[first]:
        return False
    return silent or _through(state, closer.end(), first, end)


def _through(state: StateBlock, position: int, first: int, end: int) -> bool:
    last = line_at(state, position, first, end)
    token = state.push("verbatim", "", 0)
    token.map, token.content, state.line = [first, last + 1], state.src[start_of(state, first) : position], last + 1
    if rest := state.src[position : state.eMarks[last]].strip():
        push_text(state, "rest", last, rest)
    return True


def html(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """CommonMark's block, but a fence ends it, and a blank line in code or in another language does not."""
    position = start_of(state, first)
    if state.src[position : position + 1] != "<" or not html_block(state, first, first + 1, silent):
        return False
    if silent:
        return True
    state.tokens.pop()
    line, one_line = first, _ENDS_WITH_ITS_LINE.match(state.src, position)
    while True:
        reach = past_html(state, position, line, end)
        if reach is None:
            return unclosed(state, first, end)
        line = reach + 1
        if one_line or line >= end or state.isEmpty(line) or state.sCount[line] < state.blkIndent:
            break
        if _FENCE.match(state.src, position := start_of(state, line), state.eMarks[line]):
            break
    return push_lines(state, "html_block", first, line)


def past_html(state: StateBlock, position: int, line: int, end: int) -> int | None:
    """The line on which all the code and foreign text ends that begins on this one. None if there is none."""
    source, limit = state.src, limit_of(state, end)
    while (position := source.find("<", position, state.eMarks[line])) >= 0:
        mark, reach = _MARK.match(source, position, limit), position + 1
        if mark and (mark["other"] or (opens(mark) and mark["tag"].lower() in OPAQUE_BLOCKS)):
            pattern = rf"(?i)</{mark['tag']}\s*>" if mark["tag"] else _MARK_CLOSERS.get(mark[0][:3], r"\?>")
            if not (closer := re.compile(pattern).search(source, mark.end(), limit)):
                return None
            reach = closer.end()
        elif mark and opens(mark) and mark["tag"].lower() not in INLINE and is_english(mark) is False:
            if not (reach := foreign(source, mark, limit).end or 0):
                return None
        elif mark and not _BLANK_LINE.search(source, *mark.span()):
            reach = mark.end()
        position, line = reach, line_at(state, reach, line, end)
    return line
