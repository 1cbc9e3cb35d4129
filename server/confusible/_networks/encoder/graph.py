"""RoBERTa's layers for onnxruntime, with the adapter added in, and each matrix rounded to bytes."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import onnxruntime
from onnx import TensorProto, helper, numpy_helper

from confusible._arrays import Floats
from confusible._networks.encoder.layout import EMBEDDINGS, EPSILON, HEADS, LAYERS, MATRICES, WIDTH, layer_name

Read = Callable[[str], Floats]  # one of RoBERTa's arrays, by name

_LARGEST = 63  # of a rounded weight. With more, the sums overflow on processors that lack VNNI
_RUNTIME = "com.microsoft"


class Graph:
    """It takes one window's embeddings. Nothing else is in a run, so nothing else can change its result."""

    def __init__(self, read: Read, adapter: Mapping[str, Any]) -> None:
        self._read, self._adapter = read, adapter
        self._nodes: list[Any] = []
        self._arrays: dict[str, Any] = {}
        states = self._normal("embeddings", EMBEDDINGS)
        for layer in range(LAYERS):
            asked = self._node("Split", self._product(states, layer, "asking"), outputs=3, axis=-1).split()
            heard = self._node("MultiHeadAttention", *asked, domain=_RUNTIME, num_heads=HEADS)
            mixed = self._node("Add", self._product(heard, layer, "mixing"), states)
            states = self._normal(mixed, f"{layer_name(layer)}.attention.output")
            wide = self._node("Gelu", self._product(states, layer, "widening"), domain=_RUNTIME)
            thought = self._node("Add", self._product(wide, layer, "narrowing"), states)
            states = self._normal(thought, f"{layer_name(layer)}.output")
        self._session = self._open(states)
        self._nodes, self._arrays = [], {}
        del self._read

    def __call__(self, embeddings: Floats) -> Floats:
        """[piece, unit] -> the same. Several threads may call it at once."""
        return np.asarray(self._session.run(None, {"embeddings": embeddings[None]})[0][0])

    def _node(self, kind: str, *inputs: str | np.ndarray, outputs: int = 1, **attributes: Any) -> str:
        name, names = f"{kind}.{len(self._nodes)}", []
        for at, given in enumerate(inputs):
            names.append(given if isinstance(given, str) else f"{name}.input.{at}")
            if not isinstance(given, str):
                self._arrays[names[-1]] = np.ascontiguousarray(given)
        results = [f"{name}.{at}" for at in range(outputs)]
        self._nodes.append(helper.make_node(kind, names, results, **attributes))
        return " ".join(results)

    def _normal(self, states: str, name: str) -> str:
        weight, bias = (self._read(f"{name}.LayerNorm.{part}") for part in ("weight", "bias"))
        return self._node("LayerNormalization", states, weight, bias, epsilon=EPSILON)

    def _product(self, inputs: str, layer: int, name: str) -> str:
        """A few units and a few pieces are far larger than the rest, so each gets a scale before it is rounded."""
        parts, own = [f"{layer_name(layer)}.{part}" for part in MATRICES[name]], f"layers.{layer}.{name}"
        down, up = (self._adapter[f"{own}.{side}"] * self._adapter[f"{own}.{side}.scale"] for side in ("down", "up"))
        evened, matrix = self._adapter[f"{own}.evened"], up.T @ down
        for rows, part in zip(np.split(matrix, len(parts)), parts, strict=True):
            rows += self._read(f"{part}.weight")
        matrix /= evened
        scales = np.maximum(matrix.max(axis=1), -matrix.min(axis=1)) / _LARGEST
        matrix /= scales[:, None]
        rounded = np.rint(matrix, out=matrix).astype(np.int8).T

        inputs = self._node("Mul", inputs, evened)
        largest = self._node("ReduceMax", self._node("Abs", inputs), axes=[-1])
        sums = self._node("DynamicQuantizeMatMul", self._node("Div", inputs, largest), rounded, scales, domain=_RUNTIME)
        return self._node(
            "Add", self._node("Mul", sums, largest), np.concatenate([self._read(f"{one}.bias") for one in parts])
        )

    def _open(self, result: str) -> Any:
        inputs, outputs = (
            [helper.make_tensor_value_info(name, TensorProto.FLOAT, [1, "pieces", WIDTH])]
            for name in ("embeddings", result)
        )
        weights = [numpy_helper.from_array(self._arrays.pop(name), name) for name in list(self._arrays)]
        versions = [helper.make_opsetid("", 17), helper.make_opsetid(_RUNTIME, 1)]
        model = helper.make_model(
            helper.make_graph(self._nodes, "roberta", inputs, outputs, weights), opset_imports=versions, ir_version=8
        )
        del weights
        data = model.SerializeToString()
        del model
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.log_severity_level = 1, 3
        onnxruntime.disable_telemetry_events()
        return onnxruntime.InferenceSession(data, options, providers=["CPUExecutionProvider"])
