"""Which files are checked, and why each of the others is not."""
