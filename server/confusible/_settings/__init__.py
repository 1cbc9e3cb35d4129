"""Settings: their schema, the files and layers that they come from, and edits to those files."""
