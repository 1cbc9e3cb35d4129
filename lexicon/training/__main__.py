"""Make the English data from a folder of text. Run it again to resume: finished steps are kept in the work folder."""

import os

os.environ.setdefault("OMP_NUM_THREADS", "1")  # before numpy and PyTorch load; the recipe runs its own threads

import argparse
import logging
import sys
from pathlib import Path

from confusible import ConfusibleError

from .recipe import Recipe


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lexicon.training", description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .txt.xz files, a paragraph a line")
    parser.add_argument("--slips", type=Path, required=True, help="a folder of slips-*.jsonl and clean-*.txt")
    parser.add_argument("--scowl", type=Path, default=Path("/usr/share/dict/scowl"), help="SCOWL's word lists")
    parser.add_argument("--work", type=Path, default=Path("build/training"), help="for steps and checkpoints")
    parser.add_argument("--output", type=Path, default=Path(__file__).parents[1] / "confusible_en")
    parser.add_argument("--steps", type=int, default=9_600, help="of the predictor's training")
    parser.add_argument("--seed", type=int, default=1)
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s", datefmt="%H:%M:%S")
    try:
        Recipe(**vars(parser.parse_args())).run()
    except ConfusibleError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
