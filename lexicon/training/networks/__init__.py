"""Stage 5: the predictor, the tagger, the proofreader, and the weights of their evidence."""
