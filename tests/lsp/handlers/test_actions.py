"""The actions and the hover for each kind of finding. The kinds are made from one real finding."""

import tomllib
from dataclasses import replace

import pytest
from lsprotocol import types

from confusible._candidates.candidate import Candidate
from confusible._checking.draft import Draft
from confusible._checking.loading import load_engine
from confusible._lsp.documents.buffer import Buffer, Result
from confusible._lsp.handlers import actions
from confusible._lsp.handlers.hover import explanation
from confusible._prose.edits.edit import Edit, Plan
from confusible._settings.values import Settings
from tests.support import ROOT, SLIP

TEXT = f"{SLIP}\n\n{SLIP}"
GENTLE = ["Change to", "Fix all", "Ignore this one", "Ignore the phrase"]


@pytest.fixture(scope="module")
def engine():
    return load_engine(Settings())[0]


def findings_like(engine, candidate):
    found = Draft(engine, "markdown").check(TEXT)
    return [
        replace(one, rule=candidate.rule, suggestions=("than",), slip=replace(one.slip, candidates=(candidate,)))
        for one in found
    ]


def offered(findings):
    buffer = Buffer(types.TextDocumentItem((ROOT / "a.md").as_uri(), "markdown", 1, TEXT), "utf-16")
    return actions.Actions(buffer, Result(buffer.positions, findings), "warning", has_home=True).of(findings[:1])


@pytest.mark.parametrize(
    ("candidate", "further"),
    [
        (Candidate(("then",), ("than",), "confusible", 0), ["Switch off the pair", "Never flag", "Never flag"]),
        (Candidate(("teh",), ("the",), "unknown-word", 0), ["Never flag", "Never flag"]),
        (Candidate(("is",), ("are",), "word-form", 0), ["Switch off the pair", "Switch off the rule word-form"]),
        (Candidate((), ("the",), "missing-word", 0), ["Switch off the rule missing-word"]),
        (Candidate(("the",), (), "extra-word", 0), ["Switch off the rule extra-word"]),
        (Candidate(("then",), ("than",), "confusible", 0, by_decree=True), []),
    ],
)
def test_each_kind_gets_the_actions_that_suit_it_gentlest_first(engine, candidate, further):
    titles = [action.title for action in offered(findings_like(engine, candidate))]
    assert [title[: len(start)] for title, start in zip(titles, GENTLE + further, strict=True)] == GENTLE + further
    assert not any('""' in title for title in titles)


@pytest.mark.parametrize(
    ("candidate", "said"),
    [
        (Candidate((), ("than",), "missing-word", 0), ["“faster than the”", "“faster the”"]),
        (Candidate(("then",), (), "extra-word", 0), ["“faster the”", "“faster then the”"]),
        (Candidate(("then",), ("than",), "confusible", 0, by_decree=True), ["One of your sets", "wherever it stands"]),
    ],
)
def test_the_hover_suits_each_kind(engine, candidate, said):
    finding = findings_like(engine, candidate)[0]
    text = explanation(engine, finding, None, markdown=False).value
    assert all(part in text for part in said) and finding.message not in text


def test_fixes_are_what_the_planner_makes_of_them(engine, monkeypatch):
    def plan(text, format, edits, quotings):
        return Plan(
            [one for edit in edits[1:] for one in (edit, Edit(len(text), len(text), "="))], {edits[0]: "no room"}
        )

    monkeypatch.setattr(actions, "plan_edits", plan)
    one, every, *_ = offered(findings_like(engine, Candidate(("then",), ("than",), "confusible", 0)))
    assert (one.edit, one.is_preferred, one.disabled.reason) == (None, False, "no room")
    assert every.title.startswith("Fix 1 of the 2")
    assert [edit.new_text for edits in every.edit.changes.values() for edit in edits] == ["than", "="]


def test_titles_name_the_word_that_goes_and_show_no_placeholder(editor):
    uri = editor.open("untitled:a", "Put it on the\nthe lid.\n\nPut it in the the `box` now.")
    first, second = (editor.actions(uri, one) for one in editor.diagnostics(uri, 2))
    assert [one["title"] for one in first[:2]] == ['Remove "the"', 'Fix all 2 like this in this file (doubled "the")']
    assert second[2]["title"] == 'Ignore the phrase "the the (code)" in this workspace'


def test_a_rule_is_switched_off_in_the_config(editor, tmp_path):
    uri = editor.open("untitled:a", "Open teh door.")
    editor.diagnostics(uri, 1)
    assert "no rule" in editor.execute("disableRule", uri, "typos")["message"]
    editor.execute("disableRule", uri, "unknown-word")
    editor.diagnostics(uri, 0)
    assert tomllib.loads((tmp_path / "confusible.toml").read_text()) == {"rules": {"unknown-word": False}}


@pytest.mark.parametrize(
    ("comments", "title", "edits"), [(2, "Fix 2 of the 4 like this", 2), (0, "Fix 0 of the 2 like this", 0)]
)
def test_fix_all_leaves_literals_and_says_how_many(engine, comments, title, edits):
    text = f"print('{SLIP}')\n" * 2 + f"# {SLIP}\n\n" * comments
    buffer = Buffer(types.TextDocumentItem((ROOT / "a.py").as_uri(), "python", 1, text), "utf-16")
    findings = Draft(engine, "python").check(text)
    one, every, *_ = actions.Actions(buffer, Result(buffer.positions, findings), "warning", True).of(findings[:1])
    assert one.edit and not one.is_preferred
    assert every.title.startswith(title) and every.title.endswith("and leave 2 in strings")
    assert len(every.edit.changes[buffer.uri] if every.edit else []) == edits
