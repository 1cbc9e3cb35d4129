"""Check files: the paragraphs of many small ones in one batch, and those of a large one on every core."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from confusible._checking.draft import BATCH, Batch, Draft, Examined
from confusible._checking.engine import Engine
from confusible._checking.finding import LocatedSlip
from confusible._errors import ConfusibleError
from confusible._files.decode import BinaryFileError, size_of
from confusible._files.lines import Lines
from confusible._pipeline.engines import engine_for
from confusible._pipeline.findings.commit import with_usual_comments
from confusible._pipeline.findings.workers import KilledError, apart, spread, workers_for
from confusible._pipeline.job import Checked, Job, read
from confusible._settings.schema import DEEP
from confusible._settings.values import Settings

_GROUPS_A_WORKER = 3  # so that no core is left idle for long at the end

Progress = Callable[[str], None]


def check_all(jobs: list[Job], progress: Progress) -> Iterator[Checked]:
    """In order."""
    if len(jobs) == 1:
        yield _check_alone(jobs[0], progress)
        return
    sizes = [size_of(job.file) if job.file else 0 for job in jobs]
    spreadable = _spreadable(jobs, sum(sizes))
    workers = workers_for(spreadable)
    share = min(BATCH, sum(sizes) // (workers * _GROUPS_A_WORKER)) if workers > 1 else BATCH
    done = 0
    for results in _check_groups(list(_groups(jobs, sizes, share)), spreadable):
        yield from results
        done += len(results)
        progress(f"checked {done:,} of {len(jobs):,} files")


def check_again(checked: Checked, text: str) -> list[LocatedSlip]:
    """The findings in a new version of a file."""
    return _draft(checked).check(_masked(replace(checked, text=text)))


def _spreadable(jobs: list[Job], size: int) -> int:
    """The size that decides on the number of workers. The encoder has threads instead, which share its weights."""
    return 0 if any(job.settings.method == DEEP for job in jobs) else size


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


def _check_groups(groups: list[list[Job]], size: int) -> Iterator[list[Checked]]:
    done = 0
    try:
        for results in spread(_check_together, groups, size):
            yield results
            done += 1
    except KilledError:  # any of those under way may be the cause, so the rest take turns
        yield from map(_check_apart, groups[done:])


def _check_apart(jobs: list[Job]) -> list[Checked]:
    try:
        return apart(_check_together, jobs)
    except KilledError as error:
        return [one for job in jobs for one in _check_apart([job])] if len(jobs) > 1 else [_failed(jobs[0], error)]


def _check_alone(job: Job, progress: Progress | None = None) -> Checked:
    """Given `progress`, this file has the machine to itself, and its paragraphs are spread over the cores."""
    try:
        checked = read(job, may_wait=progress is not None)
        draft, text = _draft(checked), _masked(checked)
        size = _spreadable([job], len(text)) if progress else 0
        mapper = partial(spread, partial(_examine, job.settings), size=size)
        for items in draft.advance(text, _even_batch(size) if size else BATCH, mapper):
            if progress and items:
                progress(f"{job.name}: {100 * items[-1].start // len(text)}%")
        return _finished(checked, draft, text)
    except (ConfusibleError, MemoryError) as error:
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
    try:
        for engine, pool in pools.items():
            pool.examine(engine)
    except MemoryError:  # only a check of each can tell which file is too much
        checks = []
    if not checks:
        return list(map(_check_alone, jobs))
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
        checked = read(job)
        draft, text = _draft(checked), _masked(checked)
        for _ in draft.advance(text, mapper=pool.mapper):
            yield None
        yield _finished(checked, draft, text)
    except (ConfusibleError, MemoryError) as error:
        yield _failed(job, error)


def _draft(checked: Checked) -> Draft:
    return Draft(engine_for(checked.job.settings)[0], checked.format, checked.job.strings)


def _masked(checked: Checked) -> str:
    return with_usual_comments(checked.text, checked.job.file) if checked.format == "gitcommit" else checked.text


def _finished(checked: Checked, draft: Draft, text: str) -> Checked:
    findings, unread = draft.findings(text), []
    if items := draft.unread():
        lines = Lines(text)
        unread = [(lines.locate(item.start)[0] + 1, item.reason) for item in items]
    return replace(checked, text=checked.text if findings else "", findings=findings, unread=unread)


def _failed(job: Job, error: Exception) -> Checked:
    if isinstance(error, MemoryError):
        return Checked(job, error="there is not enough memory to check this file")
    return Checked(job, binary=True) if isinstance(error, BinaryFileError) else Checked(job, error=str(error))


def _examine(settings: Settings, batch: Batch) -> Examined:
    return batch, engine_for(settings)[0].examine(batch)
