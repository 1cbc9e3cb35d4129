"""One comment or docstring: its prose and its controls."""

from collections.abc import Iterator

from confusible._prose.formats.source.comments.declarations import without_declarations
from confusible._prose.formats.source.comments.examples import without_examples, without_haddock_code
from confusible._prose.formats.source.comments.inline import read_inline
from confusible._prose.formats.source.comments.layout import blocks
from confusible._prose.formats.source.comments.marks import Line, comment_lines, docstring_lines
from confusible._prose.formats.source.comments.pragmas import lengths_before_directives
from confusible._prose.shared.items import Control, Item, Paragraph
from confusible._prose.shared.rules import CONTROL


def read_comment(language: str, comment: str, column: int, is_docstring: bool) -> Iterator[Item]:
    """Offsets count from the comment's start, which is in that column."""
    lines = (docstring_lines if is_docstring else comment_lines)(comment, column)
    lengths = [len(comment)] * len(lines) if is_docstring else lengths_before_directives(language, comment.split("\n"))
    kept, offset = [], 0
    for (line, _), length in zip(lines, lengths, strict=True):
        control = CONTROL.search(line)
        if control and line.count("`", 0, control.start()) % 2 == 0:
            yield Control(offset, len(line), control[1])
            length = min(length, control.start())
        kept.append(line[:length].ljust(len(line)))
        offset += len(line) + 1
    text = "\n".join(kept)
    text = without_declarations(without_examples(without_haddock_code(text) if language == "haskell" else text))
    lines = [Line(masked, line.indent) for masked, line in zip(text.split("\n"), lines, strict=True)]
    for block in blocks(language, lines):
        for item in read_inline(text[block.start : block.end], block.start):
            if isinstance(item, Paragraph):
                item.clipped = True
            yield item
