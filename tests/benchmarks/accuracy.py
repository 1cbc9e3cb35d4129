"""Accuracy beside Harper, and the plot of docs/accuracy.md: `python -m tests.benchmarks.accuracy FOLDER`.

The folder is that of `--slips` in docs/training.md, and may have real files under markup/.
"""

import json
import random
import re
import sys
from collections import Counter
from pathlib import Path

import harper
from matplotlib.figure import Figure

from confusible import Checker
from confusible._evaluation.labelled import read_samples
from confusible._evaluation.slips import Outcome, Tally
from confusible._language import ENGLISH, english
from confusible._prose.formats import format_of_path
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph
from confusible._settings.schema import RULES
from confusible._tokens import phrase_tokens
from lexicon.training.text.projects import with_known_errors
from tests.support import ROOT

SLIPS = {"than": "then", "from": "form", "their": "there", "your": "you", "its": "it's", "not": "note", "and": "an"}
SLIPS |= {"which": "witch", "where": "were", "with": "wit", "whether": "weather", "two": "too", "can": "cam"}
TABLE = english().table
EVERY_PAIR = TABLE.select(RULES, -200, listed=True)


def rule_for(written, meant):
    """Which of Confusible's rules could put `meant` for `written`, if any."""
    written, meant = list(phrase_tokens(written)), list(phrase_tokens(meant))
    if len(meant) == 1 and written == meant * 2:
        return "extra-word"
    for end in (0, -1):
        while written and meant and written[end] == meant[end]:
            del written[end], meant[end]
    pairs = TABLE.beginning_with(written[0], EVERY_PAIR) if written and meant else TABLE.small_words
    return next((one.rule for one in pairs if (one.written, one.meant) == (tuple(written), tuple(meant))), None)


def harper_outcomes(samples):
    """Harper's findings that fix a slip, and its wrong ones that make a change of a sort that Confusible makes."""
    linter = harper.Linter()
    for sample in samples:
        for row in sample.rows:
            seen = set()
            for lint in linter.lint(row.text, language="markdown"):
                start, end, written = lint.span.start, lint.span.end, row.text[lint.span.start : lint.span.end]
                for fix in (replacement(written, one) for one in lint.suggestions[:1]):
                    fixed, rule = row.fixed_by(start, end, fix), rule_for(written, fix)
                    if fixed and fixed not in seen:
                        seen.add(fixed)
                        yield Outcome(0, sample.name, fixed.kind, rule)
                    elif not fixed and rule and not row.excuses(start, end):
                        yield Outcome(0, sample.name, None, rule)


def replacement(written, suggestion):
    text = suggestion.replacement_text or ""
    return written + text if suggestion.kind == harper.SuggestionKind.INSERT_AFTER else text


def plot(ours, theirs):
    figure = Figure(figsize=(7, 4), dpi=110, layout="constrained")
    axes = figure.subplots()
    alarms, recalls = zip(*(point for point in ours["commit_recall_by_false_alarms"] if point[0] < 10), strict=True)
    axes.plot(alarms, [100 * recall for recall in recalls], label="Confusible, cross-validated")
    points = [(name, one["false_alarms_per_10k"], one["commits"], "C0") for name, one in ours["sensitivities"].items()]
    for name, alarms, figures, colour in [*points, ("Harper", theirs["alarms_per_10k"], theirs, "C3")]:
        axes.plot(alarms, 100 * figures["recall"], "o", color=colour)
        axes.annotate(name, (alarms, 100 * figures["recall"]), xytext=(6, -12), textcoords="offset points")
    axes.set(
        xlabel="false alarms per 10,000 words of edited prose",
        ylabel="slips of commits fixed, %",
        xlim=0,
        ylim=(0, 100),
    )
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    figure.savefig(ROOT / "docs" / "recall.png", metadata={"Software": None})


def planted_in_markup(checker, files):
    """Plant a slip in each paragraph that can take one. Seek it in the file, and in the paragraph as plain text."""
    tally, chance = Counter(), random.Random(1)
    word = re.compile(rf"(?<=[a-z,] )(?:{'|'.join(SLIPS)})(?=\s[a-z])")
    for file in files:
        text, format = file.read_text(encoding="utf-8"), format_of_path(file)
        plants = []
        for paragraph in (item for item in reader(format)(text, 0) if isinstance(item, Paragraph)):
            if found := list(word.finditer(paragraph.text)):
                one = chance.choice(found)
                plain = paragraph.text[: one.start()] + SLIPS[one[0]] + paragraph.text[one.end() :]
                if span := paragraph.span(*one.span()):
                    plants.append((*span, one[0]))
                    tally[format, "plain"] += any(
                        f.start == one.start() and f.suggestions[0] == one[0] for f in checker.check(plain)
                    )
        parts, wanted, done = [], set(), 0
        for start, end, right in sorted(plants):
            parts.append(text[done:start])
            wanted.add((sum(map(len, parts)), right))
            parts.append(SLIPS[right])
            done = end
        findings = checker.check("".join(parts) + text[done:], format)
        tally[format, "planted"] += len(wanted)
        tally[format, "markup"] += len(wanted & {(one.start, one.suggestions[0]) for one in findings})
    return tally


def main(folder):
    samples, checker = with_known_errors(read_samples([folder]), folder), Checker()
    clean = [sample for sample in samples if sample.clean]
    findings = [
        one for sample in clean for one in checker.check("\n\n".join(row.text for row in sample.rows), sample.format)
    ]
    typos = sum(one.rule == "unknown-word" for one in findings)
    print(f"unknown-word: {10_000 * typos / sum(sample.words for sample in clean):.2f} alarms per 10k words")
    tally = planted_in_markup(checker, sorted(filter(format_of_path, folder.glob("markup/*/*"))))
    for format in sorted({format for format, _ in tally}):
        print(format, *(f"{name} {tally[format, name]}" for name in ("planted", "markup", "plain")), sep=", ")
    commits, plain = (read_samples([folder / name]) for name in ("commits.jsonl", "plain.jsonl"))
    found = list(harper_outcomes([*samples, *commits, *plain]))
    for measured in (samples, plain, [*commits, *clean]):
        names = [sample.name for sample in measured]
        theirs = Tally(measured, [one for one in found if one.sample in names]).figures()
        print("Harper on", ", ".join(names), theirs)
    plot(json.loads((ENGLISH / "figures.json").read_text()), theirs)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
