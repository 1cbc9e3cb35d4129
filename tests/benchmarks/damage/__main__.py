"""Whether `fix` damages files, and how much prose it reaches: `python -m tests.benchmarks.damage FOLDER...`.

It works on copies. C needs gcc, and JavaScript needs Node and npm, which fetches acorn into build/.
"""

import argparse
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.damage.trial import with_every_word, with_slips
from tests.benchmarks.damage.views import VIEWS, Acorn
from tests.support import ROOT

FORMATS = {
    ".md": "markdown",
    ".rst": "rst",
    ".tex": "latex",
    ".py": "python",
    ".js": "javascript",
    ".c": "c",
    ".h": "c",
}
SIZES = range(1_000, 100_000)  # bytes


def acorn():
    folder = ROOT / "build" / "acorn"
    if not (folder / "node_modules" / "acorn").exists():
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "install", "--silent", "--prefix", folder, "acorn@8"], check=True)
    return Acorn(folder)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--most", type=int, default=100, help="files of each format, by a seeded draw")
    parser.add_argument("--only", nargs="+", default=list(dict.fromkeys(FORMATS.values())), help="formats")
    arguments = parser.parse_args()
    found = sorted(file for folder in arguments.folders for file in folder.rglob("*") if file.suffix in FORMATS)
    found = [file for file in found if file.is_file() and file.stat().st_size in SIZES]
    damaged = 0
    for format in arguments.only:
        if not (files := [file for file in found if FORMATS[file.suffix] == format]):
            continue
        files = random.Random(0).sample(files, min(arguments.most, len(files)))
        view = acorn() if format == "javascript" else VIEWS[format]
        with tempfile.TemporaryDirectory() as folder:
            slips = with_slips(files, format, view, Path(folder))
        for what, tally in [("slips fixed", slips), ("words reached", with_every_word(files, format, view))]:
            share = f"{tally.taken / max(tally.chances, 1):.1%} of {tally.chances:,} {what}"
            print(f"{format}: {tally.files} files, {len(tally.damage)} damaged, {share}", flush=True)
            for file, difference in tally.damage.items():
                print(f"  {file}: {difference}")
            damaged += len(tally.damage)
    return bool(damaged)


if __name__ == "__main__":
    sys.exit(main())
