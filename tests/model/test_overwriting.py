"""A model that is open outlives its file. Each case has a process of its own, as a failure is a SIGBUS."""

import subprocess
import sys

import pytest

from tests.support import build

SCRIPT = """
import pathlib, sys
from confusible._model import container, stack
container._LARGEST_IN_MEMORY = int(sys.argv[1])
path = pathlib.Path("team.model")
with container.for_a_long_run():
    model = stack.open_model(path)
path.write_bytes(b"")
print(stack.Stack([model]).count([("red", "kite")]))
"""


@pytest.mark.parametrize("largest_in_memory", [0, 1 << 20])
def test_it_counts_on_after_its_file_is_emptied(tmp_path, largest_in_memory):
    build(tmp_path / "team.model", ["The red kite flew."] * 2_000)
    run = subprocess.run([sys.executable, "-c", SCRIPT, str(largest_in_memory)], cwd=tmp_path, capture_output=True)
    assert (run.returncode, run.stdout.strip()) == (0, b"[2000]"), run.stderr
