"""The method `deep` beside the default and Harper, in one run: `python -m tests.benchmarks.deep [TEXT_FILE...]`.

It needs the extras `bench` and `deep`, and `confusible model fetch`. The text is as for `speed.py`.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from confusible._language import english
from confusible._networks.encoder.encoder import load_encoder
from confusible._networks.encoder.layout import LAYERS, WIDTH
from tests.benchmarks.speed import HARPER, first_words, keystrokes, paragraphs_of, settled
from tests.lsp.client import Client
from tests.support import COMMAND

ROUNDS, KEYS, PIECES = 3, 560, 26


def seconds_and_megabytes(command):
    start, process = time.perf_counter(), subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1)
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def checking(file):
    commands = {name: [*COMMAND, "check", "--method", name, file] for name in ("deep", "combined")}
    commands["Harper"] = [sys.executable, "-c", HARPER, file]
    rounds = [{name: seconds_and_megabytes(command) for name, command in commands.items()} for _ in range(ROUNDS)]
    for name in commands:
        took, size = (statistics.median(one[name][at] for one in rounds) for at in (0, 1))
        ratio = statistics.median(one["Harper"][0] / one[name][0] for one in rounds)
        print(f"{name}: {took:.1f} s, {ratio:.1f} times Harper's speed; its largest process has {size:.0f} MB")


def typing(text):
    """The two servers take turns."""
    clients = [Client(), Client()]
    for client, method in zip(clients, ("deep", "combined"), strict=True):
        client.initialize(options={"method": method})
        settled(client, "untitled:a", text)
    turns = zip(*(keystrokes(client, "untitled:a", text, KEYS) for client in clients), strict=True)
    deep, default = (1000 * np.percentile(times, [50, 95]) for times in zip(*turns, strict=True))
    for name, ours, theirs in zip(("median", "p95"), deep, default, strict=True):
        print(f"keystroke, {name}: {ours:.0f} ms, and {theirs:.0f} with the default: {ours / theirs:.1f} times")
    for client in clients:
        client.close()


def runtimes():
    """numpy gets only the matrix products, and many windows at a time, so its time is a lower bound."""
    encoder, random = load_encoder(english().adapter), np.random.default_rng(1)
    matrices = [random.random((WIDTH, 12 * WIDTH), np.float32) for _ in range(LAYERS)]
    windows = random.standard_normal((20, PIECES, WIDTH), np.float32)
    start = time.perf_counter()
    for window in windows:
        encoder._graph(window)
    middle = time.perf_counter()
    for matrix in matrices:
        windows.reshape(-1, WIDTH) @ matrix
    print(f"on one core, onnxruntime is {(time.perf_counter() - middle) / (middle - start):.1f} times as fast as numpy")


if __name__ == "__main__":
    paragraphs = paragraphs_of(sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "large.md").write_text(first_words(paragraphs, 100_000), encoding="utf-8")
        checking(Path(folder, "large.md"))
    typing(first_words(paragraphs, 10_000))
    runtimes()
