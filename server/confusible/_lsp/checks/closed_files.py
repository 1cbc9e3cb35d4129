"""The findings in the workspace's files that are not open: checked on request, and then kept up to date."""

import asyncio
from collections.abc import Callable, Mapping
from pathlib import Path

from confusible._checking.draft import Draft
from confusible._files.decode import BinaryFileError, decode, decode_page, read_text, stamp
from confusible._files.lines import Lines
from confusible._git.repository import real_path
from confusible._lsp.checks.check import findings_in, refusal
from confusible._lsp.checks.diagnostics import Publisher, diagnostics_of
from confusible._lsp.checks.workspace import Workspace
from confusible._lsp.documents.buffer import Buffer, Result, Setup
from confusible._lsp.documents.lane import Lane
from confusible._lsp.documents.positions import Positions
from confusible._prose.formats import format_of_file, format_of_language


class Survey:
    def __init__(
        self, workspace: Workspace, publisher: Publisher, buffers: Mapping[str, Buffer], encoding: Callable[[], str]
    ) -> None:
        self.files = self.findings = 0  # so far, in the last check of the workspace
        self._workspace, self._publisher, self._buffers, self._encoding = workspace, publisher, buffers, encoding
        self._lane = Lane()
        self._listed: dict[Path, object] = {}  # the files with findings and the open ones, each as it was checked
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
            self._publisher.list_file(path, [])
        self._listed.clear()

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
        skipped: list[str] = []
        paths = await self._lane.run(_files_in, list(self._workspace.folders), skipped)
        given_formats = await self._workspace.lane.run(self._workspace.given_formats, paths)
        paths = await self._lane.run(_to_check, paths, given_formats)
        for message in skipped:
            self._publisher.log(message)
        for path in self._listed.keys() - set(paths):
            del self._listed[path]
            self._publisher.list_file(path, [])
        for done, path in enumerate(paths):
            on_progress(done, len(paths))
            if result := await self._check(path):
                self.files, self.findings = self.files + 1, self.findings + len(result.findings)

    async def _check_stale(self) -> None:
        listed = dict(self._listed)
        for path in await self._lane.run(lambda: [one for one in listed if listed[one] != self._state(one)]):
            await self._check(path)

    def _state(self, path: Path) -> object:
        return stamp(path), self._workspace.generation

    def _buffers_of(self, path: Path) -> list[Buffer]:
        return [one for one in self._buffers.values() if one.path and real_path(one.path) == real_path(path)]

    async def _check(self, path: Path) -> Result | None:
        """None if the file is not one to check. What is open has its own findings, which are only counted."""
        state = self._state(path)
        result = None if self._buffers_of(path) or not stamp(path) else await self._result(path)
        if buffers := self._buffers_of(path):
            self._listed[path] = state
            findings = [one for buffer in buffers if buffer.result for one in buffer.result.findings]
            return Result(buffers[0].positions, findings) if any(buffer.draft for buffer in buffers) else None
        diagnostics = diagnostics_of(result, self._setup) if result else []
        self._publisher.list_file(path, diagnostics)
        if diagnostics or path in self._listed:  # it stays, as a setting that hides its findings may be taken back
            self._listed[path] = state
        return result

    async def _result(self, path: Path) -> Result | None:
        try:
            setup = self._setup = await self._workspace.lane.run(self._workspace.setup, path, False)
            format = setup.format or await self._lane.run(format_of_file, path)
            if format is None or setup.reason_to_skip(format):
                return None
            text, _ = await self._lane.run(read_text, path, decode_page if format == "html" else decode)
            draft = await self._lane.run(Draft, setup.engine, format)
            findings = setup.unaccepted(path, await findings_in(self._lane, draft, text), text)
            return Result(Positions(Lines(text), self._encoding()), findings, draft.unread())
        except BinaryFileError:
            return None
        except Exception as error:
            return Result(Positions(Lines(""), self._encoding()), [], [refusal(path, error)])


def _files_in(folders: list[Path], skipped: list[str]) -> list[Path]:
    from confusible._pipeline.files.walk import walk  # slow to import, and most sessions do without

    def note(path: Path, message: str) -> None:
        skipped.append(f"{path}: {message}")

    return [path for folder in folders for path in walk(folder, note, note)]


def _to_check(paths: list[Path], given_formats: list[str | None]) -> list[Path]:
    """Those of a known format that are the team's own writing. A file comes once, under its own name if it can."""
    from confusible._pipeline.files.generated import Provenance

    provenance, found = Provenance(), dict[Path, Path]()
    for path, given in zip(paths, given_formats, strict=True):
        format, real = format_of_language(given or "") or format_of_file(path), real_path(path)
        if format and (real not in found or found[real].is_symlink()) and not provenance.of(path, format):
            found[real] = path
    return list(found.values())
