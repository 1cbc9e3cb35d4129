"""Make the English data from a folder of text. Run it again to resume: finished steps are kept in the work folder."""

import os

os.environ.setdefault("OMP_NUM_THREADS", "1")  # before numpy and PyTorch load; the recipe runs its own threads

import argparse
import logging
import sys
from pathlib import Path

from confusible import ConfusibleError

from .materials import Materials
from .recipe import Recipe


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lexicon.training", description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of .txt or .txt.xz files, a paragraph a line")
    parser.add_argument(
        "--slips", type=Path, required=True, help="a folder of labelled slips and clean prose: see docs/training.md"
    )
    parser.add_argument("--lessons", type=Path, required=True, help="a .jsonl file of more real slips, to learn from")
    parser.add_argument("--projects", type=Path, required=True, help="a folder with a folder for each real project")
    parser.add_argument("--labels", type=Path, required=True, help="a .tsv file of judged findings in those projects")
    parser.add_argument("--scowl", type=Path, default=Path("/usr/share/dict/scowl"), help="SCOWL's word lists")
    parser.add_argument("--work", type=Path, default=Path("build/training"), help="for steps and checkpoints")
    parser.add_argument("--output", type=Path, default=Path(__file__).parents[1] / "confusible_en")
    parser.add_argument("--steps", type=int, default=12_000, help="of the predictor's training")
    parser.add_argument("--tagger-steps", type=int, default=14_000, help="of the tagger's and the proofreader's")
    parser.add_argument("--encoder-steps", type=int, default=Recipe.encoder_steps, help="of the adapter's tuning")
    parser.add_argument(
        "--start-from",
        type=Path,
        help="a folder of earlier data, whose networks are trained further. With 0 steps, one is kept",
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--measure", action="store_true", help="only write new figures for the data in --output")
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s", datefmt="%H:%M:%S")
    given = parser.parse_args()
    materials = Materials(
        given.corpus, given.lessons, given.slips, given.projects, given.labels, given.scowl, given.work
    )
    recipe = Recipe(
        materials, given.output, given.steps, given.tagger_steps, given.seed, given.start_from, given.encoder_steps
    )
    try:
        (recipe.measure if given.measure else recipe.run)()
    except ConfusibleError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
