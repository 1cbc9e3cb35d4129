"""Findings and problems as diagnostics, and their way to the client: pulled or pushed, never both."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from confusible._checking.finding import LocatedSlip
from confusible._lsp.buffer import Buffer, Result
from confusible._settings.values import Problem

SOURCE = "confusible"


def diagnostic(finding: LocatedSlip, result: Result, severity: str) -> types.Diagnostic:
    return types.Diagnostic(
        range=result.positions.range(finding.start, finding.end),
        message=finding.message,
        severity=types.DiagnosticSeverity[severity.capitalize()],
        code=finding.rule,
        source=SOURCE,
    )


def _on_line(line: int, message: str, warning: bool, code: str) -> types.Diagnostic:
    severity = types.DiagnosticSeverity.Warning if warning else types.DiagnosticSeverity.Error
    whole_line = types.Range(types.Position(line, 0), types.Position(line, 10_000))  # clients clip it
    return types.Diagnostic(range=whole_line, message=message, severity=severity, code=code, source=SOURCE)


class Publisher:
    def __init__(self, server: LanguageServer, buffers: Mapping[str, Buffer]) -> None:
        self.client_pulls = self.client_refreshes = False
        self.of_workspace: tuple[Problem, ...] = ()  # the problems of the folders' configs, even with nothing open
        self._server, self._buffers = server, buffers
        self._problems: dict[Path | None, list[Problem]] = {}

    def is_pulled(self, buffer: Buffer) -> bool:
        return self.client_pulls and buffer.notebook is None  # clients do not pull for cells

    def diagnostics(self, buffer: Buffer) -> list[types.Diagnostic]:
        found = self.of_config(None if buffer.notebook else buffer.path)
        if (result := buffer.result) and buffer.setup:
            found += [diagnostic(one, result, buffer.setup.resolved.settings.severity) for one in result.findings]
        if result and result.refusal:
            found.append(_on_line(0, f"Not checked: {result.refusal}.", True, "not-checked"))
        return found

    def of_config(self, path: Path | None) -> list[types.Diagnostic]:
        problems = self._problems.get(path, []) if path else []
        return [_on_line(one.origin.line - 1, one.message, one.warning, "config") for one in problems]

    def publish(self, buffer: Buffer, unasked: bool = False) -> None:
        """`unasked` means that the client cannot know of the change: it did not come from an edit."""
        if not self.is_pulled(buffer):
            self._push(buffer.uri, self.diagnostics(buffer), buffer.version)
        elif unasked and self.client_refreshes:
            self._server.workspace_diagnostic_refresh(None)

    def opened(self, buffer: Buffer) -> None:
        if self.is_pulled(buffer) and buffer.path and self.of_config(buffer.path):
            self._push(buffer.path.as_uri(), [])  # from now on they are pulled

    def closed(self, buffer: Buffer) -> None:
        """Clear a document's findings. A config file keeps its problems, as they affect other files."""
        remaining = self.of_config(buffer.path)
        if remaining or not self.is_pulled(buffer):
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
            if path and buffer is None:
                self._push(path.as_uri(), self.of_config(path))
            elif path and buffer and buffer.fresh.is_set():
                self.publish(buffer, unasked=True)

    def _announce(self, problem: Problem) -> None:
        place = (
            f"{problem.origin.path.name}:{problem.origin.line}: " if problem.origin.path else ""
        )  # pop-ups are narrow
        stop = "" if problem.message.endswith((".", "?")) else "."
        message = f"Confusible: {place}{problem.message}{stop} {problem.fallback}".rstrip()
        inert = message.replace("](", "] (")  # VS Code makes links in messages, and links can run commands
        self._server.window_show_message(types.ShowMessageParams(types.MessageType.Warning, inert))

    def _push(self, uri: str, diagnostics: list[types.Diagnostic], version: int | None = None) -> None:
        self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, diagnostics, version))
