from unittest.mock import Mock

import pytest

pytest.importorskip("torch", reason="needs the `train` extra")

from lexicon.training import recipe


@pytest.mark.parametrize("has_one", [True, False])
def test_tuning_starts_from_the_earlier_adapter_if_that_data_has_one(tmp_path, monkeypatch, has_one):
    adapter = tmp_path / "adapter.weights"
    if has_one:
        adapter.touch()
    for name in ("tuned_adapter", "English", "Recipe._planter"):
        monkeypatch.setattr(f"{recipe.__name__}.{name}", Mock())
    recipe.Recipe(Mock(work=tmp_path / "work"), tmp_path / "output", 0, 0, 1, tmp_path).tune_encoder()
    assert recipe.tuned_adapter.call_args.args[-1] == (adapter if has_one else None)
