"""What the rest of a document says of a word."""

import json
import random

import pytest

from confusible import Checker
from confusible._checking.usage import Usage, different
from tests.support import SLIP, fixes


def least_suspect(sentence, words):
    """A document can only defend a word that is close to the threshold, and each fit moves that."""
    found = Checker().check("\n\n".join(map(sentence.format, words)))
    return min(found, key=lambda one: one.confidence).text


FRAME = "The {} runs each job in turn."
TERM = least_suspect(FRAME, ["machina", "maschine", "mashine", "machino", "makine", "machin", "machyne"])
SUSPECT = FRAME.format(TERM)
USES = [
    f"Our {TERM} keeps a queue for every core.",
    f"When it is idle, the {TERM} sleeps.",
    f"No {TERM} may block on a lock.",
    f"You can ask any {TERM} for its load.",
]


def document(*paragraphs):
    return "\n\n".join(paragraphs)


def test_a_term_in_several_different_sentences_is_the_files_vocabulary(checker):
    assert [one.text for one in checker.check(SUSPECT)] == [TERM]
    assert checker.check(document(SUSPECT, *USES)) == []


@pytest.mark.parametrize("sentence", [SUSPECT, SLIP, "You will recieve an answer soon."])
def test_a_slip_that_was_pasted_does_not_vouch_for_itself(checker, sentence):
    [alone] = checker.check(sentence)
    found = checker.check(document(*(f"This is step {number}. {sentence}" for number in range(10))))
    assert [(one.text, one.confidence) for one in found] == [(alone.text, alone.confidence)] * 10


def test_a_writers_habit_is_found_every_time(checker):
    habit = [
        "The dog wagged it's tail.",
        "Each module has it's own settings.",
        "The town is known for it's bridges.",
        "The program saves it's state on exit.",
        "A tree loses it's leaves in autumn.",
    ]
    assert fixes(checker.check(document(*habit))) == [("it's", "its")] * len(habit)


def test_an_obvious_typo_outlasts_its_other_uses(checker):
    text = document(SUSPECT, *USES).replace(TERM, "procss")
    assert fixes(checker.check(text))[0] == ("procss", "process")


def test_a_users_own_set_is_not_overruled():
    checker = Checker({"sets": [["kitchen", "chicken"]]})
    birds = ["A chicken crossed the road.", "We roasted one chicken today.", "Is that chicken still alive?"]
    assert fixes(checker.check(document("Wash it in the chicken sink.", *birds))) == [("chicken", "kitchen")]


def test_any_run_of_edits_gives_the_findings_of_a_fresh_check(checker):
    chance, live, paragraphs = random.Random(3), checker.document("markdown"), []
    stock, counts = [SUSPECT, SLIP, *USES, "The machine is simple.", "# Notes", "Nothing is wrong here."], set()
    for _ in range(60):
        at = chance.randint(0, len(paragraphs))
        paragraphs[at : at + chance.choice((0, 1, 2))] = chance.choices(stock, k=chance.choice((0, 1, 2)))
        text = document(*paragraphs)
        assert live.check(text) == checker.check(text, "markdown")
        counts.add(len(live.check(text)))
    assert len(counts) > 2


def test_an_edit_to_the_evidence_scores_only_the_edited_paragraph(checker, monkeypatch):
    live, examined, examine = checker.document(), [], checker._engine.examine
    assert live.check(document(SUSPECT, "More is to come."))
    monkeypatch.setattr(checker._engine, "examine", lambda batch: examined.extend(batch) or examine(batch))
    assert live.check(document(SUSPECT, " ".join(USES))) == []
    assert [one.text for one in examined] == [" ".join(USES)]


def test_sentences_that_differ_on_one_side_only_are_one():
    usage = Usage()
    usage.update(["It lists the Widget of 12 cats.", "It lists the widget for dogs.", "A “widget” broke."], {b"widget"})
    assert (len(usage.of(b"widget")), different(usage.of(b"widget"))) == (3, 2)


def test_a_short_heading_takes_the_language_of_the_text_around_it(checker):
    heading = "## Installer les dépendances\n\n## Configurer tasks.json"
    french = "Il faut ouvrir le dossier dans un terminal, et lancer la commande qui est sur la page."
    assert checker.check(document(heading, french), "markdown") == []
    assert fixes(checker.check(document(heading, french, SLIP, french), "markdown")) == [("then", "than")]


def test_explain_shows_what_the_document_adds(cli, tmp_path):
    (tmp_path / "a.md").write_text(document(SUSPECT, *USES))
    out = cli("explain", "--in", "a.md", SUSPECT).out
    assert f"{TERM} (column 5): not flagged. The document uses it" in out and "in 4 other sentences" in out
    [focus] = json.loads(cli("explain", "--in", "a.md", "--word", TERM, "--format", "json", SUSPECT).out)
    assert focus["document"]["trusted"] + focus["document"]["suspect"] == 4
    assert focus["document"]["confidence"] < focus["alternatives"][1]["confidence"]
    run = cli("explain", "--in", "b.md", SUSPECT)
    assert run.status == 2 and "b.md" in run.err
