"""Prose that a file holds as a value: the strings of JSON, YAML and TOML, attributes, and messages."""
