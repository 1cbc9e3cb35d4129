"""`confusible model build`, `compact` and `info`"""

from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from confusible._cli.reports.plain import to_json
from confusible._cli.session import Session
from confusible._cli.terminal import complain, inert, plural
from confusible._errors import ConfusibleError
from confusible._files.decode import BinaryFileError, size_of
from confusible._language import BUNDLED_MODEL
from confusible._model.build import Batch, write_full
from confusible._model.container import is_model
from confusible._model.corpus import Piece, corpus_format, encode, read_pieces
from confusible._model.full import FullModel
from confusible._model.prune import DEFAULT_MIN_COUNTS, write_compact
from confusible._model.stack import open_model
from confusible._pipeline.files.corpus import corpus_files
from confusible._pipeline.findings.workers import spread

_SMALL_CORPUS, _SMALL_MIN_COUNTS = 5_000_000, (1, 1, 1, 2)
_SOURCES_SHOWN = 8


def build(arguments: Namespace) -> int:
    session = Session(arguments)
    _refuse_to_overwrite_other_files(arguments.output)
    if missing := [path for path in arguments.paths if not Path(path).exists()]:
        raise ConfusibleError("\n".join(f"{path}: no such file or folder" for path in missing))
    files = dict(corpus_files(session.project, session, arguments.paths, corpus_format))
    done = 0

    def pieces() -> Iterator[Piece]:
        nonlocal done
        for file, format in files.items():
            done += 1
            try:
                yield from read_pieces(file, _source_name(file), format)
            except BinaryFileError:
                complain(f"{file}: skipped, as it is a binary file", "note")
            except ConfusibleError as error:
                session.fail(file, str(error))

    def batches() -> Iterator[Batch]:
        tokens = 0
        for batch in spread(partial(_encode, arguments.text_key), pieces(), 4 * sum(map(size_of, files))):
            if isinstance(batch, Batch):
                tokens += len(batch.ids)
                session.progress.show(f"reading file {done:,} of {len(files):,}: {tokens:,} tokens")
                yield batch
            else:
                session.fail(*batch)
        if session.failed and arguments.output.exists():
            raise ConfusibleError(
                f"{arguments.output} was left as it is, as some of the new model's text is unreadable"
            )

    def on_sorted(shards: int, planned: int) -> None:
        session.progress.show(f"sorting: {shards} of {plural(planned, 'shard')} done")

    write_full(batches(), arguments.output, arguments.memory * 1_000_000, on_sorted)
    session.progress.clear()
    _announce(arguments.output)
    return 2 if session.failed else 0


def compact(arguments: Namespace) -> int:
    full = open_model(arguments.model)
    if not isinstance(full, FullModel):
        raise ConfusibleError(f"{arguments.model}: this model is compact already. Start from a full one.")
    if arguments.output.exists() and arguments.output.samefile(arguments.model):
        raise ConfusibleError(f"{arguments.output}: give the compact model another name; the full one would be lost")
    _refuse_to_overwrite_other_files(arguments.output)
    usual = _SMALL_MIN_COUNTS if full.size < _SMALL_CORPUS else DEFAULT_MIN_COUNTS
    write_compact(full, arguments.output, arguments.min_counts or usual)
    _announce(arguments.output)
    return 0


def info(arguments: Namespace) -> int:
    model = open_model(arguments.model or BUNDLED_MODEL)
    keys = ("form", "format", "tokenizer", "tokens", "shards", "min_counts", "entries", "sources")
    facts = {"path": str(model.path), "bytes": size_of(model.path), "vocabulary": len(model.vocabulary)}
    facts |= {key: model.manifest[key] for key in keys if key in model.manifest}
    if arguments.format == "json":
        print(to_json(facts))
        return 0
    sources = list(model.manifest["sources"])
    more = f", and {len(sources) - _SOURCES_SHOWN:,} more" if len(sources) > _SOURCES_SHOWN else ""
    facts |= {"sources": ", ".join(sources[:_SOURCES_SHOWN]) + more, "checksums": "all match"}
    for key, value in facts.items():
        print(inert(f"{key.replace('_', ' '):<11} " + (f"{value:,}" if isinstance(value, int) else str(value))))
    return 0


def _encode(text_key: str, piece: Piece) -> Batch | tuple[str, str]:
    try:
        return encode(piece, text_key)
    except ConfusibleError as error:
        return piece.source, str(error)


def _source_name(file: Path) -> str:
    """Models get shared, so they do not record where their builder keeps things."""
    return file.name if file.is_absolute() else file.as_posix()


def _refuse_to_overwrite_other_files(output: Path) -> None:
    if output.exists() and not is_model(output):
        raise ConfusibleError(f"{output}: this exists and is not a model, so it was left alone. Choose another name.")


def _announce(path: Path) -> None:
    model = open_model(path, verify=False)
    print(inert(f"Wrote {path}: {plural(model.size, 'token')}, {size_of(path) / 1e6:,.1f} MB."))
