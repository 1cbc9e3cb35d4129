from confusible._evaluation.labelled import Error, Row, Sample
from lexicon.training.cases import collect
from lexicon.training.real import FOLDS


def row(text, wrong, right, kind):
    start = text.index(wrong)
    return Row(text, text, (Error(start, start + len(wrong), right, kind),))


def test_each_labelled_slip_gives_a_case_with_the_features_that_the_verdict_reads(checker):
    rows = [
        row("It is faster then the old one.", "then", "than", "a swap"),
        row("We want see the new house.", "see", "to see", "a gap"),
        Row("Yes", "a row with no candidate"),
    ]
    engine = checker._engine
    cases = collect([engine] * FOLDS, [Sample("sample", "text", False, rows)])
    found = zip(cases.kinds[cases.right].tolist(), cases.rules[cases.right].tolist(), strict=True)
    assert sorted(found) == [("a gap", "missing-word"), ("a swap", "confusible")]
    functions = engine.language.english.functions
    assert sorted(cases.at_first_look) == sorted(functions["first look"].names)
    assert sorted(cases.features) == sorted(functions["second look"].names)
