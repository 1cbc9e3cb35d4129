"""`confusible explain`"""

from argparse import Namespace
from dataclasses import asdict

from confusible._checking.explanation import explain
from confusible._cli.reports import to_json
from confusible._cli.session import Session, engine_for
from confusible._cli.terminal import inert, styled, table


def run(arguments: Namespace) -> int:
    settings = Session(arguments).settings()
    assert settings
    foci = explain(engine_for(settings)[0], " ".join(arguments.sentence))
    if arguments.format == "json":
        print(to_json(list(map(asdict, foci))))
        return 0
    for focus in foci:
        print(
            styled(inert(focus.text), "1;31" if focus.flagged else "1")
            + inert(f" (column {focus.column}): {focus.reason}")
        )
        rows: list[list[object]] = [["", *focus.grams, "evidence", "prior", "confidence"]]
        for one in focus.alternatives:
            figures = [
                None if one.evidence is None else f"{one.evidence:+.1f}",
                None if one.prior is None else f"1 in {round(1 / one.prior):,}",
                None if one.confidence is None else f"{one.confidence:.1%}",
            ]
            rows.append([one.text, *(f"{count:,}" for count in one.counts), *figures])
        print(table(rows, indent="  "), end="\n\n")
    print(
        "Counts are of the phrase with each word in the gap. Evidence is the log of how much better a candidate fits\n"
        "than what is written. The prior is how often a writer who means it writes that instead."
        if foci
        else "No word here has a rival."
    )
    return 0
