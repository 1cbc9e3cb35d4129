"""How well a user's sets work: `python -m tests.benchmarks.own_sets TEXT_FILE... [--set ONE,OTHER]...`.

In edited prose with blank lines between its paragraphs, each use of a member is swapped for another member in turn.
A swap is missed unless the first suggestion undoes it. A finding at a member as it was written is false.
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # before numpy loads

import argparse
import random
import re
from pathlib import Path

from confusible import Checker

SETS = (
    "to,too,two their,there,they you,your were,where than,then form,from been,being country,county week,weak three,tree"
)


def suggested(checker, paragraphs):
    """The first suggestions, by paragraph and offset."""
    findings = checker.check("\n\n".join(paragraphs))
    return {(one.line // 2, one.column - 1): (one.text, one.suggestions[0]) for one in findings}


def measure(sets, paragraphs):
    """How many uses the members have, how many swaps are missed, and how many findings are false."""
    checker, chance = Checker({"sets": sets}), random.Random(0)
    rivals = {word: [other for other in members if other != word] for members in sets for word in members}
    member = re.compile(rf"(?<![\w'’-])(?:{'|'.join(map(re.escape, rivals))})(?![\w'’-])")
    swaps = [(use, chance.choice(rivals[use[0]])) for text in paragraphs for use in member.finditer(text)]
    found = suggested(checker, [use.string[: use.start()] + wrong + use.string[use.end() :] for use, wrong in swaps])
    missed = sum(found.get((at, use.start())) != (wrong, use[0]) for at, (use, wrong) in enumerate(swaps))
    false = sum(new in rivals.get(old, ()) for old, new in suggested(checker, paragraphs).values())
    return len(swaps), missed, false


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--set", action="append", metavar="ONE,OTHER", help=f"by default: {SETS}")
    given = parser.parse_args()
    for file in given.files:
        paragraphs = [" ".join(one.split()) for one in file.read_text(encoding="utf-8").strip().split("\n\n")]
        uses, missed, false = measure([one.split(",") for one in given.set or SETS.split()], paragraphs)
        share = max(uses, 1)
        print(f"{file.name}: {uses} uses, {missed} missed ({missed / share:.2%}), {false} false ({false / share:.2%})")
