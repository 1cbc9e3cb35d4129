import subprocess

import pytest

from confusible import Checker
from confusible._networks.encoder import files
from confusible._pipeline.engines import engine_for
from tests.support import COMMAND


@pytest.fixture(scope="session")
def encoder():
    """The real one, fetched by name into the hub's usual cache."""
    if not files.is_installed():
        pytest.skip("needs the `deep` extra")
    run = subprocess.run([*COMMAND, "model", "fetch"], capture_output=True, text=True)
    if run.returncode:
        pytest.skip(f"the encoder cannot be fetched: {run.stderr.strip().splitlines()[0]}")


@pytest.fixture(scope="session")
def deep(encoder):
    return Checker({"method": "deep"})


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("HF_HUB_CACHE", str(tmp_path / "hub"))
    engine_for.cache_clear()  # an earlier test's command may have loaded the encoder
    return tmp_path / "hub"
