"""A team's own sets, and its own model."""

import math

import pytest

from confusible import Checker, ConfusibleError
from confusible._checking.loading import load_engine
from confusible._model.prune import write_compact
from confusible._scoring.default import combined
from confusible._settings.layer import Layer
from confusible._settings.values import Settings
from tests.support import OTHER_SLIP, SLIP, build, fixes


def test_a_set_needs_no_training():
    checker = Checker({"sets": [{"words": ["kitchen", "chicken"], "note": "Not the bird."}]})
    [finding] = checker.check("the chicken sink")
    assert finding.message == 'Did you mean "kitchen" instead of "chicken"? Not the bird.'
    assert checker.check("We had roast chicken in the kitchen. The chicken is in the kitchen.") == []


def test_a_set_can_always_be_shown_for_review():
    checker = Checker({"sets": [{"words": ["kubectl", "kubelet"], "sensitivity": "always"}]})
    first, second = checker.check("Run kubelet get pods. Then run kubectl describe on one.")
    assert fixes([first, second]) == [("kubelet", "kubectl"), ("kubectl", "kubelet")]
    assert first.message == 'Check that you mean "kubelet", and not "kubectl".'


def test_a_slip_beside_it_does_not_hide_a_word_that_is_always_shown(checker):
    text, always = "They want buy a house.", {"words": ["want", "wish"], "sensitivity": "always"}
    assert [one.rule for one in checker.check(text)] == ["missing-word"]
    assert ("want", "wish") in fixes(Checker({"sets": [always]}).check(text))


def test_fix_leaves_a_word_that_is_only_shown_for_review(cli, tmp_path):
    (tmp_path / "confusible.toml").write_text('sets = [{words = ["kubectl", "kubelet"], sensitivity = "always"}]')
    (tmp_path / "a.md").write_text(f"Run kubectl get pods. {SLIP}")
    cli("fix", "--yes", "a.md")
    assert (tmp_path / "a.md").read_text() == f"Run kubectl get pods. {SLIP.replace('then', 'than')}"


def test_a_sets_sensitivity_is_its_own():
    text = "The big dog ran. A large deal of time went by. It is a large mistake. My large brother is a big number."

    def found(level):
        return len(Checker({"sets": [{"words": ["big", "large"], "sensitivity": level}]}).check(text))

    assert found("low") < found("high") < found("always") == 5


def test_a_preferred_word_is_always_offered_and_never_flagged():
    checker = Checker({"sets": [{"words": ["whitelist", "allowlist", "white list"], "prefer": "allowlist"}]})
    findings = checker.check("Whitelist it. The allowlist is not a white list.")
    assert fixes(findings) == [("Whitelist", "Allowlist"), ("white list", "allowlist")]
    assert findings[0].message == 'Write "Allowlist" instead of "Whitelist" here.'
    with pytest.raises(ConfusibleError, match="`prefer` must be one of the set's words"):
        Checker({"sets": [{"words": ["whitelist", "allowlist"], "prefer": "passlist"}]})


@pytest.mark.parametrize(
    ("options", "warns"), [({}, True), ({"prefer": "customize"}, False), ({"sensitivity": "always"}, False)]
)
def test_a_member_that_cannot_be_judged_gets_a_warning_that_says_what_to_do(tmp_path, options, warns):
    layer = Layer({"sets": [{"words": ["customize", "kustomyze"], **options}]}, tmp_path)
    messages = [problem.message for problem in load_engine(layer.applied(Settings(), None))[1]]
    assert ['sensitivity = "always"' in message and "`prefer`" in message for message in messages] == [True] * warns


def test_a_rare_word_works_beside_a_common_one(tmp_path):
    sets = {"sets": [["a lot", "allot"]]}
    assert load_engine(Layer(sets, tmp_path).applied(Settings(), None))[1] == []
    assert fixes(Checker(sets).check("We learned allot from that trip.")) == [("allot", "a lot")]
    assert Checker(sets).check("They will allot ten minutes to each speaker.") == []


def test_a_set_of_rare_words_gets_one_warning(tmp_path):
    layer = Layer({"sets": [["gambol", "gimbal", "gumboil"]]}, tmp_path)
    assert len(load_engine(layer.applied(Settings(), None))[1]) == 1


@pytest.fixture(params=["full", "compact"])
def with_model(request, tmp_path):
    def checker(sentences):
        model = build(tmp_path / "full", sentences)
        write_compact(model, tmp_path / "compact", (1, 1, 1, 1))
        return Checker({"models": [str(tmp_path / request.param)]})

    return checker


def test_a_sentence_does_not_vouch_for_itself_however_often_it_is_copied(checker, with_model):
    slips = [SLIP, OTHER_SLIP, "You will recieve an answer soon.", "We want be sure that the file is saved."]
    text = " ".join(slips)
    assert fixes(with_model(slips * 8).check(text)) == fixes(checker.check(text)) and len(checker.check(text)) == 4


def test_a_teams_jargon_is_left_alone(checker, with_model):
    text = "You will recieve an answer soon."
    uses = ["Call recieve once a day.", "The recieve step is slow.", "We run recieve last.", "Nobody likes recieve."]
    assert checker.check(text) and not with_model(uses).check(text)


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("We went too the shop to buy some milk.", "too", "to"),
        ("She wants two learn how to swim.", "two", "to"),
        ("I can tell your that your seat is booked.", "your", "you"),
    ],
)
def test_a_small_word_elsewhere_in_the_sentence_excuses_nothing(text, wrong, right):
    checker = Checker({"sets": [["to", "too", "two"], ["you", "your"]]})
    assert fixes(checker.check(text)) == [(wrong, right)]


def test_a_set_never_weakens_a_built_in_pair(checker):
    text = "If you loose the key, you lose the car, and the dog wagged it's tail because it's glad."
    with_sets = Checker({"sets": [{"words": ["loose", "lose"], "note": "One o."}, ["its", "it's"]]}).check(text)
    assert fixes(with_sets) == fixes(checker.check(text)) == [("loose", "lose"), ("it's", "its")]
    assert with_sets[0].message.endswith("One o.") and with_sets[0].suggestions.count("lose") == 1


def test_rereading_moves_a_close_case_either_way(monkeypatch):
    def confidences():
        checker = Checker({"sets": [["tree", "three"], ["you", "your"]], "sensitivity": "high"})
        texts = ("The tree entries are sorted by name.", "A warm coat will keep your dry and happy.")
        return [max((one.confidence for one in checker.check(text)), default=0) for text in texts]

    right, wrong = confidences()
    monkeypatch.setattr(combined, "_WORTH_REREADING_IF_OWN", math.inf)
    right_at_first, wrong_at_first = confidences()
    assert right < right_at_first and wrong > wrong_at_first


FRENCH = [
    "Voici un exemple de la commande que nous utilisons pour les tests.",
    "Le premier exemple est dans le dossier des sources.",
    "Dans cet exemple la liste est vide et le programme se termine.",
    "Pour un autre exemple de la syntaxe, il faut lire le guide.",
    "Il a mis son pain sur la table et il est sale, car tout le monde mange.",
]


def test_a_teams_translations_do_not_count_as_english(checker, with_model):
    team, typo = (
        with_model([*FRENCH * 3, "The guide is in the folder of the docs."]),
        "See the next exemple for details.",
    )
    assert fixes(team.check(typo)) == fixes(checker.check(typo)) == [("exemple", "example")]
    assert team.check("\n\n".join([*FRENCH, "Il est dans la form the la liste et le dossier."])) == []


def test_a_teams_sets_still_apply_to_its_translations(tmp_path):
    build(tmp_path / "own.model", FRENCH * 3)
    settings = {
        "models": [str(tmp_path / "own.model")],
        "sets": [{"words": ["dossier", "répertoire"], "prefer": "répertoire"}],
    }
    assert fixes(Checker(settings).check(FRENCH[1])) == [("dossier", "répertoire")]
