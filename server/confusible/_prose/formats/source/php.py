"""PHP: code, and the page around it."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from confusible._prose.formats import html
from confusible._prose.formats.source.document import SourceReader
from confusible._prose.formats.source.finders.by_pygments import is_page
from confusible._prose.formats.source.spans import Kind, Span
from confusible._prose.shared.items import Item, Restart
from confusible._tokens import PLACEHOLDER

_ARGUMENTS = r"\((?>(?:[^()]|\((?>(?:[^()]|\([^()]{0,500}+\)){0,500})\)){0,2000})\)"
_BLADE = re.compile(rf"(?<![\w@])@(?:php\b(?! ?\()(?s:.*?)(?:@endphp|\Z)|[a-z]\w*+(?: ?{_ARGUMENTS})?)")


class PageReader:
    """Reads one document."""

    def __init__(self) -> None:
        self._code = SourceReader("php")

    def __call__(self, text: str, start: int) -> Iterator[Item]:
        yield from self._code(text, 0)
        if "<?" in text or is_page(text):
            page = _BLADE.sub(lambda code: PLACEHOLDER * len(code[0]), _without_code(text, self._code.find(text).spans))
            if "<" in page:  # with no markup, what it prints may be anything
                yield from (item for item in html.read(page, 0) if type(item) is not Restart)


def _without_code(text: str, spans: list[Span]) -> str:
    parts, done = list[str](), 0
    while (start := text.find("<?", done)) >= 0:
        end = start
        while (end := text.find("?>", end + 1)) >= 0 and _is_hidden(text, spans, end):
            pass
        if end < 0:
            return "".join([*parts, text[done:start]])
        parts += (text[done:start], PLACEHOLDER * (end + 2 - start))
        done = end + 2
    return "".join([*parts, text[done:]])


def _is_hidden(text: str, spans: list[Span], offset: int) -> bool:
    """Whether a closing tag is in a string or a block comment, where it closes nothing."""
    at = bisect_right(spans, offset, key=lambda span: span.start) - 1
    return (
        at >= 0 and offset < spans[at].end and (spans[at].kind is Kind.STRING or text.startswith("/*", spans[at].start))
    )
