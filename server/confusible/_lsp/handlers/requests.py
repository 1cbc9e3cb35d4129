"""The answers to a client's questions about a document."""

from lsprotocol import types

from confusible._lsp.handlers.actions import Actions, as_command, planned, touched, undo_action, wants_quick_fixes
from confusible._lsp.handlers.hover import explanation
from confusible._lsp.server import Server


async def pull(ls: Server, params: types.DocumentDiagnosticParams) -> types.RelatedFullDocumentDiagnosticReport:
    current = await ls.current(params.text_document.uri)
    return types.RelatedFullDocumentDiagnosticReport(ls.publisher.pull(current[0]) if current else [])


async def code_action(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction] | list[types.Command]:
    _follow_cursor(ls, params)
    if not (current := await ls.current(params.text_document.uri)):
        return []
    buffer, result = current
    if not wants_quick_fixes(params) or buffer.setup is None:
        return []
    severity, version, found = buffer.setup.resolved.settings.severity, buffer.version, []
    line = result.positions.line(params.range.start.line)
    if findings := touched(result, params):
        buffer.asked_about = line
        actions = Actions(buffer, result, severity, has_home=bool(buffer.path or ls.settings.folders))
        found = await buffer.lane.run(actions.of, findings)
    found += map(undo_action, ls.history.undoable_from(buffer.uri, line))
    if not ls.offers("text_document.code_action.code_action_literal_support"):
        return [as_command(action, version) for action in found if not action.disabled]
    return [
        action for action in found if not action.disabled or ls.offers("text_document.code_action.disabled_support")
    ]


def _follow_cursor(ls: Server, params: types.CodeActionParams) -> None:
    """Editors ask for actions wherever the cursor goes, so this is how we learn that it has left a line."""
    buffer = ls.buffers.get(params.text_document.uri)
    if buffer:
        buffer.focus = buffer.positions.offset(params.range.start)
    if buffer and buffer.writer.run and buffer.writer.cursor is not None:
        line = buffer.positions.position(buffer.writer.cursor).line
        if not params.range.start.line <= line <= params.range.end.line:
            ls.release(buffer)


async def hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    if not (current := await ls.current(params.text_document.uri)):
        return None
    buffer, result = current
    offset = result.positions.offset(params.position)
    finding = next((one for one in result.findings if one.start <= offset <= one.end), None)
    if finding is None or (setup := buffer.setup) is None:
        return None
    plan = await buffer.lane.run(planned, buffer, result, [(finding, finding.suggestions[0])])
    markdown = types.MarkupKind.Markdown in (ls.offers("text_document.hover.content_format") or ())
    contents = explanation(setup.engine, finding, next(iter(plan.refused.values()), None), markdown)
    return types.Hover(contents, result.positions.range(finding.start, finding.end))
