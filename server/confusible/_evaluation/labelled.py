"""Labelled real slips and clean prose, in the files that docs/evaluation.md describes."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from confusible._errors import ConfusibleError
from confusible._files.decode import read_text
from confusible._files.lines import LINE_END
from confusible._prose.formats import format_of_path


@dataclass(frozen=True)
class Error:
    start: int
    end: int
    right: str
    kind: str


@dataclass(frozen=True)
class Row:
    text: str
    doc: str
    errors: tuple[Error, ...] = ()
    other: tuple[tuple[int, int], ...] = ()  # errors of other sorts, where a flag counts neither way
    in_corpus: bool = False  # the model has read this passage, so it is no fair test

    def fixed_by(self, start: int, end: int, suggestion: str) -> Error | None:
        """The error whose right text results from this fix."""
        fixed = self._replaced(start, end, suggestion)
        return next((one for one in self.errors if self._replaced(one.start, one.end, one.right) == fixed), None)

    def excuses(self, start: int, end: int) -> bool:
        return any(first <= end and start <= last for first, last in self.other)

    def _replaced(self, start: int, end: int, new: str) -> str:
        return " ".join((self.text[:start] + new + self.text[end:]).lower().replace("’", "'").split())


@dataclass(frozen=True)
class Sample:
    name: str
    format: str
    clean: bool
    rows: list[Row]

    @property
    def natural(self) -> bool:
        """Whether its slips come at their natural rate, so that precision means something."""
        return not self.clean and sum(not row.errors for row in self.rows) > len(self.rows) / 2

    @property
    def words(self) -> int:
        return sum(len(row.text.split()) for row in self.rows)


def read_samples(paths: Iterable[Path]) -> list[Sample]:
    """Files as given, and the `slips-*.jsonl` and `clean-*.txt` of folders."""
    samples = []
    for path in paths:
        files = [*sorted(path.glob("slips-*.jsonl")), *sorted(path.glob("clean-*.txt"))] if path.is_dir() else [path]
        if not files:
            raise ConfusibleError(f"{path}: the folder has no slips-*.jsonl and no clean-*.txt")
        for file in files:
            try:
                samples.append(_read(file))
            except ConfusibleError as error:
                raise ConfusibleError(f"{file}: {error}") from error
    return samples


def _read(path: Path) -> Sample:
    text = LINE_END.sub("\n", read_text(path)[0])
    format = (
        "markdown" if any(sign in path.stem for sign in ("docs", "tech", "commits")) else format_of_path(path) or "text"
    )
    if path.suffix == ".jsonl":
        return Sample(path.stem, format, False, list(_rows(text)))
    paragraphs = text.strip().split("\n\n")  # they name no document, so runs of forty stand in for documents
    return Sample(path.stem, format, True, [Row(one, f"{path.stem}/{at // 40}") for at, one in enumerate(paragraphs)])


def _rows(text: str) -> Iterator[Row]:
    for number, line in enumerate(text.split("\n"), start=1):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
            errors = tuple(
                Error(one["start"], one["end"], one["right"], one.get("kind", "slip")) for one in row["errors"]
            )
            if not isinstance(row["text"], str) or not all(
                0 <= one.start <= one.end <= len(row["text"]) for one in errors
            ):
                raise ValueError("an error's offsets are outside its text")
            other = tuple((int(start), int(end)) for start, end in row.get("other", ()))
            yield Row(row["text"], str(row.get("doc", number)), errors, other, bool(row.get("in_corpus")))
        except KeyError as error:
            raise ConfusibleError(f"line {number}: the key {error} is missing") from error
        except (ValueError, TypeError, AttributeError) as error:
            raise ConfusibleError(f"line {number}: not a row of labelled slips: {error}") from error
