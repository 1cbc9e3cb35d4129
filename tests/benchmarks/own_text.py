"""What a model of one's own text does: `python -m tests.benchmarks.own_text PATH SET... [--alone]`.

It builds a model of four fifths of the paragraphs in a file, or in a folder's .txt files, and measures on the rest.
A set is written as `one,other`. With --alone, the model replaces the bundled English, as for another language.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from confusible import Checker
from confusible._model.corpus import paragraphs_of, read_pieces
from tests.support import COMMAND

RUNS = {"new paragraphs": 1, "new pages": 200}  # how many paragraphs in a row are held out


def swapped(checker, lines, members):
    """How many swaps of one member for the next are put right, and how many there are."""
    word = re.compile(rf"(?<=\w )(?:{'|'.join(members)})(?= )")
    cases = [(line, found) for line in lines if (found := word.search(line))]
    texts = [
        line[: found.start()] + members[members.index(found[0]) - 1] + line[found.end() :] for line, found in cases
    ]
    findings = {(one.line // 2, one.column - 1, one.suggestions[0]) for one in checker.check("\n\n".join(texts))}
    return sum((number, found.start(), found[0]) in findings for number, (_, found) in enumerate(cases)), len(cases)


def main(path, sets, alone, run, folder):
    files = sorted(path.glob("*.txt")) if path.is_dir() else [path]
    pieces = [piece for file in files for piece in read_pieces(file, "")]
    lines = list(
        dict.fromkeys(" ".join(one.split()) for piece in pieces for one in paragraphs_of(piece.format, piece.text))
    )
    held_out = [line for at, line in enumerate(lines) if at // run % 5 == 4]
    (folder / "own.txt").write_text("\n\n".join(line for at, line in enumerate(lines) if at // run % 5 != 4), "utf-8")
    subprocess.run([*COMMAND, "model", "build", folder / "own.txt", "-o", folder / "own.model"], check=True)
    text, own = "\n\n".join(held_out), {"models": [str(folder / "own.model")]}
    if alone:
        own |= {"bundled-model": False, "rules": {"neighbour": False}}
        setups = {method: own | {"method": method} for method in ("synchronous-backoff", "combined")}
    else:
        setups = {"bundled": {}, "stacked": own}
    for name, settings in setups.items():
        findings = Checker(settings).check(text)
        print(f"{name}: {len(findings)} findings in {len(text.split()):,} untouched words", end="")
        print(f", {sum(one.rule == 'unknown-word' for one in findings)} of them unknown-word")
        for members in sets:
            checker = Checker(settings | {"sets": [members]})
            right, cases = swapped(checker, held_out, members)
            alarms = sum(one.text.lower() in members for one in checker.check(text))
            print(f"  {'/'.join(members)}: {right} of {cases} swaps put right; {alarms} findings where untouched")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        given = [one.split(",") for one in sys.argv[2:] if one != "--alone"]
        for title, run in RUNS.items():
            print(f"\n{title}", flush=True)
            main(Path(sys.argv[1]), given, "--alone" in sys.argv, run, Path(scratch))
