"""Token counts: build, compact, load, count."""
