"""Findings and problems as diagnostics, and their way to the client: pulled or pushed, never both."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from confusible._checking.finding import LocatedSlip
from confusible._lsp.documents.buffer import Buffer, Result, Setup
from confusible._lsp.wire.protocol import SOURCE
from confusible._settings.values import Problem


def diagnostic(finding: LocatedSlip, result: Result, severity: str) -> types.Diagnostic:
    return types.Diagnostic(
        range=result.positions.range(finding.start, finding.end),
        message=finding.message,
        severity=types.DiagnosticSeverity[severity.capitalize()],
        code=finding.rule,
        source=SOURCE,
    )


def diagnostics_of(result: Result, setup: Setup | None) -> list[types.Diagnostic]:
    found = [diagnostic(one, result, setup.resolved.settings.severity) for one in result.findings] if setup else []
    for place in result.unread:  # on its first line only: a squiggle under all of it would bury the text
        line = result.positions.position(place.start).line
        found.append(_on_line(line, f"Not checked: {place.reason.rstrip('.')}.", True, "not-checked"))
    return found


def for_a_pop_up(message: str) -> str:
    return f"Confusible: {message}".replace("](", "] (")  # VS Code makes links in messages, and links can run commands


def _on_line(line: int, message: str, warning: bool, code: str) -> types.Diagnostic:
    severity = types.DiagnosticSeverity.Warning if warning else types.DiagnosticSeverity.Error
    whole_line = types.Range(types.Position(line, 0), types.Position(line, 10_000))  # clients clip it
    return types.Diagnostic(range=whole_line, message=message, severity=severity, code=code, source=SOURCE)


class Publisher:
    def __init__(self, server: LanguageServer, buffers: Mapping[str, Buffer]) -> None:
        self.client_pulls = False
        self.of_workspace: tuple[Problem, ...] = ()  # the problems of the folders' configs, even with nothing open
        self._server, self._buffers = server, buffers
        self._problems: dict[Path | None, list[Problem]] = {}
        self._listed: dict[Path, list[types.Diagnostic]] = {}  # by the workspace's check, with the findings pushed
        self._unreadable: set[str] = set()  # language ids

    def is_pulled(self, buffer: Buffer) -> bool:
        return self.client_pulls and buffer.notebook is None and not buffer.is_commit_box  # no client pulls for those

    def diagnostics(self, buffer: Buffer) -> list[types.Diagnostic]:
        found = self.of_config(None if buffer.notebook else buffer.path)
        return found + diagnostics_of(buffer.result, buffer.setup) if buffer.result else found

    def of_config(self, path: Path | None) -> list[types.Diagnostic]:
        problems = self._problems.get(path, []) if path else []
        return [_on_line(one.origin.line - 1, one.message, one.warning, "config") for one in problems]

    def publish(self, buffer: Buffer, unasked: bool = False) -> None:
        """`unasked` means that the client cannot know of the change: it did not come from an edit."""
        if not self.is_pulled(buffer):
            self._push(buffer.uri, self.diagnostics(buffer), buffer.version)
            return
        self._stand_in(buffer)
        if unasked:
            self._server.workspace_diagnostic_refresh(None)

    def pull(self, buffer: Buffer) -> list[types.Diagnostic]:
        if self.is_pulled(buffer) and not buffer.is_in_sight:
            buffer.is_in_sight = True
            self._withdraw(buffer.path, with_problems=True)
        return self.diagnostics(buffer) if self.is_pulled(buffer) or not self.client_pulls else []

    def hidden(self, buffer: Buffer) -> None:
        """The client has dropped what it pulled, though the document stays open."""
        if buffer.is_in_sight:
            buffer.is_in_sight = False
            if buffer.path and (problems := self.of_config(buffer.path)):
                self._push(buffer.path.as_uri(), problems)
            self._stand_in(buffer)

    def opened(self, buffer: Buffer) -> None:
        if not self.is_pulled(buffer):
            self._withdraw(buffer.path)
        if buffer.format is None and buffer.language not in self._unreadable:
            self._unreadable.add(buffer.language)
            self.log(f"Documents in the language `{buffer.language}` are not checked, unless `formats` names them.")

    def list_file(self, path: Path, diagnostics: list[types.Diagnostic]) -> None:
        """Show the findings of a file that is not open."""
        if diagnostics != self._listed.get(path, []):
            self._push(path.as_uri(), self.of_config(path) + diagnostics)
        self._listed[path] = diagnostics

    def list_open(self, path: Path, buffers: list[Buffer]) -> None:
        self._listed.setdefault(path, [])
        for buffer in buffers:
            self._stand_in(buffer)

    def unlist(self, path: Path) -> None:
        self.list_file(path, [])
        del self._listed[path]

    def tell(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        self._server.window_show_message(types.ShowMessageParams(kind, for_a_pop_up(message)))

    def log(self, message: str) -> None:
        self._server.window_log_message(types.LogMessageParams(types.MessageType.Info, f"Confusible: {message}"))

    def closed(self, buffer: Buffer) -> None:
        """Clear a document's findings. A config file keeps its problems, as they affect other files."""
        remaining = self.of_config(buffer.path)
        if not self.is_pulled(buffer) or (remaining and buffer.is_in_sight):
            self._push(buffer.uri, remaining, buffer.version)

    def update_problems(self) -> None:
        """Show each problem with the settings on its line of its file, and announce new errors once."""
        in_use = [problem for one in self._buffers.values() if one.setup for problem in one.setup.problems]
        before, self._problems = self._problems, defaultdict(list)
        for problem in dict.fromkeys([*self.of_workspace, *in_use]):
            self._problems[problem.origin.path].append(problem)
        for path in {*before, *self._problems}:
            old, new = before.get(path, []), self._problems.get(path, [])
            if old == new:
                continue
            if error := next((one for one in new if one not in old and not (one.warning and path)), None):
                self._announce(error)
            buffer = next((one for one in self._buffers.values() if one.path == path), None)
            if path and (buffer is None or self._is_unseen(buffer)):
                self._push(path.as_uri(), self.of_config(path) + self._listed.get(path, []))
            elif path and buffer and buffer.fresh.is_set():
                self.publish(buffer, unasked=True)

    def _is_unseen(self, buffer: Buffer) -> bool:
        """A client may open a document and never pull for it, as VS Code does for a preview."""
        return self.is_pulled(buffer) and not buffer.is_in_sight

    def _stand_in(self, buffer: Buffer) -> None:
        """A listed file keeps its rows for as long as the client does not pull them."""
        if self._is_unseen(buffer) and buffer.path and buffer.path in self._listed and buffer.result:
            self.list_file(buffer.path, diagnostics_of(buffer.result, buffer.setup))

    def _withdraw(self, path: Path | None, with_problems: bool = False) -> None:
        """From now on, a file's diagnostics come with its document."""
        if path and (self._listed.get(path) or (with_problems and self.of_config(path))):
            self._push(path.as_uri(), [])
            if path in self._listed:
                self._listed[path] = []

    def _announce(self, problem: Problem) -> None:
        place = (
            f"{problem.origin.path.name}:{problem.origin.line}: " if problem.origin.path else ""
        )  # pop-ups are narrow
        stop = "" if problem.message.endswith((".", "?")) else "."
        self.tell(f"{place}{problem.message}{stop} {problem.fallback}".rstrip(), types.MessageType.Warning)

    def _push(self, uri: str, diagnostics: list[types.Diagnostic], version: int | None = None) -> None:
        self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, diagnostics, version))
