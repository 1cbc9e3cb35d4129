"""Stage 3: what may be written for what, and how often."""
