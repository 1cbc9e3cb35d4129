"""Ten times the entries in a baseline beside one time: `python -m tests.benchmarks.stale_entries`.

Each paragraph has one accepted finding. Then a word of each sentence changes, so that all the entries are stale.
"""

import tempfile
import time
from functools import partial
from pathlib import Path

from confusible._baseline.entry import entry_of, match
from confusible._baseline.file import NAME, Baselines
from confusible._baseline.stored import render
from confusible._checking.draft import Draft
from confusible._cli.repair import Repair
from confusible._pipeline.engines import engine_for
from confusible._pipeline.job import Checked, Job
from confusible._settings.values import Settings

COUNTS = (200, 2_000)
PLAIN = "The new parser {} is faster then the old one."
MARKED = "The *new* parser {} is **much** faster then the _old_ one."
TWO_SLIPS = "The new parser {} is faster then the old one, and we got a letter form the bank."


def checked(sentence, count, file=None):
    text = "\n\n".join(map(sentence.format, range(count)))
    findings = Draft(engine_for(Settings())[0], "markdown").check(text)
    return Checked(Job(str(file), file, "markdown", Settings()), "markdown", text, findings=findings)


def seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def matching(sentence, count):
    old, new = checked(sentence, count), checked(sentence.replace("parser", "compiler"), count)
    entries = [entry_of(one, old.text) for one in old.findings]
    return min(seconds(partial(match, entries, new.findings, new.text)) for _ in range(3))


def recording(count):
    """One slip of each sentence is fixed, so the entry of the other is written anew. That takes a second check."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        old = checked(TWO_SLIPS, count, folder / "a.md")
        (folder / "a.md").write_text(old.text, newline="")
        kept = [entry_of(one, old.text) for one in old.findings if one.text == "then"]
        (folder / NAME).write_text(render({"a.md": kept}))
        repair = Repair(old, [one for one in old.findings if one.text != "then"])
        repair.write(repair.suggested)
        return seconds(partial(repair.record, Baselines().of(folder), []))


if __name__ == "__main__":
    trials = {"plain": partial(matching, PLAIN), "with markup": partial(matching, MARKED), "Repair.record": recording}
    for name, trial in trials.items():
        few, many = map(trial, COUNTS)
        print(f"{name}: {COUNTS[0]:,} entries {few:.3f} s, {COUNTS[1]:,} entries {many:.3f} s: {many / few:.1f} times")
