"""The memory that odd text takes, beside prose: `python -m tests.benchmarks.odd_text [TIMES]`.

Each text is checked as Markdown in a new process, once at its own size and once at TIMES that (3 by default).
"""

import random
import subprocess
import sys

from tests.support import ROOT

CHARACTERS = 300_000
SMALL_WORDS = ["a", "an", "the", "of", "to", "in", "on", "is", "it", "at", "as", "be", "by", "we", "he", "or", "so"]
MEASURE = """
import os, resource, sys, time
os.environ["OPENBLAS_NUM_THREADS"] = "1"
from confusible import Checker
Checker().check(sys.stdin.buffer.read().decode(), "markdown")
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(peak / (1e6 if sys.platform == "darwin" else 1e3), time.process_time())
"""


def prose(size):
    """The manual, with its paragraphs numbered so that no two are alike."""
    paragraphs = "\n\n".join(page.read_text("utf-8") for page in sorted(ROOT.glob("docs/*.md"))).split("\n\n")
    plain = [one for one in paragraphs if one[:1].isalpha() and "```" not in one]
    return "\n\n".join(f"Part {at}. {plain[at % len(plain)]}" for at in range(size // 50))[:size]


def small_words(size, in_a_sentence=None):
    words = random.Random(1).choices(SMALL_WORDS, k=size // 2)
    step = in_a_sentence or len(words)
    return ".\n\n".join(" ".join(words[at : at + step]) for at in range(0, len(words), step))[:size]


TEXTS = {
    "prose": prose,
    '"[a " again and again': lambda size: "[a " * (size // 3),
    "small words with no end": small_words,
    "small words in sentences": lambda size: small_words(size, 20),
}


def measured(text):
    run = subprocess.run([sys.executable, "-c", MEASURE], input=text.encode(), capture_output=True, check=True)
    return tuple(map(float, run.stdout.split()))


if __name__ == "__main__":
    times, usual = int(sys.argv[1]) if sys.argv[1:] else 3, None
    for name, make in TEXTS.items():
        (megabytes, seconds), (larger, _) = measured(make(CHARACTERS)), measured(make(times * CHARACTERS))
        usual = usual or megabytes
        print(
            f"{name}: {megabytes:.0f} MB ({megabytes / usual:.1f} of prose), {seconds:.1f} s of processor time.",
            end=" ",
        )
        print(f"{times} times the text: {larger / megabytes:.2f} times the memory", flush=True)
