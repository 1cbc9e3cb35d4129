"""Measure a method and a model: on confusible sets, on planted slips, and on real ones."""
