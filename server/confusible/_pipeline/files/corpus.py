"""The files that a model learns from, or that a method is measured on.

They are found and read as for a check. But `exclude` says what is not to be checked, as a corpus often is not, and so
it does not count here. Nor does it matter who wrote a file.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from confusible._checking.loading import absolute
from confusible._errors import ConfusibleError
from confusible._git.repository import real_path
from confusible._model.corpus import unpacked_name
from confusible._pipeline.files.selection import leads_nowhere
from confusible._pipeline.files.walk import walk
from confusible._pipeline.listener import Listener
from confusible._pipeline.project import Project
from confusible._prose.formats import format_name, format_of_file
from confusible._prose.walking import WITHOUT_PROSE, why_passed_over


def corpus_files(
    project: Project, listener: Listener, paths: Iterable[str], packed: Callable[[Path], str | None] | None = None
) -> Iterator[tuple[Path, str]]:
    """Those that are named, and those of a known format in folders, each with its format.

    A caller that also reads compressed files gives `packed`, which tells a format by the name.
    """
    seen, warned = set(), set()
    for path in map(Path, paths):
        is_folder = os.path.isdir(path)  # noqa: PTH112 - never raises
        for file in walk(path, listener.fail, listener.note) if is_folder else [path]:
            resolved = project.resolved(absolute(unpacked_name(file) if packed else file))
            for problem in resolved.problems:
                if problem not in warned:
                    warned.add(problem)
                    listener.tell(str(problem), "warning")
            format = _named(resolved.format) or (packed and packed(file)) or format_of_file(file)
            if (
                is_folder
                and format
                and not resolved.format
                and (format in WITHOUT_PROSE or why_passed_over(absolute(file), format))
            ):
                continue
            if (format or not is_folder) and not leads_nowhere(file, listener) and real_path(file) not in seen:
                seen.add(real_path(file))
                yield file, format or "text"


def _named(format: str | None) -> str | None:
    try:
        return format and format_name(format)
    except ConfusibleError as error:
        raise ConfusibleError(f"`formats`: {error}") from error
