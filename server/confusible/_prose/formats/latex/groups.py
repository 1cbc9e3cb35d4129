"""Patterns for what stands in LaTeX's braces and brackets."""

BRACED = r"\{(?>(?:[^{}]|\{(?>(?:[^{}]|\{[^{}]{0,500}+\}){0,500})\}){0,2000})\}"
OPTIONS = r"(?:\[(?>(?:[^\[\]\n]|\[[^\[\]\n]{0,100}+\]){0,500})\])?"
_UNBRACED = r"[^{}\n]++|\n(?![ \t]*\n)"
# Braces within one paragraph.
ARGUMENT = rf"\{{(?>(?:{_UNBRACED}|\{{(?>(?:{_UNBRACED}|\{{[^{{}}\n]*+\}})*)\}})*)\}}"
