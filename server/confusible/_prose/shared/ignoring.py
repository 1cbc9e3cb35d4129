"""What a document's controls leave out."""

from collections.abc import Iterable, Iterator

from confusible._files.lines import Lines
from confusible._prose.shared.items import CITE, IGNORE_SPAN, LABEL, Control
from confusible._prose.shared.paragraphs import Span

BY_LINE = ("ignore-line", "ignore-next-line")


def ignored_spans(controls: Iterable[Control], lines: Lines) -> Iterator[Span]:
    ordered = sorted(controls, key=lambda control: control.start)
    cited = {control.label for control in ordered if control.action == CITE}
    opened: int | None = None
    for control in ordered:
        if control.action == IGNORE_SPAN or (control.action == LABEL and control.label in cited):
            yield control.start, control.start + control.length
        elif control.action in BY_LINE:
            yield line_span(control, lines)
        elif control.action == "ignore-file":
            yield 0, len(lines.text)
        elif control.action == "ignore-start" and opened is None:
            opened = control.start
        elif control.action == "ignore-end" and opened is not None:
            yield opened, control.start
            opened = None
    if opened is not None:
        yield opened, len(lines.text)


def line_span(control: Control, lines: Lines) -> Span:
    """The lines that a control of those `BY_LINE` is about."""
    first, last = (lines.locate(offset)[0] for offset in (control.start, control.start + control.length - 1))
    if control.action == "ignore-line":
        return lines.span(first)[0], lines.span(last)[1]
    following = (lines.span(later) for later in range(last + 1, len(lines)))
    return next((span for span in following if lines.text[slice(*span)].strip()), lines.span(len(lines)))
