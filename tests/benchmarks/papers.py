"""The three tables of docs/methods.md: `python -m tests.benchmarks.papers FULL_MODEL CLEAN_FILE...`.

The figures rest on these choices, which the papers leave open:

- If every alternative has a window that scores zero, the one with the fewest wins, and then the best product of its
  other windows. A window that leaves the sentence is not counted.
- Above order 3, each level weighs 437/138 times the last.
- `ib1` compares words by value difference and weights features by gain ratio. With plain overlap, four features give
  at most 16 distances, so the whole corpus would vote.
"""

import sys

from confusible._cli.main import main
from confusible._scoring.published.bigram_trigram import BigramTrigram
from confusible._settings.schema import DISCOUNTS

PUBLISHED = ["then,than", "its,it's", "your,you're", "their,there,they're", "refugees,effect"]
MERGED = ["your,you're", "their,there,they're", "maybe,may be", "into,in to", "everyday,every day", "apart,a part"]


def evaluate(title, *arguments, sets=()):
    print(f"\n{title}", flush=True)
    assert main(["evaluate", *arguments, *(f"--set={one}" for one in sets), *sys.argv[2:]]) == 0


if __name__ == "__main__":
    full = ["--model", sys.argv[1], "--no-bundled-model"]
    evaluate("Sets, full model", "sets", *full, sets=PUBLISHED)
    evaluate("Sets, bundled model", "sets", "--method=combined", sets=PUBLISHED)
    for discount in DISCOUNTS:
        evaluate(
            f"Discount {discount}", "sets", *full, "--method=synchronous-backoff", f"--discount={discount}", sets=MERGED
        )
    evaluate("Planted, bundled model", "planted", "--method=combined")
    for BigramTrigram.tests_own_score in (False, True):
        reading = "word's own" if BigramTrigram.tests_own_score else "stem's"
        evaluate(f"Planted, full model, testing the {reading} score", "planted", *full[:2], "--method=bigram-trigram")
