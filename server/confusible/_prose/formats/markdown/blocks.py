"""Rules for markdown-it: paragraphs, and the blocks of prose that its plugins lack."""

import re

from markdown_it.rules_block import StateBlock

from confusible._prose.shared.directives import holds_code

_TAB = re.compile(r"""={3}[!+]{0,2} +"(?P<title>.*)"\s*$""")
_CONTAINER = re.compile(
    r"(?::{3,}+\s*+(?:\{(?P<name>[\w:-]+)\}|(?P<raw>\{=|(?:mermaid|math)\s*$)|\{[^{}]*+\}|[\w.-]*+)"
    r"|/{3,}+(?= |$) ?[\w-]*+ ?\|?)(?P<rest>.*)"
)
_UNDERLINE = re.compile(r"(?:=++|-++)[ \t]*")
OPTION = re.compile(r"\s*+:[\w-]+:(?:\s|$)")


def start_of(state: StateBlock, line: int) -> int:
    return state.bMarks[line] + state.tShift[line]


def push_lines(state: StateBlock, kind: str, first: int, end: int) -> bool:
    token = state.push(kind, "", 0)
    token.map, token.content, state.line = [first, end], state.getLines(first, end, state.blkIndent, False), end
    return True


def push_text(state: StateBlock, kind: str, line: int, text: str) -> None:
    """Some of one line."""
    token = state.push(kind, "", 0)
    token.map, token.content = [line, line + 1], text


def paragraph(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """A paragraph or an underlined heading, in one pass. In MDX a fence ends it however far that is indented."""
    source, enders = state.src, state.md.block.ruler.getRules("paragraph")
    parent, state.parentType = state.parentType, "paragraph"
    line, underlined = first + 1, False
    while line < state.lineMax and (start := start_of(state, line)) < (stop := state.eMarks[line]):
        plain = source[start].isalpha() and source.find("|", start, stop) < 0
        if not plain and state.sCount[line] >= 0 and not state.is_code_block(line):
            underlined = state.sCount[line] >= state.blkIndent and bool(_UNDERLINE.fullmatch(source, start, stop))
            if underlined or any(rule(state, line, state.lineMax, True) for rule in enders):
                break
        line += 1
    state.parentType = parent
    push_lines(state, "title" if underlined else "inline", first, line)
    state.line += underlined
    return True


def indented_body(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """A content tab of MkDocs, or what an admonition holds after two blank lines, where the plugin ends it."""
    tab = None if state.is_code_block(first) else _TAB.match(state.src, start_of(state, first), state.eMarks[first])
    if silent:
        return bool(tab)
    goes_on = state.is_code_block(first) and bool(state.tokens) and state.tokens[-1].type == "admonition_close"
    if not tab and not goes_on:
        return False
    state.push("body_open", "", 1).map = [first, first + 1]
    if tab:
        push_text(state, "title", first, tab["title"])
    state.line = first + bool(tab)
    state.blkIndent += 4
    state.md.block.tokenize(state, state.line, end)
    state.blkIndent -= 4
    state.push("body_close", "", -1)
    return True


def container_mark(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """The line that opens or closes a container of prose, as in `:::{note}`. Sites disagree on how these nest."""
    mark = _CONTAINER.match(state.src, start_of(state, first), state.eMarks[first])
    if not mark or state.is_code_block(first) or mark["raw"] or holds_code(mark["name"] or ""):
        return False
    if not silent:
        token, line = state.push("container_mark", "", 0), first + 1
        while mark["name"] and line < end and OPTION.match(state.src, start_of(state, line), state.eMarks[line]):
            line += 1
        while "." in mark[0][: mark.start("rest") - mark.start()] and line < end and _is_deeper(state, line, first):
            line += 1  # the options of mkdocstrings, after `::: package.module`
        token.map, token.info, token.content, state.line = [first, line], mark["name"] or "", mark["rest"], line
    return True


def _is_deeper(state: StateBlock, line: int, other: int) -> bool:
    return not state.isEmpty(line) and state.sCount[line] > state.sCount[other]
