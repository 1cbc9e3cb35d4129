"""Read and check files: the paragraphs of many small ones in one batch, and those of a large one on every core."""

import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from confusible._checking.draft import BATCH, Batch, Draft, Examined
from confusible._checking.engine import Engine
from confusible._checking.finding import LocatedSlip
from confusible._cli.session import engine_for, size_of
from confusible._cli.terminal import Progress
from confusible._errors import ConfusibleError
from confusible._files.decode import BinaryFileError, Encoding, decode, decode_page, read_text
from confusible._files.lines import Lines
from confusible._pipeline.findings.commit import with_usual_comments
from confusible._pipeline.findings.workers import spread, workers_for
from confusible._prose.formats import format_of_text, is_unreadable_source
from confusible._settings.values import Settings

_GROUPS_A_WORKER = 3  # so that no core is left idle for long at the end


@dataclass(frozen=True)
class Job:
    name: str  # as the user would write it
    file: Path | None  # absolute. None for standard input without a name
    format: str | None  # None if the text must show it
    settings: Settings
    piped: bool = False
    guessed: bool = True  # neither --language nor the setting `formats` gave the format
    outside: str | None = None  # why it lies beyond the folder that was walked, so that `fix` must leave it


@dataclass(frozen=True)
class Checked:
    job: Job
    format: str = "text"
    text: str = ""  # only kept if there are findings
    encoding: Encoding = field(default_factory=Encoding)
    findings: list[LocatedSlip] = field(default_factory=list)
    unread: list[tuple[int, str]] = field(default_factory=list)  # a line, and why the prose there was not checked
    is_code: bool = False  # it was read as plain text, and is plainly source code
    error: str | None = None
    binary: bool = False


def check_all(jobs: list[Job], progress: Progress) -> Iterator[Checked]:
    """In order."""
    if len(jobs) == 1:
        yield _check_alone(jobs[0], progress)
        return
    sizes = [size_of(job.file) if job.file else 0 for job in jobs]
    workers = workers_for(sum(sizes))
    share = min(BATCH, sum(sizes) // (workers * _GROUPS_A_WORKER)) if workers > 1 else BATCH
    done = 0
    for results in spread(_check_together, _groups(jobs, sizes, share), sum(sizes)):
        yield from results
        done += len(results)
        progress.show(f"checked {done:,} of {len(jobs):,} files")


def check_again(checked: Checked, text: str) -> list[LocatedSlip]:
    """The findings in a new version of a file."""
    return _draft(checked).check(_masked(replace(checked, text=text)))


def _groups(jobs: list[Job], sizes: list[int], most: int) -> Iterator[list[Job]]:
    group: list[Job] = []
    total = 0
    for job, size in zip(jobs, sizes, strict=True):
        if group and total + size > most:
            yield group
            group, total = [], 0
        group.append(job)
        total += size
    if group:
        yield group


def _check_alone(job: Job, progress: Progress | None = None) -> Checked:
    """Given `progress`, this file has the machine to itself, and its paragraphs are spread over the cores."""
    try:
        checked = _read(job, may_wait=progress is not None)
        draft, text = _draft(checked), _masked(checked)
        mapper = partial(spread, partial(_examine, job.settings), size=len(text) if progress else 0)
        for read in draft.advance(text, _even_batch(len(text)) if progress else BATCH, mapper):
            if progress and read:
                progress.show(f"{job.name}: {100 * read[-1].start // len(text)}%")
        return _finished(checked, draft, text)
    except ConfusibleError as error:
        return _failed(job, error)


def _even_batch(size: int) -> int:
    """Characters in a batch, so that each worker gets as many batches."""
    workers = workers_for(size)
    return size // (workers * (1 + size // (workers * BATCH))) + 1


def _check_together(jobs: list[Job]) -> list[Checked]:
    """A call of the engine has a fixed cost, which is more than a small file's text costs. So it is called once."""
    if len(jobs) == 1:
        return [_check_alone(jobs[0])]
    pools: dict[Engine, _Pool] = defaultdict(_Pool)
    checks = [_check_pooled(job, pools[engine_for(job.settings)[0]]) for job in jobs]
    early = [next(check) for check in checks]
    for engine, pool in pools.items():
        pool.examine(engine)
    return [failure or next(filter(None, check)) for failure, check in zip(early, checks, strict=True)]


class _Pool:
    """The passages of several drafts."""

    def __init__(self) -> None:
        self._drafts: list[tuple[list[Batch], list[Examined]]] = []

    def mapper(self, batches: Iterable[Batch]) -> Iterator[Examined]:
        """Its first step only takes the passages in. The others must wait for `examine`."""
        examined: list[Examined] = []
        self._drafts.append((list(batches), examined))
        yield [], []
        yield from examined

    def examine(self, engine: Engine) -> None:
        """A passage that many files have, such as a licence, is examined once."""
        passages = list({passage: None for batches, _ in self._drafts for batch in batches for passage in batch})
        slips = dict(zip(passages, engine.examine(passages), strict=True)) if passages else {}
        for batches, examined in self._drafts:
            examined += [(batch, [slips[passage] for passage in batch]) for batch in batches]


def _check_pooled(job: Job, pool: _Pool) -> Iterator[Checked | None]:
    """Yields None while it is under way, and at last the result. Its first step fills the pool."""
    try:
        checked = _read(job)
        draft, text = _draft(checked), _masked(checked)
        for _ in draft.advance(text, mapper=pool.mapper):
            yield None
        yield _finished(checked, draft, text)
    except ConfusibleError as error:
        yield _failed(job, error)


def _read(job: Job, may_wait: bool = False) -> Checked:
    decoder, path = decode_page if job.format == "html" else decode, Path(job.name)
    try:
        if job.piped:
            text, encoding = decoder(sys.stdin.buffer.read() if sys.stdin else b"")
        elif may_wait and path.is_fifo():  # as in `check <(command)`
            text, encoding = decoder(path.read_bytes())
        else:
            text, encoding = read_text(path, decoder)
    except OSError as error:
        raise ConfusibleError(f"cannot read the file: {error.strerror}") from error
    format = job.format or format_of_text(text) or "text"
    is_code = format == "text" and job.guessed and not job.piped and is_unreadable_source(path, text)
    return Checked(job, format, text, encoding, is_code=is_code)


def _draft(checked: Checked) -> Draft:
    return Draft(engine_for(checked.job.settings)[0], checked.format)


def _masked(checked: Checked) -> str:
    return with_usual_comments(checked.text, checked.job.file) if checked.format == "gitcommit" else checked.text


def _finished(checked: Checked, draft: Draft, text: str) -> Checked:
    findings, unread = draft.findings(text), []
    if items := draft.unread():
        lines = Lines(text)
        unread = [(lines.locate(item.start)[0] + 1, item.reason) for item in items]
    return replace(checked, text=checked.text if findings else "", findings=findings, unread=unread)


def _failed(job: Job, error: ConfusibleError) -> Checked:
    return Checked(job, binary=True) if isinstance(error, BinaryFileError) else Checked(job, error=str(error))


def _examine(settings: Settings, batch: Batch) -> Examined:
    return batch, engine_for(settings)[0].examine(batch)
