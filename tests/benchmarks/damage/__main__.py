"""Whether `fix` damages files, and how much prose it reaches.

    python -m tests.benchmarks.damage --markup FOLDER... --code FOLDER... --data FOLDER...

It draws up to 100 files of each format, of 1 to 100 kB (up to 1 MB for data), and changes copies of them in two ways.
First it plants slips everywhere, in code, strings and names too, and runs `fix --yes`. Then it changes every word that
is open to a fix, which is the worst that any model could do. A file is damaged if, after either, a parser that
Confusible does not use sees a change in anything but prose. "Reached" is the share of plain lower-case words in that
parser's prose that were open to a fix. In source code that prose is all comments and docstrings but doctests, so it
includes commented-out code.

Literals and the source text of translations must come through both unchanged. A third trial changes each of their
words, as a person may, and there the other parser must see just that change. In a value, each changed word gets an
apostrophe, to test its escapes.

For the table in docs/architecture.md, the markup is from public documentation and textbooks. The code is from
Debian 12's Python 3.11 library and C and C++ headers, and from npm. The catalogues, descriptions and XML are from
18 open-source apps.

C needs gcc, and JavaScript needs Node and npm, which fetches acorn into build/. `make test` runs a small seeded
version, without JavaScript.
"""

import argparse
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from confusible._prose.formats import format_of_path
from tests.benchmarks.damage import values
from tests.benchmarks.damage.trial import with_every_held_word, with_every_word, with_slips
from tests.benchmarks.damage.views import VIEWS, Acorn
from tests.support import ROOT

MARKUP = {".md": "markdown", ".rst": "rst", ".tex": "latex", ".html": "html"}
CODE = {".py": "python", ".js": "javascript", ".c": "c", ".h": "c"}
FORMATS = MARKUP | CODE
SIZES = range(1_000, 100_000)  # bytes
DATA_SIZES = range(100, 1_000_000)


def acorn():
    folder = ROOT / "build" / "acorn"
    if not (folder / "node_modules" / "acorn").exists():
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "install", "--silent", "--prefix", folder, "acorn@8"], check=True)
    return Acorn(folder)


def files_in(folders, endings):
    found = sorted(file for folder in folders for file in folder.rglob("*") if file.suffix in endings)
    return [file for file in found if file.is_file() and file.stat().st_size in SIZES]


def data_in(folders):
    """By format."""
    files = sorted(file for folder in folders for file in folder.rglob("*") if file.is_file())
    found = {file: format_of_path(file) for file in files if file.stat().st_size in DATA_SIZES}
    found |= {file: "qt" for file in found if file.suffix == ".ts" and file.read_bytes().startswith(b"<?xml")}
    return {file: format for file, format in found.items() if format in values.VIEWS}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--markup", nargs="+", type=Path, default=[], help="folders of Markdown, reST and LaTeX")
    parser.add_argument("--code", nargs="+", type=Path, default=[], help="folders of Python, JavaScript and C")
    parser.add_argument("--data", nargs="+", type=Path, default=[], help="folders of catalogues, schemas and XML")
    parser.add_argument("--most", type=int, default=100, help="files of each format, by a seeded draw")
    parser.add_argument(
        "--only", nargs="+", default=list(dict.fromkeys([*FORMATS.values(), *values.VIEWS])), help="formats"
    )
    arguments = parser.parse_args()
    documents = files_in(arguments.markup, MARKUP) + files_in(arguments.code, CODE)
    found = {file: FORMATS[file.suffix] for file in documents} | data_in(arguments.data)
    if not found:
        parser.error("no files were found: give folders to --markup, --code or --data")
    damaged = 0
    for format in arguments.only:
        if not (files := [file for file in found if found[file] == format]):
            continue
        files = random.Random(0).sample(files, min(arguments.most, len(files)))
        view = acorn() if format == "javascript" else VIEWS[format]
        with tempfile.TemporaryDirectory() as folder:
            slips = with_slips(files, format, view, Path(folder))
        words, held = with_every_word(files, format, view), with_every_held_word(files, format, view)
        for what, tally in [("slips fixed", slips), ("words reached", words), ("", held)]:
            share = f"{tally.taken / max(tally.chances, 1):.1%} of {tally.chances:,} {what}"
            share = share if what else f"{tally.taken:,} words changed one at a time"
            print(f"{format}: {tally.files} files, {len(tally.damage)} damaged, {share}", flush=True)
            for file, difference in tally.damage.items():
                print(f"  {file}: {difference}")
            damaged += len(tally.damage)
    return bool(damaged)


if __name__ == "__main__":
    sys.exit(main())
