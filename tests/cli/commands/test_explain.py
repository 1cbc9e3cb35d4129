import json

import pytest

from confusible._checking.explanation import Alternative, Focus
from tests.support import SLIP


def verdicts(run):
    return [line.partition(" (column")[0] for line in run.out.splitlines() if " (column" in line]


def test_json_gives_counts_prior_and_reason_for_every_word(cli):
    foci = {focus["text"]: focus for focus in json.loads(cli("explain", "--format", "json", SLIP).out)}
    written, best, *_ = foci["then"]["alternatives"]
    at = foci["then"]["grams"].index("faster _ the")
    assert foci["then"]["flagged"] and best["text"] == "than" and 0 < best["prior"] < 0.1
    assert best["counts"][at] > written["counts"][at]
    assert foci["old"]["reason"].startswith("not flagged")


@pytest.mark.parametrize("flags", [[], ["--method", "synchronous-backoff", "--word", "then"]])
def test_the_verdict_comes_first_and_alone(cli, flags):
    run = cli("explain", *flags, SLIP)
    assert run.out.startswith("then (column 26): flagged") and verdicts(run) == ["then"]


def test_a_clean_sentence_takes_two_lines(cli):
    first, hint = cli("explain", SLIP.replace("then", "than")).out.splitlines()
    assert first == "Nothing is flagged." and "--word" in hint


def test_other_words_on_request(cli):
    assert set(verdicts(cli("explain", "--word", "OLD", SLIP))) == {"old"}
    everything = verdicts(cli("explain", "--all", SLIP))
    assert everything[0] == "then" and "old" in everything
    assert cli("explain", "--word", "x_y", "See x_y").out.startswith("x_y: not flagged. It is taken for code")
    run = cli("explain", "--word", "gin", SLIP)
    assert run.status == 2 and '"gin" is not a word of the sentence' in run.err


def test_a_gap_and_a_word_too_many_are_named(cli, monkeypatch):
    def focus(text, flagged, *rows):
        return Focus(text, 10, flagged, "why", ["_"], [Alternative(row, [1], None, None, None) for row in rows])

    foci = [focus("be", False, "be", "by"), focus("be", False, "be", "(nothing)")]
    foci.append(focus("_ be", True, "(nothing)", "to"))
    monkeypatch.setattr("confusible._cli.commands.explain.explain", lambda *given: foci)
    run = cli("explain", "--word", "be", "It needs be done.")
    assert verdicts(run) == ['The gap before "be"', "be", "be, as a word too many"]


def test_help_has_the_research_flags_last(cli, capsysbinary):
    with pytest.raises(SystemExit):
        cli("check", "--help")
    flags = [line.split()[0] for line in capsysbinary.readouterr().out.decode().splitlines() if line.startswith("  --")]
    assert flags[-3:] == ["--method", "--order", "--discount"]


@pytest.mark.parametrize(
    ("sentence", "word", "reason"),
    [
        ("He go to work by bus.", "go", 'flagged. After "he" or "she", a verb needs its -s'),
        ("We ask that each guest bring a dish.", "bring", "not flagged. What is asked for or required"),
        ('Write "their" in the box.', "their", "not flagged. The sentence talks about this word"),
        ("Open the qzxvwk file.", "qzxvwk", "not flagged. It is not in the dictionary, but no likely word"),
        ("Add it to the namespace now.", "namespace", "not flagged. It is a term or a name"),
        ("The tokenisers are cached.", "tokenisers", "not flagged. It is a British spelling."),
        ("Il est dans la maison avec les enfants.", "maison", "not flagged. The text around it is in another"),
    ],
)
def test_the_reason_is_the_real_one(cli, sentence, word, reason):
    assert reason in cli("explain", "--word", word, sentence).out
