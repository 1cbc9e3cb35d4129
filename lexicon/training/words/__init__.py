"""Stage 1: the lexicon, and what is known of each word."""
