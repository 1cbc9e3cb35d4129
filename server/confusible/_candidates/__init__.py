"""What else the writer may have meant: confusible sets, neighbours in the lexicon, splits and joins."""
