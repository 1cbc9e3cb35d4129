"""Stage 2: the corpus and the labelled text."""
