"""Text -> findings. `checker` is the public face; the rest serves it."""
