"""Markdown, with GFM tables, front matter and maths, and MDX. markdown-it-py finds the blocks."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import accumulate

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.token import Token

from confusible._prose import markdown_inline
from confusible._prose.items import Item, Restart
from confusible._prose.scanner import DEEPEST_NESTING, Grammar, Rule, edge, placeholder, too_deep

_FIRST_WINDOW, _LARGEST_WINDOW = 2_000, 64_000  # characters parsed at a time
_FRONT_MATTER = re.compile(
    r"\n?(?:---[ \t]*\n(?=[\w\"'-][\w\"' -]*:|#|---|\{)(?s:.*?)(?:^(?:---|\.\.\.)[ \t]*$\n?|\Z)"
    r"|\+\+\+[ \t]*\n(?s:.*?)(?:^\+\+\+[ \t]*$\n?|\Z))",
    re.MULTILINE,
)
_VERBATIM = [
    (re.compile(r"\$\$(?!.*\$\$)"), "$$"),
    (re.compile(r"\\\[\s*$"), "\\]"),
    (re.compile(r"\\begin\{"), "\\end{"),
    (re.compile(r"\{%-?\s*highlight\b"), "endhighlight"),
]
_MDX_RULES: list[Rule] = [
    (r"\A\s*(?:import|export) (?s:.*)", edge),
    *markdown_inline.RULES,
    (r"\{(?:[^{}]|\{[^{}]{0,500}+\}){0,2000}+\}", placeholder),
]


def _verbatim_block(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """A markdown-it rule for blocks of maths and template code, which may hold blank lines."""
    start = state.bMarks[first] + state.tShift[first]
    if state.src[start : start + 1] not in ("$", "\\", "{"):
        return False
    for opener, closer in _VERBATIM:
        if opened := opener.match(state.src, start, state.eMarks[first]):
            line, position = first, opened.end()
            # Dollars with text after them may be only dollars, so those never take more than their paragraph.
            cautious = closer == "$$" and bool(state.src[position : state.eMarks[first]].strip())
            while line + 1 < end and state.src.find(closer, position, state.eMarks[line]) < 0:
                if cautious and state.isEmpty(line + 1):
                    return False
                line += 1
                position = state.bMarks[line]
            state.line = line + 1
            state.push("verbatim", "", 0).map = [first, state.line]
            return True
    return False


@cache
def _parser(mdx: bool) -> MarkdownIt:
    # Each level of a list is two levels of tokens.
    parser = MarkdownIt("commonmark", {"maxNesting": 2 * DEEPEST_NESTING + 2, "inline_definitions": True})
    parser.enable("table").disable(["inline", "text_join", *(["code"] if mdx else [])])
    parser.block.ruler.before("fence", "verbatim", _verbatim_block)
    return parser


@cache
def _grammar(mdx: bool, table: bool) -> Grammar:
    rules = _MDX_RULES if mdx else markdown_inline.RULES
    return Grammar(markdown_inline.TRIGGERS + "|", [*rules, (r"\|", edge)] if table else rules)


def read(text: str, start: int, mdx: bool = False) -> Iterator[Item]:
    """Parse a window at a time. Its last block may be cut short, so the next window begins with that block."""
    if start == 0 and (front_matter := _FRONT_MATTER.match(text)):
        start = front_matter.end()
    size = _FIRST_WINDOW
    while start < len(text):
        end = text.find("\n", start + size) + 1 or len(text)
        lines = text[start:end].replace("\0", "\ufffd").split("\n")
        offsets = list(accumulate((len(line) + 1 for line in lines), initial=start))
        tokens = _parser(mdx).parse("\n".join(lines))
        restarts = [at for at, token in enumerate(tokens) if _is_restart(token, lines)]
        if end < len(text):
            if not restarts:
                size *= 4
                continue
            tokens, end = tokens[: restarts[-1]], offsets[_first_line(tokens[restarts[-1]])]
        yield from _items(tokens, lines, offsets, mdx)
        if end < len(text):
            yield Restart(end)
        start, size = end, min(4 * size, _LARGEST_WINDOW)


def read_mdx(text: str, start: int) -> Iterator[Item]:
    return read(text, start, mdx=True)


def _first_line(token: Token) -> int:
    return token.map[0] if token.map else 0


def _is_restart(token: Token, lines: list[str]) -> bool:
    line = _first_line(token)
    if token.type == "list_item_open":
        return token.level == 1 and line > 0 and "|" not in lines[line] and not lines[line][0].isspace()
    return token.level == 0 and line > 0 and not token.type.endswith("list_open") and not lines[line - 1].strip(" \t")


def _items(tokens: list[Token], lines: list[str], offsets: list[int], mdx: bool) -> Iterator[Item]:
    in_row = False
    for token in tokens:
        if token.level > 2 * DEEPEST_NESTING:
            raise too_deep()
        first = _first_line(token)
        if _is_restart(token, lines):
            yield Restart(offsets[first])
        if token.type in ("tr_open", "tr_close"):
            in_row = token.type == "tr_open"
            if in_row:
                yield from _grammar(mdx, True).read_part(lines[first], offsets[first])
        elif token.type in ("inline", "html_block") and not in_row:
            contents = token.content.removesuffix("\n").split("\n")
            part = "\n".join(map(_blanked, lines[first : first + len(contents)], contents))
            yield from _grammar(mdx, False).read_part(part, offsets[first])


def _blanked(line: str, content: str) -> str:
    """A source line with spaces in place of what is not its content: the marks of lists, quotes and headings."""
    content = content.strip()
    place = line.rfind(content)
    return (" " * place + content if place >= 0 else "").ljust(len(line))
