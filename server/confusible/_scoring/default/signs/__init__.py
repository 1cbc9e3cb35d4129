"""All that the default method is told of English, beyond its lists of words. `sign.py` says what a sign is."""
