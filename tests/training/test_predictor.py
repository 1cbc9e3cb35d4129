import numpy as np
import pytest

torch = pytest.importorskip("torch", reason="needs the `train` extra")

from confusible._model.container import open_container  # noqa: E402
from confusible._scoring.predictor import Predictor  # noqa: E402
from confusible._tokens import tokenize  # noqa: E402
from lexicon.training import examples, predictor  # noqa: E402
from lexicon.training.corpus import Corpus  # noqa: E402
from tests.support import choices_in  # noqa: E402

SENTENCES = ["It is older than the hills.", "We ate and then we left.", "She is taller than me.", "And then it rained."]


@pytest.fixture
def tiny(monkeypatch):
    for module in (examples, predictor):
        monkeypatch.setattr(module, "ROWS", 2)
    for name in ("_WIDTH", "_STATE", "_HIDDEN"):
        monkeypatch.setattr(predictor, name, 16)
    monkeypatch.setattr(predictor, "_WARM_UP", 1)
    monkeypatch.setattr(predictor, "_MATRIX_RATE", 0.05)
    monkeypatch.setattr(predictor, "_CHECKPOINT_STEPS", 5)
    tokens = tokenize(SENTENCES * 30)
    corpus = Corpus(tokens.words.texts, tokens.ids, tokens.shapes, {"docs-a.txt": len(tokens) - 1})
    return examples.Examples(corpus, corpus.counts, {("then", "than"): "confusible"}, seed=1)


def test_numpy_runs_what_pytorch_learned(tiny, tmp_path):
    predictor.export(predictor.train(tiny, tmp_path / "checkpoint", 60, seed=1), tiny, tmp_path / "weights")
    learned = Predictor(open_container(tmp_path / "weights"))
    assert np.argmax(learned.scores(choices_in("It is older then the hills.", "then", "than"))[0]) == 1
    assert np.argmax(learned.scores(choices_in("We ate and then we left.", "then", "than"))[0]) == 0


def test_training_resumes_exactly(tiny, tmp_path, monkeypatch):
    straight = predictor.train(tiny, tmp_path / "straight", 10, seed=1)
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        batch = tiny.batch
        patch.setattr(tiny, "batch", lambda number: batch(number) if number < 14 else 1 / 0)
        predictor.train(tiny, tmp_path / "stopped", 10, seed=1)
    assert torch.load(tmp_path / "stopped")["step"] == 5
    resumed = predictor.train(tiny, tmp_path / "stopped", 10, seed=1).state_dict()
    assert all(torch.equal(weight, resumed[name]) for name, weight in straight.state_dict().items())
