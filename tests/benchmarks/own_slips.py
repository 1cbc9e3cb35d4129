"""Whether a model of a text hides that text's slips: `python -m tests.benchmarks.own_slips SLIPS.jsonl [TEXT_FILE...]`.

It builds a model of the labelled sentences and the other text, as a team would of its docs, and checks those sentences.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from confusible._checking.loading import load_engine
from confusible._evaluation.labelled import read_samples
from confusible._evaluation.slips import outcomes
from confusible._settings.values import ModelFile, Origin, Settings
from tests.support import COMMAND


def main(labelled, others, folder):
    [sample] = read_samples([labelled])
    (folder / "docs.md").write_text("\n\n".join(row.text for row in sample.rows), encoding="utf-8")
    subprocess.run([*COMMAND, "model", "build", folder / "docs.md", *others, "-o", folder / "full"], check=True)
    subprocess.run([*COMMAND, "model", "compact", folder / "full", "-o", folder / "compact"], check=True)
    for name in ("", "full", "compact"):
        engine, _ = load_engine(Settings(models=(ModelFile(folder / name, Origin(None)),) if name else ()))
        found = list(outcomes(engine, sample))
        fixed = sum(bool(one.kind) for one in found)
        print(f"{name or 'no'} model: {fixed} slips fixed, and {len(found) - fixed} other findings")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), sys.argv[2:], Path(scratch))
