"""The networks' LSTMs in numpy, beside int8 under onnxruntime: `python -m tests.benchmarks.runtimes`.

It needs `pip install onnx onnxruntime`. Both read the same sentences of random words, on one core.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import random
import tempfile
import time
from pathlib import Path

import numpy as np
import onnx
import onnxruntime
from onnx import TensorProto, helper, numpy_helper
from onnxruntime.quantization import QuantType, quantize_dynamic

from confusible._language import ENGLISH
from confusible._model.container import open_container
from confusible._networks.readers import Readers
from confusible._networks.weights import rows
from confusible._tokens import EDGE_ID, tokenize

BATCHES, SENTENCES, WORDS = 8, 192, 20


def session_for(weights, folder):
    def gates(array):  # ONNX has input, output, forget, cell
        return array.reshape(4, -1, *array.shape[1:])[[0, 3, 1, 2]].reshape(array.shape)

    sides = ("left", "right")
    arrays = {part: np.stack([gates(rows(weights, f"{side}.{part}")) for side in sides]) for part in ("input", "state")}
    bias = np.stack([gates(weights.arrays[f"{side}.bias"]) for side in sides])
    arrays["bias"] = np.hstack([bias, np.zeros_like(bias)])
    size = arrays["state"].shape[2]
    node = helper.make_node("LSTM", ["x", *arrays], ["y"], direction="bidirectional", hidden_size=size)
    ends = [[helper.make_tensor_value_info(name, TensorProto.FLOAT, None)] for name in "xy"]
    graph = helper.make_graph([node], "readers", *ends, [numpy_helper.from_array(*one[::-1]) for one in arrays.items()])
    onnx.save(helper.make_model(graph, opset_imports=[helper.make_opsetid("", 17)], ir_version=8), folder / "float")
    quantize_dynamic(folder / "float", folder / "int8", weight_type=QuantType.QInt8)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    return onnxruntime.InferenceSession(folder / "int8", options)


def seconds(work):
    def once():
        start = time.process_time()
        work()
        return time.process_time() - start

    return min(once() for _ in range(5))


def measure(name, layer, folder):
    weights, chance = open_container(ENGLISH / f"{name}.weights"), random.Random(1)
    readers, session = Readers(weights, layer), session_for(weights, folder)
    words = chance.sample([word for word in readers.vocabulary.words() if word.isalpha()], 3_000)
    tokens = tokenize([" ".join(chance.choices(words, k=WORDS)) for _ in range(BATCHES * SENTENCES)])
    edges = np.flatnonzero(tokens.ids == EDGE_ID)
    firsts, lasts = edges[:-1] + 1, edges[1:] - 1  # only the far ends are asked for, so the next layer costs little
    inputs = rows(weights, "inputs")[np.random.default_rng(1).integers(3_000, size=(BATCHES, WORDS + 1, SENTENCES))]
    ours = seconds(lambda: readers.read(tokens, firsts, lasts, firsts))
    theirs = seconds(lambda: [session.run(None, {"x": batch}) for batch in inputs])
    together, alone = (session.run(None, {"x": inputs[0, :, :count]})[0][:, :, 0] for count in (SENTENCES, 1))
    print(f"{name}: onnxruntime is {ours / theirs:.1f} times as fast", end="; ")
    print(f"the rest of a batch moves its states by up to {np.abs(together - alone).max():.3f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for network in (("tagger", "hidden"), ("predictor", "gated")):
            measure(*network, Path(scratch))
