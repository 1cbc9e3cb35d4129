"""Typing in code beside typing in prose, in one run: `python -m tests.benchmarks.source [SOURCE_FILE...]`.

Each file is repeated until it is long enough. Without any, the file is Python's own argparse.py.
The keys go into lines that begin with `return`, so most of them leave a syntax error.
"""

import argparse
import sys
from pathlib import Path

from confusible._prose.formats import format_of_path
from tests.benchmarks.speed import first_words, latency, paragraphs_of

LINES = 2_600
KEYS = 280


def main(files):
    prose = latency(first_words(paragraphs_of([]), 10_000), count=KEYS)
    print(f"keystroke p95 in prose: {1000 * prose:.1f} ms")
    for file in files:
        text = file.read_text(encoding="utf-8")
        text *= -(-LINES // text.count("\n"))
        code = latency(text, format_of_path(file), KEYS, after=r"\s*return ")
        print(f"{file.name}, {len(text.splitlines()):,} lines: {1000 * code:.1f} ms, {code / prose:.1f} times")


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:] or [argparse.__file__]])
