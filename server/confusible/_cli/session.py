"""From a command's paths and flags to checked files. `check` and `fix` share this."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import chain
from pathlib import Path

from confusible._checking.draft import Batch, Draft, Examined
from confusible._checking.engine import Engine
from confusible._checking.finding import LocatedSlip
from confusible._checking.loading import absolute, load_engine, raise_errors
from confusible._cli.terminal import Progress, complain
from confusible._cli.workers import spread
from confusible._errors import ConfusibleError
from confusible._files.decode import BinaryFileError, Encoding, decode, read_text
from confusible._prose.formats import format_of_path
from confusible._prose.reading import reader
from confusible._settings.config import Configs
from confusible._settings.layer import Layer
from confusible._settings.values import Problem, Settings

STDIN = "-"

_FLAGS = ("method", "sensitivity", "models", "bundled-model", "order", "discount")


@dataclass(frozen=True)
class Job:
    name: str  # as the user would write it
    path: Path | None  # None for standard input
    format: str
    settings: Settings


@dataclass(frozen=True)
class Checked:
    job: Job
    findings: list[LocatedSlip] = field(default_factory=list)
    text: str = ""  # only if there are findings
    encoding: Encoding = field(default_factory=Encoding)
    error: str | None = None
    binary: bool = False


@cache
def engine_for(settings: Settings) -> tuple[Engine, list[Problem]]:
    return load_engine(settings)


class Session:
    def __init__(self, arguments: Namespace) -> None:
        self.failed = False
        self.files = 0
        self.progress = Progress()
        self._arguments = arguments
        self._configs = Configs()
        self._flags = Layer({flag: getattr(arguments, flag, None) for flag in _FLAGS}, Path.cwd())
        self._warned: set[Problem] = set()
        raise_errors(self._flags.problems)

    def settings(self, file: Path | None = None) -> Settings | None:
        """A file's settings, or None if it is excluded. Raises if they cannot all be used."""
        resolved = self._configs.resolve(file, file.parent if file else Path.cwd())
        raise_errors(resolved.problems)
        if resolved.excluded:
            return None
        settings = self._flags.applied(resolved.settings, file)
        problems = engine_for(settings)[1]
        raise_errors(problems)
        for problem in problems:
            if problem not in self._warned:
                self._warned.add(problem)
                complain(str(problem), "warning")
        return settings

    def fail(self, name: str | Path, message: str) -> None:
        self.failed = True
        complain(f"{name}: {message}")

    def files_in(self, paths: Iterable[str], wanted: Callable[[Path], object] = format_of_path) -> Iterator[Path]:
        """Each file once: those that are named, and those in the named folders that are `wanted`."""
        seen = set()
        for path in map(Path, paths):
            for file in filter(wanted, self._walk(path)) if os.path.isdir(path) else [path]:  # noqa: PTH112 - never raises
                if (real := os.path.realpath(file)) not in seen:
                    seen.add(real)
                    yield file

    def check(self, paths: list[str]) -> Iterator[Checked]:
        """The files that could be checked, in order. The others are reported."""
        language = self._arguments.language
        if language:
            reader(language)
        jobs = []
        for path in self.files_in(path for path in paths if path != STDIN):
            format = language or format_of_path(path) or (None if self._arguments.known_formats else "text")
            if format and (settings := self.settings(absolute(path))):
                jobs.append(Job(str(path), path, format, settings))
        results = self._results(jobs)
        if STDIN in paths:
            name = getattr(self._arguments, "stdin_filename", None)
            if settings := self.settings(absolute(name) if name else None):
                format = language or format_of_path(Path(name or "")) or "text"
                results = chain([_check(Job(name or STDIN, None, format, settings), self.progress)], results)
        for checked in results:
            if checked.error:
                self.fail(checked.job.name, checked.error)
            elif not checked.binary:
                self.files += 1
                yield checked
            else:
                complain(f"{checked.job.name}: skipped, as it is a binary file", "note")
        self.progress.clear()

    def _walk(self, folder: Path) -> Iterator[Path]:
        from confusible._files.walk import walk  # slow to import, and a check of one file does without

        return walk(folder, self.fail, lambda path, message: complain(f"{path}: {message}", "note"))

    def _results(self, jobs: list[Job]) -> Iterator[Checked]:
        if len(jobs) == 1:
            yield _check(jobs[0], self.progress)
            return
        groups = [jobs[at : at + 1 + len(jobs) // 200] for at in range(0, len(jobs), 1 + len(jobs) // 200)]
        done = 0
        for results in spread(_check_all, groups, sum(size_of(job.path) for job in jobs if job.path)):
            yield from results
            done += len(results)
            self.progress.show(f"checked {done:,} of {len(jobs):,} files")


def size_of(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _check_all(jobs: list[Job]) -> list[Checked]:
    return [_check(job) for job in jobs]


def _check(job: Job, progress: Progress | None = None) -> Checked:
    """Given `progress`, this file has the machine to itself, and its paragraphs are spread over the cores."""
    try:
        is_pipe = job.path is not None and progress is not None and job.path.is_fifo()  # as in `check <(command)`
        if job.path and not is_pipe:
            text, encoding = read_text(job.path)
        else:
            text, encoding = decode(job.path.read_bytes() if job.path else sys.stdin.buffer.read())
        draft = Draft(engine_for(job.settings)[0], job.format)
        mapper = partial(spread, partial(_examine, job.settings), size=len(text) if progress else 0)
        for read in draft.advance(text, mapper=mapper):
            if progress and read:
                progress.show(f"{job.name}: {100 * read[-1].start // len(text)}%")
        findings = draft.findings(text)
    except BinaryFileError:
        return Checked(job, binary=True)
    except (ConfusibleError, OSError) as error:
        return Checked(job, error=str(error))
    return Checked(job, findings, text if findings else "", encoding)


def _examine(settings: Settings, batch: Batch) -> Examined:
    return batch, engine_for(settings)[0].examine(batch)
