"""Tune the encoder of the method `deep`."""
