"""Divides a comment into blocks of prose, by its indents and by what its lines begin with."""

import re
from dataclasses import dataclass

from confusible._prose.formats.source.comments import conventions
from confusible._prose.formats.source.comments.marks import Line
from confusible._prose.shared.statements import is_english, is_statement

_SET_OFF = 3  # columns by which an example is deeper than the prose before it. Less is a ragged margin.
_SET_OFF_IN = {"go": 1, "ruby": 2}
_ROW = re.compile(r"(?:\S+ ){0,2}\S+(?<=\w) {3}")  # after more words, a gap is more likely an accident
_COLUMN_GAP = re.compile(r"(?<=\w) {3,}+")  # between the cells of a table that is laid out with spaces
_TAB_IN_GO = 4  # or more: an example even with no blank line before it


@dataclass(slots=True)
class Block:
    start: int  # offsets in the comment
    end: int
    margin: int  # the indent of its first line's text
    is_entry: bool = False  # an argument, a list item or a heading
    hangs: bool = False  # whether deeper paragraphs under it are prose


def blocks(language: str, lines: list[Line]) -> list[Block]:
    layout, offset = _Layout(language), 0
    for line, following in zip(lines, [*lines[1:], Line("", 0)], strict=True):
        layout.add(line, offset, following)
        offset += len(line.text) + 1
    return layout.blocks


class _Layout:
    def __init__(self, language: str) -> None:
        self.blocks: list[Block] = []
        self._is_go, self._is_python = language == "go", language == "python"
        self._set_off = _SET_OFF_IN.get(language, _SET_OFF)
        self._is_open = False  # the next line may continue the last block
        self._last = ""  # the last line of prose
        self._after_blank = self._in_doctest = self._in_example_tag = False
        self._code_below: int | None = None  # lines deeper than this are code
        self._names_at: int | None = None  # the indent of the names in a NumPy section
        self._names_next = False  # such a section has just begun

    def add(self, line: Line, offset: int, following: Line) -> None:
        content = line.text.strip()
        if not content:
            self._after_blank, self._is_open, self._in_doctest = True, False, False
            return
        end = offset + len(line.text.rstrip())
        if self._is_example(content, line.indent):
            self._is_open, self._last = False, ""
        else:
            self._add_text(content, Block(end - len(content), end, line.indent), following)
        self._after_blank = False

    def _is_example(self, content: str, indent: int) -> bool:
        if conventions.EXAMPLE_TAG.match(content) or (
            self._in_example_tag and not conventions.KNOWN_TAG.match(content)
        ):
            self._in_example_tag = True
            return True
        self._in_example_tag = False
        if self._code_below is not None and indent > self._code_below:
            return True
        self._in_doctest = self._in_doctest or bool(conventions.DOCTEST.match(content))
        self._code_below = self._set_off_from(content, indent)
        if self._code_below is None and conventions.CODE_BELOW.match(content) and not conventions.HEAD.match(content):
            self._code_below = indent
        return self._in_doctest or self._code_below is not None

    def _set_off_from(self, content: str, indent: int) -> int | None:
        """If a line begins an indented example: the indent at which that ends."""
        if not self.blocks:
            return None
        block = self.blocks[-1]
        if self._last.endswith("::") and indent > block.margin:  # a literal block in reST
            return indent - 1 if block.hangs else block.margin
        if conventions.BULLET.match(content) or conventions.KNOWN_TAG.match(content):
            return None
        if conventions.INTRODUCES_CODE.search(self._last[-20:]):
            depth = 1
        elif block.hangs and not (self._after_blank and self._last.endswith(":")):
            return None
        elif self._is_python and self._last.endswith(".") and content[0].isupper() and is_english(content):
            return None  # in reST, an indent alone makes a quotation
        elif self._after_blank:
            depth = self._set_off
        elif self._is_go and not block.is_entry:
            depth = _TAB_IN_GO
        else:
            return None
        return block.margin + depth - 1 if indent >= block.margin + depth else None

    def _add_text(self, content: str, block: Block, following: Line) -> None:
        """`block` is the line by itself."""
        indent, next_content = block.margin, following.text.strip()
        is_title = bool(conventions.UNDERLINE.match(next_content)) and not self._is_open
        if is_title:
            self._names_at, self._names_next = None, bool(conventions.NUMPY_LIST.fullmatch(content))
        elif self._names_next and not conventions.UNDERLINE.match(content):
            # Some indent the names under their title.
            is_name = indent <= self.blocks[-1].margin or conventions.TYPED_NAME.match(content)
            self._names_at, self._names_next = indent if is_name else self.blocks[-1].margin, False
        if (
            not is_title
            and indent == self._names_at
            and (" : " in content or (next_content and following.indent > indent))
        ):
            self._begin(block, len(content), content, hangs=True)
            return
        if head := conventions.HEAD.match(content):
            self._begin(block, head.end(), content, hangs=True)
        elif (
            is_statement(content)
            or (not self._is_open and conventions.KEYWORD.fullmatch(content))
            or conventions.UNDERLINE.match(content)
            or conventions.LINK_DEFINITION.match(content)
        ):
            self._is_open = False
            if conventions.LABEL.match(content):  # an argument that one word describes
                self._begin(block, len(content), content, hangs=True)
        elif label := conventions.LABEL.match(content):
            self._begin(block, label.end(), content, hangs=True)
        elif bullet := conventions.BULLET.match(content):
            block.margin += bullet.end()
            self._begin(block, bullet.end(), content)
        elif heading := conventions.HEADING.match(content):
            self._begin(block, heading.end(), content)
            self._is_open = False
        elif "   " in content and _ROW.match(content):
            self._add_row(content, block)
        elif self._is_open and not self._last.endswith("::"):
            self.blocks[-1].end, self._last = block.end, content
        else:
            # The text under a head that has none of its own, such as a NumPy argument's, is the entry.
            under_head = bool(self.blocks) and self.blocks[-1].start == self.blocks[-1].end and not self._after_blank
            block.is_entry = is_title or under_head
            self.blocks.append(block)
            self._is_open, self._last = True, content

    def _add_row(self, content: str, line: Block) -> None:
        """The last cell may go on in the next line."""
        start = 0
        for gap in _COLUMN_GAP.finditer(content):
            self.blocks.append(Block(line.start + start, line.start + gap.start(), line.margin, is_entry=True))
            start = gap.end()
        self._begin(line, start, content)

    def _begin(self, block: Block, skip: int, content: str, hangs: bool = False) -> None:
        block.start += skip
        block.is_entry, block.hangs = True, hangs
        self.blocks.append(block)
        self._is_open, self._last = skip < len(content), content[skip:]
