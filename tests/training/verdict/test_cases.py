import numpy as np
import pytest

pytest.importorskip("lemminflect", reason="needs the `train` extra")

from confusible._evaluation.labelled import Error, Row, Sample
from confusible._scoring.default.combined import Combined
from lexicon.training.candidates.pairs import Kind
from lexicon.training.planting.spoiling import with_plain_slips
from lexicon.training.text.projects import read_projects
from lexicon.training.text.real import FOLDS
from lexicon.training.verdict.cases import EXCUSED, RIGHT, WRONG, collect
from lexicon.training.verdict.documents import fit_last_steps
from tests.support import OTHER_SLIP, SLIP


def row(text, wrong, right, kind):
    start = text.index(wrong)
    return Row(text, text, (Error(start, start + len(wrong), right, kind),))


def test_each_labelled_slip_gives_a_case_with_the_features_that_the_verdict_reads(checker):
    rows = [
        row("It is faster then the old one.", "then", "than", "a swap"),
        row("We want see the new house.", "see", "to see", "a gap"),
        row("Open teh door.", "teh", "the", "a typo"),
        Row("Yes", "a row with no candidate"),
    ]
    engine = checker._engine
    cases, typos, reread = collect([engine] * FOLDS, [Sample("sample", "text", False, rows)])
    found = zip(cases.kinds[cases.right].tolist(), cases.rules[cases.right].tolist(), strict=True)
    assert sorted(found) == [("a gap", "missing-word"), ("a swap", "confusible")]
    assert typos.kinds[typos.right].tolist() == ["a typo"]
    functions, more = engine.language.english.functions, reread(cases.right, Combined.reread)
    names = list(cases.table.names)
    assert (names, typos.table.names) == (functions["first look"].names, functions["unknown-word"].names)
    assert [*names, *more.names] == functions["second look"].names and len(more.values) == 2


def test_a_projects_findings_get_their_labels(checker, tmp_path):
    (tmp_path / "project").mkdir()
    (tmp_path / "project" / "a.md").write_text(f"# Notes\n\n{SLIP}\n\n{OTHER_SLIP}\n\n> {SLIP}\n")
    table = [
        "project path line column suggestion label",
        "project a.md 3 26 than right",
        "project a.md 5 17 from taste",
    ]
    (tmp_path / "labels.tsv").write_text("\n".join(table).replace(" ", "\t"))
    cases, *_ = collect([checker._engine] * FOLDS, [read_projects(tmp_path, tmp_path / "labels.tsv")])
    states = [
        state
        for spot, state in zip(cases.spots, cases.states, strict=True)
        if spot.candidate.meant in (("than",), ("from",))
    ]
    assert sorted(states) == [RIGHT, WRONG, EXCUSED]


def test_a_planted_slip_is_labelled_with_what_undoes_it():
    pairs = {("went", "go"): Kind("word-form", frozenset({"VBD>VB"})), ("is", ""): Kind("extra-word")}
    pairs |= {("", "am"): Kind("missing-word"), ("me", "i"): Kind("word-form", frozenset({"case"}))}
    text = "We go by bus. She did not go home. It's late. I am here."
    rows = list(with_plain_slips([Row(text, "a")], pairs, 5, seed=1))
    assert {one.text for one in rows} == {"She did not went home.", "It's is late.", "I here.", "Me am here."}
    for one in rows:
        [error] = one.errors
        assert one.text[: error.start] + error.right + one.text[error.end :] in text


def test_a_preposition_is_fixed_where_its_verb_seldom_goes_without_it():
    pairs, verbs = {("", "on"): Kind("missing-word")}, (("relying", "rely"), ("sitting", "sit"))
    pairs |= {(form, verb): Kind("word-form", frozenset({"VBG>VB"})) for form, verb in verbs}
    text = "We rely on the rain. We sit on the grass. We sit down. We sit still. " * 20
    rows = with_plain_slips([Row(text, "a")], pairs, 50, seed=1)
    assert {one.text for one in rows if one.errors[0].kind == "a missing fixed preposition"} == {"We rely the rain."}


def test_the_document_may_only_speak_for_a_word():
    random = np.random.default_rng(1)
    odds, lowers, raises = random.normal(0, 2, 3_000), random.random(3_000), random.random(3_000)
    right = random.random(3_000) < 1 / (1 + np.exp(-odds + 3 * lowers - 3 * raises))
    steps = fit_last_steps({"odds": odds}, {"lowers": lowers, "raises": raises}, right, np.ones(3_000, bool))
    assert steps.document.names == ["lowers"] and steps.document.direct[0] == pytest.approx(-3, abs=0.8)
