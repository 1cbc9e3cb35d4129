import pytest

pytest.importorskip("torch", reason="needs the `train` extra")

from confusible import ConfusibleError
from lexicon.training.materials import Materials
from lexicon.training.recipe import Recipe

NETWORKS = ("predictor.weights", "proofreader.weights", "tagger.weights")


@pytest.fixture
def recipe(tmp_path):
    (tmp_path / "data").mkdir()
    for name in NETWORKS:
        (tmp_path / "data" / name).write_text(name)
    return Recipe(Materials(*[tmp_path] * 6, tmp_path / "work"), tmp_path / "data", 0, 0, 1)


def test_measuring_takes_the_datas_networks_and_can_resume(recipe):
    recipe.take_networks()
    recipe.take_networks()
    assert {path.name: path.read_text() for path in recipe.materials.work.iterdir()} == {one: one for one in NETWORKS}


def test_measuring_never_overwrites_a_network_that_was_trained(recipe):
    recipe.materials.work.mkdir()
    (recipe.materials.work / "tagger.weights").write_text("hours of work")
    with pytest.raises(ConfusibleError, match="from another run"):
        recipe.measure()
    assert [path.read_text() for path in recipe.materials.work.iterdir()] == ["hours of work"]


def test_measuring_names_what_the_data_lacks(recipe):
    (recipe.output / "tagger.weights").unlink()
    with pytest.raises(ConfusibleError, match=r"there is no .*tagger\.weights"):
        recipe.measure()
