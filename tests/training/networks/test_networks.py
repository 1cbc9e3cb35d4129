import shutil

import numpy as np
import pytest

torch = pytest.importorskip("torch", reason="needs the `train` extra")

from confusible._candidates.candidate import AGAIN, Candidate  # noqa: E402
from confusible._language import English  # noqa: E402
from confusible._model.container import open_container, write_container  # noqa: E402
from confusible._model.vocabulary import Vocabulary  # noqa: E402
from confusible._networks.fitted import Fitted  # noqa: E402
from confusible._networks.predictor import Predictor  # noqa: E402
from confusible._networks.tagger import TAGS  # noqa: E402
from confusible._tokens import tokenize  # noqa: E402
from lexicon.training.candidates.pairs import Kind  # noqa: E402
from lexicon.training.fits import network as fitting  # noqa: E402
from lexicon.training.networks import examples, learning, predictor, tagger  # noqa: E402
from lexicon.training.planting import planter as planting  # noqa: E402
from lexicon.training.text import sentences  # noqa: E402
from lexicon.training.text.corpus import Corpus  # noqa: E402
from tests.support import choices_in  # noqa: E402

SENTENCES = ["It is older than the hills.", "We ate and then we left.", "She is taller than me.", "And then it rained."]


@pytest.fixture
def corpus(monkeypatch):
    for module in (examples, learning, planting, sentences):
        monkeypatch.setattr(module, "ROWS", 2)
    for module in (predictor, tagger):
        for name in ("_WIDTH", "_STATE", "_HIDDEN"):
            monkeypatch.setattr(module, name, 16)
    for name in ("_MIXED", "_UPPER_STATE"):
        monkeypatch.setattr(tagger, name, 16)
    monkeypatch.setattr(learning, "_MATRIX_RATE", 0.05)
    monkeypatch.setattr(learning, "_CHECKPOINT_STEPS", 5)
    tokens = tokenize(SENTENCES * 30)
    return Corpus(tokens.words.texts, tokens.ids, tokens.shapes, {"docs-a.txt": len(tokens) - 1})


@pytest.fixture
def tiny(corpus):
    return examples.Examples(corpus, corpus.counts | {"": len(corpus.ids)}, {("then", "than"): Kind("confusible")}, 1)


def test_numpy_runs_the_predictor_that_pytorch_learned(tiny, tmp_path):
    predictor.export(predictor.train(tiny, tmp_path / "checkpoint", 60, seed=1), tiny, tmp_path / "weights")
    learned = Predictor(open_container(tmp_path / "weights"))
    assert np.argmax(learned.scores(choices_in("It is older then the hills.", "then", "than"))[0]) == 1
    assert np.argmax(learned.scores(choices_in("We ate and then we left.", "then", "than"))[0]) == 0


@pytest.fixture
def planter(corpus, tiny, tmp_path):
    """With a predictor in `tmp_path`, for the proofreader to read."""
    predictor.export(predictor.train(tiny, tmp_path / "predictor.pt", 10, seed=1), tiny, tmp_path / "predictor.weights")
    slips = [(("then",), ("than",), "confusible"), ((), ("is",), "missing-word")]
    slips += [(("the",), (), "extra-word"), ((AGAIN,), (), "extra-word")]
    return planting.Planter(corpus, Vocabulary.of(corpus.words), [Candidate(*one, -1.0) for one in slips], {}, 1)


def test_the_tagger_and_the_proofreader_learn_where_slips_were_planted(planter, tmp_path):
    tagger.train(planter, tmp_path, 150, seed=1)
    english = English(tmp_path)
    for text, word, tag in (
        ("She is taller then me.", "then", "swap"),
        ("It older than the hills.", "older", "missing"),
    ):
        tokens = tokenize([text])
        for odds in (english.tagger.odds(tokens), english.proofreader.odds_and_readings(tokens)[0]):
            place, best = np.unravel_index(odds.argmax(), odds.shape)
            assert (tokens.written(place), TAGS[best]) == (word, tag)


def test_numpy_runs_the_proofreader_as_pytorch_does(corpus, planter, tmp_path):
    torch.manual_seed(1)
    networks = tagger.Networks(planter, tmp_path / "predictor.weights")
    networks.proofreader.final.weight.data *= 20  # so that the scores differ
    tagger.export(networks, planter.vocabulary, tmp_path)
    tokens = tokenize([SENTENCES[0]])
    ids, shapes = corpus.ids[: len(tokens), None].astype(np.int64), tokens.shapes[:, None].astype(np.int64)
    scores = networks.scores(ids, shapes, [])[1].detach().numpy()[1:-1, 0]
    expected = scores[:, 1:] - scores[:, :1]
    found = English(tmp_path).proofreader.odds_and_readings(tokens)[0][1:-1, 1:]
    assert np.abs(found - expected).max() < 0.15 * expected.std(axis=0).mean() + 0.05


@pytest.mark.parametrize("has_a_proofreader", [True, False])
def test_a_tagger_goes_on_from_a_release_with_or_without_a_proofreader(planter, tmp_path, has_a_proofreader):
    tagger.train(planter, tmp_path, 150, seed=1)
    later, tokens = tmp_path / "later", tokenize(["She is taller then me."])
    later.mkdir()
    shutil.copy(tmp_path / "predictor.weights", later)
    if not has_a_proofreader:
        (tmp_path / "proofreader.weights").unlink()
    tagger.train(planter, later, 40, seed=2, earlier=tmp_path)  # these steps only measure the gradients
    assert English(later).tagger.odds(tokens) == pytest.approx(English(tmp_path).tagger.odds(tokens), abs=0.5)
    assert tokens.written(English(later).proofreader.odds_and_readings(tokens)[0].max(axis=1).argmax()) == "then"


def test_training_can_start_from_a_release_that_knew_other_words(corpus, tiny, tmp_path):
    # So few steps that there is plenty left to learn.
    predictor.export(predictor.train(tiny, tmp_path / "first", 10, seed=1), tiny, tmp_path / "earlier")
    counts = {word: count for word, count in corpus.counts.items() if word != "rained"} | {"": len(corpus.ids)}
    other = examples.Examples(corpus, counts, {("then", "than"): Kind("confusible")}, 2)
    choices, scores = choices_in("It is older then the hills.", "then", "than"), {}
    for name, steps in (("untouched", 0), ("later", 60)):
        network = predictor.train(other, tmp_path / f"{name}.pt", steps, 2, tmp_path / "earlier")
        predictor.export(network, other, tmp_path / name)
    for name in ("earlier", "untouched", "later"):
        scores[name] = Predictor(open_container(tmp_path / name)).scores(choices)[0]
    assert scores["untouched"] == pytest.approx(scores["earlier"], abs=0.1)
    assert np.diff(scores["later"]) > np.diff(scores["earlier"]) > 0


def test_training_resumes_exactly(tiny, tmp_path, monkeypatch):
    straight = predictor.train(tiny, tmp_path / "straight", 10, seed=1)
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        batch = tiny.batch
        patch.setattr(tiny, "batch", lambda number: batch(number) if number < 14 else 1 / 0)
        predictor.train(tiny, tmp_path / "stopped", 10, seed=1)
    assert torch.load(tmp_path / "stopped")["step"] == 5
    resumed = predictor.train(tiny, tmp_path / "stopped", 10, seed=1).state_dict()
    assert all(torch.equal(weight, resumed[name]) for name, weight in straight.state_dict().items())


def test_a_saved_function_finds_its_features_by_name(tmp_path):
    inputs = np.random.default_rng(1).normal(5, 3, (2_000, 2))
    wanted = torch.from_numpy(np.abs(inputs[:, 0] - 5) - inputs[:, 1]).float()

    def loss(scores, rows):
        return (scores - wanted[rows]).square().mean()

    parts = [
        fitting.fit_network(["bent", "straight"], inputs, loss, fitting.Plan((16, 8), 100, 0), seed) for seed in (1, 2)
    ]
    with write_container(tmp_path / "weights", "scorer") as writer:
        fitting.rescaled(fitting.mean_of(parts), 1, 2).save(writer, "both")
    features = {"straight": inputs[:, 1], "unused": inputs[:, 1], "bent": inputs[:, 0]}
    found = Fitted.load(open_container(tmp_path / "weights"), "both")(features)
    assert found == pytest.approx(1 + parts[0](features) + parts[1](features), abs=1e-3)
    assert np.abs((found - 1) / 2 - wanted.numpy()).mean() < 0.3
