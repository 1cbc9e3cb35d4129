"""The bundled neural networks, run in numpy."""
