import pytest

pytest.importorskip("lemminflect", reason="needs the `train` extra")

from confusible._candidates.candidate import SAME_SOUND, TAUGHT_TOGETHER
from confusible._evaluation.labelled import Row
from confusible._language import english
from lexicon.training.candidates.pairs import Kind
from lexicon.training.planting.pronouns import with_the_writer_first
from lexicon.training.planting.questions import with_inflected_questions
from lexicon.training.planting.swaps import pairs_in, unnamed_homophones, with_spoiled_phrases, with_swaps
from lexicon.training.planting.typos import with_typos
from lexicon.training.text.real import RealSlip

TEXT = [Row("We waited with bated breath for a piece of the cake. It isn't ready until February, I think.", "a")]


def mended(row):
    [error] = row.errors
    return row.text[: error.start] + error.right + row.text[error.end :]


def test_a_swap_is_labelled_with_what_undoes_it():
    [row] = with_swaps(TEXT, pairs_in([["peace", "piece"]]), 5, "a swap", seed=1)
    assert "a peace of" in row.text and mended(row) in TEXT[0].text


def test_each_phrase_is_spoiled_whether_or_not_the_text_has_it():
    rows = list(with_spoiled_phrases(TEXT, seed=1))
    assert any(row.text.startswith("We waited with baited breath") for row in rows)
    assert any("mute point" in row.text.lower() and "moot point" in mended(row).lower() for row in rows)


def test_a_typo_of_each_kind_is_labelled_with_what_undoes_it():
    rows = list(with_typos(TEXT, {}, english().spellings, 300, seed=1))
    assert all(TEXT[0].text.startswith(mended(row)) for row in rows)
    assert {"February", "isn't", "of the"} <= {row.errors[0].right for row in rows}


def test_no_pair_is_measured_as_unnamed_that_a_list_or_a_slip_names():
    pairs = {(f"word{n}", "other"): Kind("confusible", kinship=SAME_SOUND) for n in range(20)}
    pairs = {(one, f"x{one}"): kind for (one, _), kind in pairs.items()}
    first, second, third, *rest = sorted(unnamed_homophones(pairs, (), ()))
    pairs[first] = Kind("confusible", kinship=SAME_SOUND | TAUGHT_TOGETHER)
    assert unnamed_homophones(pairs, {second}, [RealSlip(*third[::-1], "a", False)]) == set(rest) and rest


def test_the_writer_is_put_first_and_the_label_puts_them_last():
    text = [Row("My sister and I went to the old market on Monday. We bought some bread there, and then left.", "a")]
    [row] = with_the_writer_first(text, 5, seed=1)
    assert row.text.startswith("Me and my sister bought") and mended(row).startswith("My sister and I bought")


def test_a_statement_becomes_a_question_that_keeps_its_ending():
    text = [Row("The train stopped at the next station. The station was full of people that day.", "a")]
    [row] = with_inflected_questions(text, english().table)
    assert row.text == "Did the train stopped at the next station?"
    assert mended(row) == "Did the train stop at the next station?"
