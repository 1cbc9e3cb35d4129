"""The shape of RoBERTa-base, and the names of its weights."""

LAYERS, HEADS, WIDTH = 12, 12, 768
FIRST_POSITION = 2
EPSILON = 1e-5  # of a layer norm
EMBEDDINGS = "roberta.embeddings"
# The adapter changes four matrices in each layer. Each is one or more of RoBERTa's, stacked.
MATRICES = {
    "asking": ("attention.self.query", "attention.self.key", "attention.self.value"),
    "mixing": ("attention.output.dense",),
    "widening": ("intermediate.dense",),
    "narrowing": ("output.dense",),
}


def layer_name(number: int) -> str:
    return f"roberta.encoder.layer.{number}"
