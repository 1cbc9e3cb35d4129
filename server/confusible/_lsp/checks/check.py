"""One check of an open document, from its settings to what is shown. An edit cancels it at any `await`."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from confusible import ConfusibleError
from confusible._checking.draft import Draft
from confusible._checking.finding import LocatedSlip
from confusible._lsp.checks.diagnostics import Publisher
from confusible._lsp.checks.workspace import Workspace
from confusible._lsp.documents import holding
from confusible._lsp.documents.buffer import Buffer, Result, Setup
from confusible._lsp.documents.lane import Lane
from confusible._lsp.documents.writer import Run, carried, difference, moved
from confusible._prose.shared.items import Item, Unread

_BATCH = 12_000  # characters: little memory, and a cancelled check soon gives way
_EARLY_SECONDS = 0.3  # a first check that is far from done by then shows what it has
_FIRST_PART = 3_000  # characters, about a screenful
_KEY_SECONDS = 0.04  # about what the default takes for a key. A slow method's answer is not waited for any longer

OnBatch = Callable[[list[Item]], Awaitable[None]]

log = logging.getLogger(__name__)


async def findings_in(lane: Lane, draft: Draft, text: str, on_batch: OnBatch | None = None) -> list[LocatedSlip]:
    steps = draft.advance(text, _BATCH)
    while (read := await lane.run(next, steps, None)) is not None:
        if on_batch:
            await on_batch(read)
    return await lane.run(draft.findings, text)


def refusal(name: object, error: Exception) -> Unread:
    if isinstance(error, ConfusibleError):
        return Unread(0, 0, str(error))
    log.error("could not check %s", name, exc_info=error)
    return Unread(0, 0, f"internal error: {error!r}")


class Check:
    def __init__(self, buffer: Buffer, workspace: Workspace, publisher: Publisher, unasked: bool) -> None:
        self._buffer, self._workspace, self._publisher, self._unasked = buffer, workspace, publisher, unasked
        self._positions, self._text = buffer.positions, buffer.positions.text
        # Findings so far would wipe those further down, so only a document that has none yet gets them. One that
        # fits in a batch never does: they would be all of its findings, and its check would still count as due.
        in_parts = buffer.result is None and len(self._text) > _BATCH
        self._early = time.monotonic() + _EARLY_SECONDS if in_parts else float("inf")
        self._in_parts = True  # a slow method's findings come as they are made, those near the writer first

    async def run(self) -> None:
        buffer = self._buffer
        try:
            setup = await self._set_up()
            waits_for_a_save = setup.resolved.settings.check_on == "save" and not buffer.is_commit_box
            if buffer.draft is None:
                self._show(Result(self._positions, []))
            elif waits_for_a_save and buffer.result and not buffer.is_due:
                self._show(self._unchecked(buffer.result))
            else:
                await self._check(setup, draft := buffer.draft)
                while draft.is_behind:
                    await self._catch_up(draft)
                    await self._check(setup, draft)
        except Exception as error:
            buffer.draft = None  # it may have been left half updated
            self._show(Result(self._positions, [], [refusal(buffer.uri, error)]))

    async def _set_up(self) -> Setup:
        buffer, workspace = self._buffer, self._workspace
        old = new = buffer.setup
        if new is None or new.generation != workspace.generation:
            new = await workspace.lane.run(workspace.setup, buffer.place)
        format = buffer.format_in(new)
        if format is None or new.reason_to_skip(format, buffer.language):
            buffer.draft = None
        elif not (old and old.engine is new.engine and buffer.draft and buffer.draft_format == format):
            buffer.draft, buffer.draft_format = await buffer.lane.run(Draft, new.engine, format), format
            self._in_parts = not (buffer.result and buffer.result.findings)  # or those would vanish for a while
        self._in_parts &= new.engine.method.is_slow
        buffer.setup = new
        if new is not old:
            self._publisher.update_problems()
        return new

    def _unchecked(self, last: Result) -> Result:
        """Until the next save, findings only move with their words."""
        findings = list(moved(carried(last.findings, self._buffer.edits).items(), self._text))
        unread = last.unread
        for start, end, text in self._buffer.edits:
            shift = len(text) - (end - start)
            unread = [replace(one, start=max(one.start + shift, start)) if one.start > start else one for one in unread]
        return Result(self._positions, findings, unread)

    async def _check(self, setup: Setup, draft: Draft) -> None:
        buffer, run, cursor = self._buffer, self._buffer.writer.run, self._buffer.writer.cursor
        known = {one.reason for one in buffer.result.unread} if buffer.result else set()
        before = await self._shown_before(setup, draft, run) if run else {}
        with self._answering_meanwhile(setup, before):
            found = await self._findings(draft, self._text, None if run else self._show_early)
            complete = buffer.unaccepted(setup, found, self._text)
            whole = Result(self._positions, complete, draft.unread(), complete, run, setup.generation)
            if run is None or cursor is None:
                buffer.is_due = False
                self._show(whole)
                return
            moment = holding.Moment(draft, self._text, run, cursor)
            shown = await buffer.lane.run(moment.shown, complete, before)
        held = replace(whole, findings=shown, unread=[one for one in whole.unread if one.reason in known])
        buffer.is_due = False
        self._show(held)
        if held != whole:
            await asyncio.sleep(holding.PAUSE_SECONDS)
            shown = await buffer.lane.run(replace(moment, paused=True).shown, complete, carried(shown, ()))
            if buffer.writer.is_elsewhere or buffer.ends_at_a_pause:
                buffer.writer.stop()
            if (after := replace(whole, findings=shown) if buffer.writer.run else whole) != held:
                self._show(after)

    @contextmanager
    def _answering_meanwhile(self, setup: Setup, before: dict[int, LocatedSlip]) -> Iterator[None]:
        """If a key's check is slow, the findings on show move with their words first, and can be fixed at once."""
        buffer, run, last = self._buffer, self._buffer.writer.run, self._buffer.result
        if not (setup.engine.method.is_slow and run and last and buffer.edits):
            yield
            return
        findings, unread = list(moved(before.items(), self._text)), self._unchecked(last).unread
        meanwhile = Result(self._positions, findings, unread, None, run, setup.generation)

        def show() -> None:
            if buffer.positions is self._positions and buffer.result is last:  # nothing has overtaken it
                self._show(meanwhile)

        timer = asyncio.get_running_loop().call_later(_KEY_SECONDS, show)
        try:
            yield
        finally:
            timer.cancel()

    async def _findings(self, draft: Draft, text: str, on_batch: OnBatch | None = None) -> list[LocatedSlip]:
        lane = self._buffer.lane
        if not self._in_parts:
            return await findings_in(lane, draft, text, on_batch)
        await lane.run(draft.take_in, text)
        await lane.run(draft.examine_near, self._buffer.focus, _FIRST_PART)
        return await lane.run(draft.findings, text)

    async def _catch_up(self, draft: Draft) -> None:
        end = time.monotonic() + _EARLY_SECONDS
        while draft.is_behind and time.monotonic() < end:
            await self._buffer.lane.run(draft.examine_near, self._buffer.focus, _BATCH)

    async def _shown_before(self, setup: Setup, draft: Draft, run: Run) -> dict[int, LocatedSlip]:
        """A run starts from all the findings in its base, whether or not a check of that text had time to end."""
        buffer, last = self._buffer, self._buffer.result
        if last and last.generation == setup.generation:
            if last.run is run:
                return carried(last.findings, buffer.edits)
            if last.complete is not None and last.positions.text == run.base:
                return carried(last.complete, buffer.edits)
        found = buffer.unaccepted(setup, await self._findings(draft, run.base), run.base)
        return carried(found, [difference(run.base, self._text)])

    async def _show_early(self, read: list[Item]) -> None:
        buffer, draft, setup = self._buffer, self._buffer.draft, self._buffer.setup
        if draft and setup and time.monotonic() > self._early and read and read[-1].start < len(self._text) / 2:
            found = await buffer.lane.run(draft.findings, self._text, read)
            if findings := buffer.unaccepted(setup, found, self._text):
                self._show(Result(self._positions, findings))
                self._early = time.monotonic() + 10 * _EARLY_SECONDS

    def _show(self, result: Result) -> None:
        self._buffer.result, self._buffer.edits = result, []
        self._buffer.fresh.set()
        self._publisher.publish(self._buffer, self._unasked)
        self._unasked = True  # a client that pulls has asked for this version once, and must be told of any more
