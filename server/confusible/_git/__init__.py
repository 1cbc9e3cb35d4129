"""What git knows of a file: its repository, whether it is ignored, its attributes, and what has changed in it."""
