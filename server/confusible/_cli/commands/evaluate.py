"""`confusible evaluate sets`, `planted` and `slips`"""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from confusible._checking.engine import Engine
from confusible._checking.loading import load_engine, raise_errors
from confusible._cli.reports.plain import to_json
from confusible._cli.session import Session
from confusible._cli.terminal import table
from confusible._errors import ConfusibleError
from confusible._evaluation import planted as planting
from confusible._evaluation.labelled import read_samples
from confusible._evaluation.sets import PUBLISHED_SETS, accuracy
from confusible._evaluation.slips import measure
from confusible._files.decode import decoder_for, read_text
from confusible._model.full import FullModel
from confusible._pipeline.engines import engine_for
from confusible._pipeline.files.corpus import corpus_files
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph
from confusible._settings.schema import DEEP, METHODS
from confusible._tokens import Tokens, phrase_tokens, tokenize

_PARAGRAPHS_AT_A_TIME = 500


def sets(arguments: Namespace) -> int:
    wanted = [[member.strip() for member in one.split(",")] for one in arguments.sets or ()] or PUBLISHED_SETS
    for members in wanted:
        if len(members) < 2 or not all(members) or len(set(map(phrase_tokens, members))) < len(members):
            raise ConfusibleError(
                f"--set needs two or more different members between commas, not {','.join(members)!r}"
            )
    session = Session(arguments)
    batches, rows = list(_batches(session, arguments.paths)), []
    for engine in _engines(session, arguments.methods):
        for members in wanted:
            session.progress.show(f"{engine.settings.method}: {', '.join(members)}")
            right, cases = accuracy(engine.method, list(map(phrase_tokens, members)), batches)
            rows.append({"method": engine.settings.method, "set": list(members), "accuracy": right, "cases": cases})
    by_method = [rows[at : at + len(wanted)] for at in range(0, len(rows), len(wanted))]
    shown: list[list[object]] = [
        ["accuracy, %", *map(", ".join, wanted)],
        *([found[0]["method"], *(_fixed(row["accuracy"]) for row in found)] for found in by_method),
        ["cases", *(row["cases"] for row in by_method[0])],
    ]
    return _finish(session, arguments, rows, shown)


def planted(arguments: Namespace) -> int:
    session = Session(arguments)
    rows = []
    for engine in _engines(session, arguments.methods or ("combined", "bigram-trigram")):
        rows.append(planting.measure(engine.method, _batches(session, arguments.paths), arguments.seed))
    shown = [
        [key.replace("_", " ") + ", %" * (at > 2), *(_fixed(row[key]) for row in rows)]
        for at, key in enumerate(rows[0])
    ]
    return _finish(session, arguments, rows, shown)


def slips(arguments: Namespace) -> int:
    session, samples = Session(arguments), read_samples(map(Path, arguments.paths))
    rows = [measure(engine, samples) for engine in _engines(session, arguments.methods or [None])]
    columns = [
        {"method": row["method"], "slips": row["slips"], "recall, %": _percent(row["recall"])}
        | {f"  {kind}": _percent(share) for kind, share in row["recall_by_kind"].items()}
        | {"web precision, %": _percent(row["web_precision"]), "alarms per 10k words": _fixed(row["alarms_per_10k"])}
        | {f"  {name}": _fixed(rate) for name, rate in row["alarms_by_file"].items()}
        | {f"recall at {point['alarms_per_10k']} alarms, %": _percent(point["recall"]) for point in row["curve"]}
        for row in rows
    ]
    return _finish(session, arguments, rows, [[key, *(column[key] for column in columns)] for key in columns[0]])


def _engines(session: Session, methods: Sequence[str | None] | None) -> Iterator[Engine]:
    """By default, every method that the models can serve, but `deep`, which ranks a set as the default does.

    None is the method of the settings.
    """
    settings = session.settings()
    has_full = any(isinstance(model, FullModel) for model in engine_for(settings)[0].language.own)
    served = [name for name in METHODS if name != DEEP and (has_full or name not in ("ib1", "igtree"))]
    for method in methods or served:
        engine, problems = load_engine(replace(settings, method=method or settings.method))
        raise_errors(problems)
        yield engine


def _batches(session: Session, paths: list[str]) -> Iterator[Tokens]:
    for path, format in corpus_files(session.project, session, paths):
        try:
            items = reader(format)(read_text(path, decoder_for(format))[0], 0)
            paragraphs = [item.text for item in items if isinstance(item, Paragraph)]
        except ConfusibleError as error:
            raise ConfusibleError(f"{path}: {error}") from error
        for at in range(0, len(paragraphs), _PARAGRAPHS_AT_A_TIME):
            session.progress.show(f"{path}: {100 * at // len(paragraphs)}%")
            yield tokenize(paragraphs[at : at + _PARAGRAPHS_AT_A_TIME])


def _finish(
    session: Session, arguments: Namespace, rows: list[dict[str, Any]], shown: Sequence[Sequence[object]]
) -> int:
    session.progress.clear()
    print(to_json(rows) if arguments.format == "json" else table(shown))
    return 2 if session.failed else 0


def _fixed(value: object) -> object:
    return f"{value:.2f}" if isinstance(value, float) else value


def _percent(share: float | None) -> str | None:
    return None if share is None else f"{100 * share:.1f}"
