"""Findings of an earlier release that were judged one by one: in real projects, and in the clean files."""

import csv
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from confusible._errors import ConfusibleError
from confusible._evaluation.labelled import Row, Sample
from confusible._files.decode import read_text
from confusible._prose.formats import format_of_path, format_of_text

PROJECTS = "projects"  # the name of their sample
RIGHT, FALSE = "right", ("false", "taste")  # any other label marks an error whose suggestion was wrong


@dataclass(frozen=True)
class ProjectFile(Row):
    """A whole file. Its `doc` is the project's name."""

    format: str = "text"
    labels: Mapping[tuple[int, int], tuple[str, str]] = field(
        default_factory=dict
    )  # and suggestion, by line and column

    def label(self, line: int, column: int, suggestion: str) -> bool | None:
        """Whether a finding is right. None if nobody judged it: at an error, another suggestion needs a new label."""
        label, judged = self.labels.get((line, column), ("", ""))
        return label == RIGHT if label in FALSE or judged == " ".join(suggestion.split()) else None


def read_projects(folder: Path, labels: Path) -> Sample:
    """`labels` is a table of project, path, line, column, suggestion and label."""
    by_file: dict[tuple[str, str], dict[tuple[int, int], tuple[str, str]]] = defaultdict(dict)
    with labels.open(encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
            by_file[row["project"], row["path"]][int(row["line"]), int(row["column"])] = row["label"], row["suggestion"]
    files: list[Row] = []
    for (project, name), judged in sorted(by_file.items()):
        if (folder / project).is_dir():
            text = read_text(folder / project / name)[0]
            format = format_of_path(Path(name)) or format_of_text(text) or "text"
            files.append(ProjectFile(text, project, format=format, labels=judged))
    if not files:
        raise ConfusibleError(f"{folder}: it has none of the projects that {labels} names")
    return Sample(PROJECTS, "text", False, files)


def with_known_errors(samples: Sequence[Sample], folder: Path) -> list[Sample]:
    """The clean files have real errors too. A flag at one that `clean-errors.tsv` lists counts neither way."""
    spans = defaultdict(list)
    with (folder / "clean-errors.tsv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
            spans[Path(row["file"]).stem, int(row["paragraph"])].append((int(row["start"]), int(row["end"])))
    return [
        replace(one, rows=[replace(row, other=tuple(spans[one.name, at])) for at, row in enumerate(one.rows)])
        if one.clean
        else one
        for one in samples
    ]
