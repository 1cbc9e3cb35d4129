"""What can be done about a finding: fix it, fix all like it, or have the settings let it be."""

from collections.abc import Iterator

from lsprotocol import types

from confusible._checking.finding import LocatedSlip, spelled
from confusible._lsp import commands
from confusible._lsp.buffer import Buffer, Result
from confusible._lsp.diagnostics import SOURCE, diagnostic

_MOST_FINDINGS = 20  # in one selection


def code_actions(
    buffer: Buffer, result: Result, params: types.CodeActionParams, has_home: bool
) -> list[types.CodeAction]:
    """`has_home` says whether there is a folder in which a workspace config could live."""
    if params.context.only and not {types.CodeActionKind.QuickFix, ""} & set(params.context.only):
        return []
    # Some clients send the cursor alone, and the diagnostics of its whole line.
    ranges = [params.range], [one.range for one in params.context.diagnostics if one.source == SOURCE]
    for spans in ([result.positions.span(one) for one in some[:_MOST_FINDINGS]] for some in ranges):
        if touched := [
            one for one in result.findings if any(one.start <= end and start <= one.end for start, end in spans)
        ]:
            return [action for one in touched[:_MOST_FINDINGS] for action in _actions(buffer, result, one, has_home)]
    return []


def _actions(buffer: Buffer, result: Result, finding: LocatedSlip, has_home: bool) -> Iterator[types.CodeAction]:
    assert buffer.setup
    about = [diagnostic(finding, result, buffer.setup.resolved.settings.severity)]

    def edit(title: str, fixes: list[tuple[LocatedSlip, str]], preferred: bool = False) -> types.CodeAction:
        edits = [types.TextEdit(result.positions.range(one.start, one.end), fix) for one, fix in fixes]
        change = types.WorkspaceEdit(changes={buffer.uri: edits})
        return types.CodeAction(title, types.CodeActionKind.QuickFix, about, is_preferred=preferred, edit=change)

    def command(title: str, name: str, *arguments: object) -> types.CodeAction:
        run = types.Command(title=title, command=name, arguments=[buffer.uri, *arguments])
        return types.CodeAction(title, types.CodeActionKind.QuickFix, about, is_preferred=False, command=run)

    for rank, fix in enumerate(finding.suggestions):
        yield edit(f'Change to "{fix}"', [(finding, fix)], preferred=rank == 0)
    written, meant = pair = _pair(finding)
    if len(alike := [(one, one.suggestions[0]) for one in result.findings if _pair(one) == pair]) > 1:
        yield edit(f'Fix all {len(alike)} of "{written}" → "{meant}" in this file', alike)
    if has_home:
        yield command(f'Ignore the phrase "{finding.phrase}" in this workspace', commands.IGNORE_PHRASE, finding.phrase)
        yield command(f'Never flag "{written}" in this workspace', commands.ACCEPT_WORD, written, "workspace")
    yield command(f'Never flag "{written}" in any workspace (user settings)', commands.ACCEPT_WORD, written, "user")
    if has_home:
        yield command(
            f'Switch off the pair "{written}" / "{meant}" in this workspace', commands.DISABLE_PAIR, list(pair)
        )


def _pair(finding: LocatedSlip) -> tuple[str, str]:
    best = finding.slip.candidates[0]
    return spelled(best.written), spelled(best.meant)
