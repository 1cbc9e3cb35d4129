"""Regressions and small networks over named features, which several stages fit."""
