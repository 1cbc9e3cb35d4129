"""Stage 4: slips that are made on purpose, to learn from."""
