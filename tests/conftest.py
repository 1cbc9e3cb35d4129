import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import io
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from confusible import Checker
from confusible._cli.main import main
from confusible._cli.terminal import Progress

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """Keep the real user's config out of every test."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("XDG_CONFIG_HOME", str(folder))
    return folder


@pytest.fixture(scope="session")
def checker():
    return Checker()


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(tmp_path, monkeypatch, capsysbinary):
    """Runs the command in this process, in the test's own folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Progress, "show", lambda *given: None)  # or a busy machine adds lines to standard error

    def run(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode()), "utf-8"))
        status = main(list(map(str, arguments)))
        return Run(status, *(stream.decode(errors="surrogateescape") for stream in capsysbinary.readouterr()))

    return run
