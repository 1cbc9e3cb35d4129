"""What can be done about a finding: fix it, fix all like it, or let it be. The gentlest come first."""

from collections.abc import Iterator
from dataclasses import dataclass

from lsprotocol import types

from confusible._checking.finding import LocatedSlip
from confusible._lsp.checks.diagnostics import diagnostic
from confusible._lsp.documents.buffer import Buffer, Result
from confusible._lsp.handlers import commands
from confusible._lsp.undo.history import Change
from confusible._prose.edits.edit import Edit, Plan
from confusible._prose.edits.planning import plan_edits
from confusible._settings.schema import GRAMMAR_RULES

_MOST_FINDINGS = 20  # in one selection
_QUICK_FIX = types.CodeActionKind.QuickFix
_CHECKS_FOR = {"word-form": "all wrong forms", "missing-word": "all missing words", "extra-word": "all extra words"}


def wants_quick_fixes(params: types.CodeActionParams) -> bool:
    return not params.context.only or bool({_QUICK_FIX, ""} & set(params.context.only))


def undo_action(change: Change) -> types.CodeAction:
    title = f"Undo: {change.deed.rstrip('.')}"
    run = types.Command(title, commands.UNDO_IGNORE, arguments=[change.number])
    return types.CodeAction(title, _QUICK_FIX, is_preferred=False, command=run)


def touched(result: Result, params: types.CodeActionParams) -> list[LocatedSlip]:
    """The findings that a request is about."""
    # Some clients send the cursor alone, and the diagnostics of its whole line.
    for ranges in ([params.range], [one.range for one in params.context.diagnostics[:_MOST_FINDINGS]]):
        spans = [result.positions.span(one) for one in ranges]
        if found := [
            one for one in result.findings if any(one.start <= end and start <= one.end for start, end in spans)
        ]:
            return found[:_MOST_FINDINGS]
    return []


def planned(buffer: Buffer, result: Result, fixes: list[tuple[LocatedSlip, str]]) -> Plan:
    edits = [Edit(one.start, one.end, fix) for one, fix in fixes]
    return plan_edits(
        result.positions.text, buffer.draft_format or "text", edits, {one.start: one.quoting for one, _ in fixes}
    )


def as_command(action: types.CodeAction, version: int) -> types.Command:
    """For a client that takes no code action literals. The server will ask it to make the edit."""
    if action.command:
        return action.command
    assert action.edit and action.edit.changes
    [(uri, edits)] = action.edit.changes.items()
    return types.Command(title=action.title, command=commands.APPLY_FIX, arguments=[uri, version, edits])


@dataclass(frozen=True)
class Actions:
    """Planning a fix may parse the document, so `of` runs in the buffer's lane."""

    buffer: Buffer
    result: Result
    severity: str
    has_home: bool  # there is a folder in which a workspace config could live

    def of(self, findings: list[LocatedSlip]) -> list[types.CodeAction]:
        found = []
        for finding in findings:
            for action in (*self._fixes(finding), *self._ways_to_allow(finding)):
                action.diagnostics = [diagnostic(finding, self.result, self.severity)]
                found.append(action)
        return found

    def _fixes(self, finding: LocatedSlip) -> Iterator[types.CodeAction]:
        for rank, fix in enumerate(finding.suggestions):
            plan = planned(self.buffer, self.result, [(finding, fix)])
            yield self._edit(
                finding.action(fix), plan, preferred=rank == 0 and not (finding.for_review or finding.held)
            )
        kind = finding.kind
        alike = [one for one in self.result.findings if one.kind == kind and not one.for_review]
        if len(alike) > 1 and not finding.for_review:
            plan = planned(self.buffer, self.result, [(one, one.suggestions[0]) for one in alike if not one.held])
            held = sum(bool(one.held) for one in alike)
            count = len(alike) - held - len(plan.refused)
            some = f"{count} of the {len(alike)}" if count < len(alike) else f"all {count}"
            left = f", and leave {held} in strings" if held else ""
            title = f"Fix {some} like this in this file ({kind}){left}"
            if count:
                yield self._edit(title, plan)
            elif finding.held:
                yield types.CodeAction(title, _QUICK_FIX, disabled=types.CodeActionDisabled(finding.held))

    def _ways_to_allow(self, finding: LocatedSlip) -> Iterator[types.CodeAction]:
        written, meant = pair = finding.pair
        # A set's decree is the team's own rule, and grammar is about small words that nobody wants to accept.
        decreed, grammar = finding.slip.candidates[0].by_decree, finding.rule in GRAMMAR_RULES
        if self.buffer.path or self.buffer.is_commit_message:
            where = self.result.positions.range(finding.start, finding.end)
            yield self._command("Ignore this one", commands.IGNORE_FINDING, where, finding.text)
        if self.has_home:
            title = f'Ignore the phrase "{commands.readable(finding.phrase)}" in this workspace'
            yield self._command(title, commands.IGNORE_PHRASE, finding.phrase)
        if self.has_home and all(pair) and not decreed and finding.rule != "unknown-word":
            title = f'Switch off the pair "{written}" / "{meant}" in this workspace'
            yield self._command(title, commands.DISABLE_PAIR, list(pair))
        if not decreed and not grammar:
            if self.has_home:
                title = f'Never flag "{written}" in this workspace'
                yield self._command(title, commands.ACCEPT_WORD, written, "workspace")
            title = f'Never flag "{written}" in any of my workspaces'
            yield self._command(title, commands.ACCEPT_WORD, written, "user")
        if self.has_home and grammar:
            title = f"Switch off the rule {finding.rule} ({_CHECKS_FOR[finding.rule]}) in this workspace"
            yield self._command(title, commands.DISABLE_RULE, finding.rule)

    def _edit(self, title: str, plan: Plan, preferred: bool = False) -> types.CodeAction:
        if not plan.edits:
            why = types.CodeActionDisabled(next(iter(plan.refused.values())))
            return types.CodeAction(title, _QUICK_FIX, is_preferred=False, disabled=why)
        edits = [types.TextEdit(self.result.positions.range(start, end), text) for start, end, text in plan.edits]
        change = types.WorkspaceEdit(changes={self.buffer.uri: edits})
        return types.CodeAction(title, _QUICK_FIX, is_preferred=preferred, edit=change)

    def _command(self, title: str, name: str, *arguments: object) -> types.CodeAction:
        run = types.Command(title=title, command=name, arguments=[self.buffer.uri, *arguments])
        return types.CodeAction(title, _QUICK_FIX, is_preferred=False, command=run)
