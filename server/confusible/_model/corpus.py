"""A user's files -> batches of tokens: every format that the checker reads, compressed or not, and JSON Lines."""

import bz2
import codecs
import gzip
import json
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

import numpy as np

from confusible._errors import ConfusibleError
from confusible._files.decode import LARGEST_FILE, SAMPLE_SIZE, decode, decoder_for, marked_encoding
from confusible._files.lines import LINE_END
from confusible._model.build import Batch
from confusible._prose.formats import format_of_path
from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph
from confusible._tokens import tokenize

JSON_LINES = "jsonl"

_OPENERS: dict[str, Callable[[Path, str], Any]] = {
    ".gz": gzip.open,
    ".bz2": bz2.open,
    ".xz": lzma.open,
    ".lzma": lzma.open,
}
_PIECE = 1 << 21  # bytes of a plain file that are tokenized at a time
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")


@dataclass(frozen=True)
class Piece:
    source: str
    format: str
    text: str
    first_line: int = 1


def unpacked_name(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() in _OPENERS else path


def corpus_format(path: Path) -> str | None:
    name = unpacked_name(path)
    return JSON_LINES if name.suffix.lower() in (".jsonl", ".ndjson") else format_of_path(name)


def read_pieces(path: Path, source: str, format: str | None = None) -> Iterator[Piece]:
    """A file's text, in pieces that can be tokenized apart. Plain text and JSON Lines may be of any size."""
    format = format or corpus_format(path) or "text"
    try:
        with _OPENERS.get(path.suffix.lower(), open)(path, "rb") as stream:
            if format in ("text", JSON_LINES):
                for text, line in _texts(stream):
                    yield Piece(source, format, text, line)
            elif len(data := stream.read(LARGEST_FILE + 1)) > LARGEST_FILE:
                raise ConfusibleError(f"a file of markup or code may have {LARGEST_FILE >> 20} MiB at most")
            else:
                yield Piece(source, format, decoder_for(format)(data)[0])
    except (OSError, EOFError, lzma.LZMAError, zlib.error, UnicodeError) as error:
        raise ConfusibleError(f"cannot read the file: {getattr(error, 'strerror', None) or error}") from error


def _texts(stream: IO[bytes]) -> Iterator[tuple[str, int]]:
    """Cut at the last paragraph, line or word that ends in each stretch."""
    data = stream.read(_PIECE)
    marked = marked_encoding(data[:SAMPLE_SIZE])
    # UTF-16 cannot be cut at a byte that looks like a line end, so it becomes UTF-8 first.
    wide = codecs.getincrementaldecoder(marked.name)() if marked and marked.name != "utf-8" else None
    pending, line = b"", 1
    while data:
        following = stream.read(_PIECE)
        pending += wide.decode(data, not following).encode() if wide else data
        cuts = (pending.rfind(mark) + len(mark) for mark in (b"\n\n", b"\n\r\n", b"\n", b"\r") if mark in pending)
        fallback = pending.rfind(b" ") + 1 if len(pending) > 16 * _PIECE else 0
        if cut := next(cuts, fallback) if following else len(pending):
            text, pending = LINE_END.sub("\n", decode(pending[:cut], line)[0]), pending[cut:]
            yield text, line
            line += text.count("\n")
        data = following


def encode(piece: Piece, text_key: str = "text") -> Batch:
    if piece.format == JSON_LINES:
        paragraphs = [one for text in _records(piece, text_key) for one in paragraphs_of("text", text)]
    else:
        paragraphs = paragraphs_of(piece.format, piece.text)
    tokens = tokenize(paragraphs)
    return Batch(piece.source, tokens.words.texts, tokens.ids.astype(np.uint32))


def paragraphs_of(format: str, text: str) -> list[str]:
    if format == "text" and _a_paragraph_a_line(text):
        text = text.replace("\n", "\n\n")
    return [item.text for item in reader(format)(text, 0) if isinstance(item, Paragraph)]


def _a_paragraph_a_line(text: str) -> bool:
    """Whether a text has no blank lines, and its lines are not of the even length that wrapping gives."""
    if _BLANK_LINE.search(text.strip()):
        return False
    lengths = [len(line) for line in text.strip().split("\n")[:-1]]
    return bool(lengths) and not 50 <= 0.75 * max(lengths) <= np.median(lengths) <= 120


def _records(piece: Piece, key: str) -> Iterator[str]:
    for number, line in enumerate(piece.text.split("\n"), start=piece.first_line):
        if line.strip():
            try:
                record = json.loads(line)
            except (ValueError, RecursionError) as error:
                raise ConfusibleError(f"line {number}: not valid JSON: {getattr(error, 'msg', error)}") from error
            text = record.get(key) if isinstance(record, dict) else record
            if not isinstance(text, str):
                raise ConfusibleError(f'line {number}: found no string under "{key}". Name the key with --text-key.')
            yield text
