"""What MDX adds to Markdown: JavaScript in imports, exports, braces and the props of components."""

import re

from markdown_it.rules_block import StateBlock

from confusible._prose.formats.html.elements import OPAQUE_BLOCKS, TAG, is_english
from confusible._prose.formats.markdown import inline
from confusible._prose.formats.markdown.blocks import push_lines, push_text, start_of
from confusible._prose.formats.markdown.long_blocks import limit_of, line_at, past_html, unclosed
from confusible._prose.shared.rules import Rule, Scan
from confusible._tokens import PLACEHOLDER

_STATEMENT = re.compile(r"(?:import|export)[ {*]")
_TAG_NAME, _HTML_TAG = re.compile(r"</?(?:[A-Za-z][\w.:-]*+(?=[\s/>])|(?=>))"), re.compile(TAG)
# An apostrophe after a letter is in the text of an element, and opens no string.
_IN_SCRIPT = re.compile(
    r""""(?>(?:[^"\\\n]|\\.)*)"|(?<!\w)'(?>(?:[^'\\\n]|\\.)*)'|(?<![:\\])//.*|(?<![\w*])/\*(?s:.*?)(?:\*/|\Z)"""
    r"|\\.|[`(){}\[\]]|\n[ \t]*+(?=\n)"
)
_UNFINISHED = re.compile(r"(?:=>|[-=,+*?:&|]|\b(?:export|default|from|as|const|let|var|async|await|new|extends))\Z")
_IN_TEMPLATE = re.compile(r"\\.|`|\$\{")
_IN_TAG = re.compile(r""""[^"]*+"?|'[^']*+'?|[{<>]|\n[ \t]*+\n(?=[ \t]*+[^\s\w/>{])""")


def _script_end(text: str, position: int, limit: int, statement: bool) -> int | None:
    """The end of the braces at a position, or of a statement: the first blank line at which it is whole."""
    stack: list[str] = []
    last = ""  # the last of the code, less its comments
    while mark := (_IN_TEMPLATE if stack[-1:] == ["`"] else _IN_SCRIPT).search(text, position, limit):
        last = text[position : mark.start()].strip() or last
        position, sign = mark.end(), mark[0]
        last = last if sign[0] in "/\n" else sign
        if sign == "`" and stack[-1:] == ["`"]:
            stack.pop()
        elif sign in ("`", "{", "${") or (statement and sign in ("(", "[")):
            stack.append(sign[-1])
        elif sign == "}":
            while stack and stack.pop() != "{":  # the text of an element may leave a bracket open
                pass
        elif stack and stack[-1] + sign in ("()", "[]"):
            stack.pop()
        if not stack and (not statement or (sign.isspace() and not _UNFINISHED.search(last[-10:]))):
            return mark.start() if statement else position
    return limit if statement and not stack else None


def _jsx_end(text: str, position: int, limit: int) -> int | None:
    """The end of the tag or the braces at a position: the position itself if there are neither, None if unclosed."""
    if text.startswith("{", position):
        return _script_end(text, position, limit, statement=False)
    if not (name := _TAG_NAME.match(text, position, limit)):
        return position
    at: int | None = name.end()
    while at and (mark := _IN_TAG.search(text, at, limit)):
        if mark[0] == ">":
            return mark.end()
        if mark[0] == "<" or mark[0].isspace():
            return mark.start()
        at = _script_end(text, mark.start(), limit, statement=False) if mark[0] == "{" else mark.end()
    return None


def script(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """A rule for markdown-it: a statement, or tags and braces that have their lines to themselves."""
    source, start, limit = state.src, start_of(state, first), limit_of(state, end)
    if not silent and not state.level and not state.sCount[first] and _STATEMENT.match(source, start):
        stop = _script_end(source, start, limit, statement=True)
        return (
            push_lines(state, "script", first, line_at(state, stop, first, end) + 1)
            if stop
            else unclosed(state, first, end)
        )
    if not source.startswith(("<", "{"), start):
        return False
    tag = _HTML_TAG.match(source, start, limit)
    if source.startswith("<!--", start) or (tag and (tag["tag"].lower() in OPAQUE_BLOCKS or is_english(tag) is False)):
        if silent:
            return not tag or tag["tag"] not in ("span", "i", "em")
        last = past_html(state, start, first, end)
        if last is None or last > first:
            return unclosed(state, first, end) if last is None else push_lines(state, "html_block", first, last + 1)
    position, line = start, first
    while (stop := _jsx_end(source, position, limit)) != position:
        if stop is None:
            return silent or unclosed(state, first, end)
        line = line_at(state, stop, line, end)
        position = stop + (source[stop : stop + 1] == " ")
    rest = source[position : state.eMarks[line]].strip()
    if line == first and (rest or position == start or (silent and not source.startswith("</", start))):
        return False  # part of a sentence
    if not silent:
        token = state.push("script", "", 0)
        token.map, token.content, state.line = [first, line + 1], source[start:position], line + 1
        if rest:
            push_text(state, "rest", line, rest)
    return True


def _inline(scan: Scan, match: re.Match[str]) -> int:
    end = _jsx_end(scan.text, match.start(), scan.end) or scan.end
    if match[0] == "{" or scan.text.endswith("/>", 0, end):
        scan.put(PLACEHOLDER, match.start(), end)
    return end


RULES: list[Rule] = [(r"\{(?!/\*|#)", _inline), *inline.RULES, (r"<(?=/?[A-Z>])", _inline)]
