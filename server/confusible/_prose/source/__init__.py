"""Source code -> where its comments, docstrings and strings are, and what in a comment is prose."""
