"""The findings in the workspace's files that are not open: checked on request, and then kept up to date."""

import asyncio
import os
from collections.abc import Callable, Mapping
from pathlib import Path

from confusible._checking.draft import Draft
from confusible._files.decode import BinaryFileError, stamp
from confusible._files.lines import Lines
from confusible._git.repository import real_path
from confusible._lsp.checks.check import findings_in, refusal
from confusible._lsp.checks.diagnostics import Publisher, diagnostics_of
from confusible._lsp.checks.workspace import Workspace
from confusible._lsp.documents.buffer import Buffer, Result, Setup
from confusible._lsp.documents.lane import Lane
from confusible._lsp.documents.positions import Positions
from confusible._pipeline.files.selection import Selection
from confusible._pipeline.job import Job, read
from confusible._pipeline.listener import Listener
from confusible._pipeline.project import Sources
from confusible._prose.formats import format_of_file


class ClosedFiles:
    def __init__(
        self, workspace: Workspace, publisher: Publisher, buffers: Mapping[str, Buffer], encoding: Callable[[], str]
    ) -> None:
        self.files = self.findings = 0  # so far, in the last check of the workspace
        self._workspace, self._publisher, self._buffers, self._encoding = workspace, publisher, buffers, encoding
        self._lane = Lane()
        self._sources = Sources()  # for work in that lane
        self._listed: dict[Path, object] = {}  # the files with findings and the open ones, each as it was checked
        self._met: dict[Path, object] = {}  # every file that was checked, with its stamp
        self._setup: Setup | None = None  # the last, held so that its engine serves the next file
        self._task: asyncio.Task[None] | None = None

    def start(self, on_progress: Callable[[int, int], None]) -> asyncio.Task[None]:
        """Check every folder, in place of any check that is under way."""
        self._stop()
        self.files = self.findings = 0
        self._task = asyncio.create_task(self._check_all(on_progress))
        return self._task

    def clear(self) -> None:
        self._stop()
        for path in self._listed:
            self._publisher.unlist(path)
        self._listed.clear()
        self._met.clear()

    def closed(self, path: Path | None) -> None:
        for name in self._listed.keys() & ([path, real_path(path)] if path else []):
            self._listed[name] = None
            self.renew()

    def renew(self) -> None:
        """Check again the listed files that have changed, or whose settings have."""
        if self._listed and (self._task is None or self._task.done()):
            self._task = asyncio.create_task(self._check_stale())

    def _stop(self) -> None:
        if self._task:
            self._task.cancel()

    async def _check_all(self, on_progress: Callable[[int, int], None]) -> None:
        jobs = await self._selected(list(self._workspace.folders))
        for path in self._listed.keys() - jobs.keys():
            del self._listed[path]
            self._publisher.unlist(path)
        self._met.clear()
        for done, (path, job) in enumerate(jobs.items()):
            on_progress(done, len(jobs))
            if result := await self._check(path, job):
                self.files, self.findings = self.files + 1, self.findings + len(result.findings)

    async def _check_stale(self) -> None:
        listed = dict(self._listed)
        stale = await self._lane.run(lambda: [one for one in listed if listed[one] != self._state(one)])
        were_there = [path for path in stale if self._met.get(path)]
        for path in stale:
            await self._check(path, await self._lane.run(self._job_of, path))
        if not all(map(self._met.get, were_there)):
            await self._check_moved()

    async def _check_moved(self) -> None:
        """A listed file has gone, and may have a new name. Few clients say so, and none knows of `git mv`."""
        jobs, met = await self._lane.run(self._jobs_in, list(self._workspace.folders), Listener()), dict(self._met)
        for path in await self._lane.run(lambda: [one for one in jobs if met.get(one) != stamp(one)]):
            await self._check(path, jobs[path])

    async def _selected(self, folders: list[Path]) -> dict[Path, Job]:
        log = _Log()
        jobs = await self._lane.run(self._jobs_in, folders, log)
        for message in log.messages:
            self._publisher.log(message)
        return jobs

    def _jobs_in(self, folders: list[Path], log: Listener) -> dict[Path, Job]:
        """A file comes once: from the innermost folder that holds it, and under its own name if it can."""
        found: dict[Path, tuple[Path, Job]] = {}  # by real path
        for folder in folders:
            if not os.path.isdir(folder):  # noqa: PTH112 - never raises
                log.fail(folder, "cannot read the folder")
                continue
            selection = Selection(self._workspace.project(folder, self._sources), log, own_names=True)
            for job in selection.jobs([str(folder)]):
                path, real = Path(job.name), real_path(job.name)
                if self._workspace.folder_of(path) == folder and (real not in found or found[real][0].is_symlink()):
                    found[real] = path, job
        return dict(found.values())

    def _job_of(self, path: Path) -> Job | None:
        """None if a walk would now skip the file."""
        selection = Selection(self._workspace.project(path, self._sources), Listener(), known_formats=True)
        return next(iter(selection.jobs([str(path)])), None) if os.path.isfile(path) else None  # noqa: PTH113

    def _state(self, path: Path) -> object:
        return stamp(path), self._workspace.generation

    def _buffers_of(self, path: Path) -> list[Buffer]:
        return [one for one in self._buffers.values() if one.path and real_path(one.path) == real_path(path)]

    async def _check(self, path: Path, job: Job | None) -> Result | None:
        """None if the file is not one to check. What is open has its own findings, which are only counted."""
        state, self._met[path] = self._state(path), stamp(path)
        result = await self._result(path, job) if job and stamp(path) and not self._buffers_of(path) else None
        if buffers := self._buffers_of(path):
            self._listed[path] = state
            self._publisher.list_open(path, buffers)
            findings = [one for buffer in buffers if buffer.result for one in buffer.result.findings]
            return Result(buffers[0].positions, findings) if any(buffer.draft for buffer in buffers) else None
        diagnostics = diagnostics_of(result, self._setup) if result else []
        if diagnostics or path in self._listed:  # it stays, as a setting that hides its findings may be taken back
            self._listed[path] = state
            self._publisher.list_file(path, diagnostics)
        return result

    async def _result(self, path: Path, job: Job) -> Result | None:
        try:
            setup = self._setup = await self._workspace.lane.run(self._workspace.setup, path, False)
            if setup.reason_to_skip(job.format or await self._lane.run(format_of_file, path)):
                return None
            document = await self._lane.run(read, job)
            draft, text = await self._lane.run(Draft, setup.engine, document.format, job.strings), document.text
            findings = setup.unaccepted(await findings_in(self._lane, draft, text), text)
            return Result(Positions(Lines(text), self._encoding()), findings, draft.unread())
        except BinaryFileError:
            return None
        except Exception as error:
            return Result(Positions(Lines(""), self._encoding()), [], [refusal(path, error)])


class _Log(Listener):
    """Messages from a thread, to be sent from the event loop."""

    def __init__(self) -> None:
        super().__init__()
        self.messages: list[str] = []

    def tell(self, message: str, level: str) -> None:
        self.messages.append(message)
