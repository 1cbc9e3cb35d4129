"""Markdown and MDX: from the blocks that markdown-it-py finds to their prose."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import accumulate, takewhile

from markdown_it.token import Token

from confusible._prose.formats.markdown import inline, mdx
from confusible._prose.formats.markdown.blocks import OPTION
from confusible._prose.formats.markdown.long_blocks import Window
from confusible._prose.formats.markdown.parser import parser
from confusible._prose.shared.directives import ADMONITIONS, TITLED, VERSIONS, holds_prose
from confusible._prose.shared.items import CITE, IGNORE_SPAN, Control, Item, Restart, label_of
from confusible._prose.shared.rules import CONTROL, Grammar, cell
from confusible._prose.shared.scan import DEEPEST_NESTING, never_closed, too_deep
from confusible._prose.values.attributes import read_attributes
from confusible._prose.values.csv import csv_cells
from confusible._prose.values.front_matter import after_front_matter
from confusible._prose.values.options import read_arguments, read_fields, read_mapping
from confusible._prose.values.quoted import read_value

_FIRST_WINDOW, _LARGEST_WINDOW = 2_000, 64_000  # characters parsed at a time
_DIRECTIVE = re.compile(r"\s*(?:\{|ad-)([\w:-]+)\}?(.*)")  # MyST's, or an admonition in Obsidian
_CHUNK_OPTION = re.compile(r"^\s*+(?:#|//|%%|--) ?\|")  # Quarto's
_CLIPS = {"heading_open", "list_item_open", "dt_open", "admonition_title_open"}
_COMMENT = re.compile(r"\{\s*/\*|%%|\{%-?\s*comment|\{::comment|\{#")


def read(text: str, start: int, is_mdx: bool = False) -> Iterator[Item]:
    return after_front_matter(partial(_read, is_mdx), text, start)


def read_body(text: str) -> Iterator[Item]:
    """Markdown that has no front matter, as in a description."""
    return _read(False, text, 0)


def read_mdx(text: str, start: int) -> Iterator[Item]:
    return read(text, start, is_mdx=True)


@cache
def _grammar(is_mdx: bool, table: bool) -> Grammar:
    rules = mdx.RULES if is_mdx else inline.RULES
    return Grammar(inline.TRIGGERS + "|", [*rules, (r"\|", cell)] if table else rules, plain_lines=True)


def _read(is_mdx: bool, text: str, start: int) -> Iterator[Item]:
    """Parse a window at a time. Its last block may be cut short, so the next window begins with that block."""
    size, settled = _FIRST_WINDOW, True
    while start < len(text):
        end = text.find("\n", start + size) + 1 or len(text)
        lines = text[start:end].replace("\0", "\ufffd").split("\n")
        offsets = list(accumulate((len(line) + 1 for line in lines), initial=start))
        window = Window(final=end == len(text))
        tokens = parser(is_mdx).parse("\n".join(lines), {"window": window})
        restarts = [at for at, token in enumerate(tokens) if token.level < 2 and _is_restart(token, lines)]
        stops = [*restarts, len(tokens)] if window.final else restarts
        if not stops:
            size *= 4
            continue
        blocks = _Blocks(text, lines, offsets, is_mdx)
        for first, stop in zip([0, *stops], stops, strict=False):
            yield from blocks.items(tokens[first:stop])
            if stop < len(tokens):
                line = _first_line(tokens[stop])
                settled &= window.unsettled is None or line <= window.unsettled
                end = end if window.final else offsets[line]
                if settled:
                    yield Restart(offsets[line])
        start, size = end, min(4 * size, _LARGEST_WINDOW)


def _first_line(token: Token) -> int:
    return token.map[0] if token.map else 0


def _is_restart(token: Token, lines: list[str]) -> bool:
    line = _first_line(token)
    if line == 0 or token.type == "rest" or token.meta.get("continues") or lines[line][:1].isspace():
        return False
    if token.type == "list_item_open":
        return token.level == 1 and "|" not in lines[line]
    return token.level == 0 and not token.type.endswith("list_open") and not lines[line - 1].strip(" \t")


@dataclass
class _Blocks:
    """Reads the tokens of some lines of a document. A token counts its lines from `base`."""

    text: str
    lines: list[str]
    offsets: list[int]
    is_mdx: bool

    def items(self, tokens: list[Token], base: int = 0, depth: int = 0, clipped: bool = False) -> Iterator[Item]:
        in_row = False
        for token in tokens:
            if token.level + depth > 2 * DEEPEST_NESTING:
                raise too_deep()
            kind, line = token.type, base + _first_line(token)
            if kind in ("inline", "html_block", "title", "rest"):
                if not in_row:
                    yield from self._prose(token.content, line, kind == "title" or (clipped and kind == "inline"))
            elif kind in ("tr_open", "tr_close"):
                if in_row := kind == "tr_open":
                    yield from _grammar(self.is_mdx, True).read_part(self.lines[line], self.offsets[line], True)
            elif kind in ("fence", "colon_fence"):
                yield from self._fence(token, line, depth)
            elif kind == "container_mark":
                yield from self._argument(token.info, token.content, line)
                yield from self._captions("", [*self.lines[line + 1 : base + (token.map or [0, 1])[1]], ""], line)
            elif kind == "definition":
                yield Control(self.offsets[line], len(self.lines[line]), CITE, label_of(token.meta["label"]))
            elif kind == "unclosed":
                yield from self._unclosed(line)
            elif kind == "script" and token.content.startswith("<"):
                start = self.text.find(token.content, self.offsets[line], self.offsets[base + (token.map or [0, 1])[1]])
                yield from read_attributes(self.text, start, start + len(token.content)) if start >= 0 else ()
            elif kind == "myst_line_comment" or (kind in ("verbatim", "script") and _COMMENT.match(token.content)):
                start, end = self.offsets[line], self.offsets[base + (token.map or [0, 1])[1]] - 1
                yield from (Control(start, end - start, found[1]) for found in CONTROL.finditer(token.content))
            clipped = kind in _CLIPS or token.info == "figure"

    def _prose(self, content: str, line: int, clipped: bool) -> Iterator[Item]:
        contents = content.removesuffix("\n").split("\n")
        part = "\n".join(map(_blanked, self.lines[line : line + len(contents)], contents))
        return _grammar(self.is_mdx, False).read_part(part, self.offsets[line], clipped)

    def _argument(self, name: str, argument: str, line: int) -> Iterator[Item]:
        """What follows the name of a directive."""
        if name in VERSIONS:
            argument = argument.strip().partition(" ")[2]
        if not name or name in ADMONITIONS or name in VERSIONS or name in TITLED or name.startswith("prf:"):
            yield from self._prose(argument, line, name not in ADMONITIONS and name not in VERSIONS)

    def _fence(self, token: Token, line: int, depth: int) -> Iterator[Item]:
        directive, body = _DIRECTIVE.match(token.info), token.content.split("\n")
        first, end = token.map or (0, 0)
        if directive:
            yield from self._captions(directive[1], body, line)
        if directive and holds_prose(directive[1]):
            yield from self._argument(directive[1], directive[2], line)
            skipped = _options(body)
            if directive[1] == "glossary":  # its terms are names, which any page may cite
                terms = [at for at, term in enumerate(body, line + 1) if term[:1].isalnum()]
                yield from (Control(self.offsets[at], len(self.lines[at]), IGNORE_SPAN) for at in terms)
            tokens = parser(self.is_mdx).parse("\n".join(body[skipped:]), {"window": Window(final=True)})
            yield from self.items(tokens, line + 1 + skipped, depth + token.level + 2, directive[1] == "figure")
        elif end - first - 1 == len(body) - (not body[-1]) and self.offsets[line + end - first] >= len(self.text):
            yield from self._unclosed(line)

    def _captions(self, name: str, body: list[str], line: int) -> Iterator[Item]:
        """What readers see of a directive or a chunk of code that begins on a line, beyond any prose in its body."""
        read = partial(_grammar(self.is_mdx, False).read_part, offset=0, clipped=True)
        start, count = self.offsets[line + 1], _options(body)
        yield from read_arguments(self.text, self.offsets[line], start, read)
        if count and body[0].strip() != "---":
            yield from read_fields(self.text, start, self.offsets[line + 1 + count] - 1, read)
        options = body[1:count] if body[0].strip() == "---" else list(takewhile(_CHUNK_OPTION.match, body))
        if options:
            first = line + 1 + bool(count)
            contents = [_CHUNK_OPTION.sub("", option) for option in options]
            for item in read_mapping("\n".join(map(_blanked, self.lines[first:], contents)), read):
                item.start += self.offsets[first]
                yield item
        if name == "csv-table" and "\n".join(self.lines[line + 1 : line + len(body)]) == "\n".join(body[:-1]):
            yield from self._argument("table", self.lines[line].partition("}")[2], line)
            for value in csv_cells(self.text, start, self.offsets[line + 1 + count], self.offsets[line + len(body)]):
                yield from read_value(value, read)

    def _unclosed(self, line: int) -> Iterator[Item]:
        return iter(never_closed(self.text, self.offsets[line], self.offsets[line + 1] - 1))


def _options(body: list[str]) -> int:
    """How many lines a directive's options take, as `:name: value` or between lines of dashes."""
    if body[0].strip() == "---":
        return next((at + 1 for at in range(1, len(body)) if body[at].strip() == "---"), 0)
    return next((at for at, line in enumerate(body) if not OPTION.match(line)), len(body))


def _blanked(line: str, content: str) -> str:
    """A source line with spaces in place of what is not its content: the marks of lists, quotes and headings."""
    content = content.strip()
    place = line.rfind(content)
    return (" " * place + content if place >= 0 else "").ljust(len(line))
