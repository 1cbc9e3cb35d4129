"""Bytes as people save them -> text, and back to the same bytes."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from confusible._errors import ConfusibleError

LARGEST_FILE = 128 << 20  # bytes
SAMPLE_SIZE = 1 << 16

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_BINARY_STARTS = (b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"PK\x03\x04", b"\x1f\x8b")
_CONTROLS = re.compile(rb"[\x01-\x06\x0e-\x19]")
_DECLARATION = re.compile(rb"(?:coding[:=]|charset=)\s*[\"']?([\w-]+)")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|[\xe2\xef][\x80-\xbf]{2}|\xf0[\x80-\xbf]{3}")
# Western text has accents here and there. Whole words of high bytes are another script.
_NOT_WINDOWS_1252 = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4}")


class BinaryFileError(ConfusibleError):
    """The bytes are not text."""


@dataclass(frozen=True)
class Encoding:
    name: str = "utf-8"
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.name)


def marked_encoding(start: bytes) -> Encoding | None:
    """The encoding that a file's first bytes show beyond doubt."""
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return Encoding(name, mark)
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4 and min(even, odd) * 10 <= max(even, odd):
        name = "utf-16-be" if even > odd else "utf-16-le"
        if not _CONTROLS.search(start.decode(name, "ignore").encode()):
            return Encoding(name)
    if b"\0" in start or start.startswith(_BINARY_STARTS) or len(_CONTROLS.findall(start)) > max(8, len(start) // 50):
        raise BinaryFileError("this is a binary file, not text")
    return None


def decode(data: bytes, first_line: int = 1) -> tuple[str, Encoding]:
    """The text, and an encoding that turns it back into exactly these bytes."""
    marked = marked_encoding(data[:SAMPLE_SIZE])
    encoding = marked or Encoding()
    try:
        return data[len(encoding.mark) :].decode(encoding.name), encoding
    except UnicodeDecodeError as error:
        line = first_line + data[len(encoding.mark) :][: error.start].decode(encoding.name).count("\n")
        problem = f"line {line}: byte 0x{error.object[error.start]:02x} is not {encoding.name.upper()}"
    if marked:
        raise ConfusibleError(f"{problem}, as the start of the file is. The file may be damaged or cut short.")
    if declared := _declared(data):
        return data.decode(declared.name), declared
    if _UTF8_SEQUENCE.search(data):
        raise ConfusibleError(f"{problem}, though other parts are: the file mixes encodings. Save it as UTF-8.")
    if _NOT_WINDOWS_1252.search(data):
        raise ConfusibleError(f"{problem}, nor does the encoding look like Windows-1252. Save the file as UTF-8.")
    return data.decode("cp1252"), Encoding("cp1252")


def _declared(data: bytes) -> Encoding | None:
    declaration = _DECLARATION.search(data, 0, 1024)
    if not declaration:
        return None
    try:
        name = codecs.lookup(declaration[1].decode()).name
        name = "cp1252" if name == "iso8859-1" else name  # as browsers do: the label is used loosely
        return Encoding(name) if data.decode(name).encode(name) == data else None
    except (LookupError, UnicodeError):
        return None


def read_text(path: Path) -> tuple[str, Encoding]:
    """Read a regular file. Errors do not name the path, so that callers can put it as their users wrote it."""
    try:
        if path.exists() and not path.is_file():
            raise ConfusibleError("this is not a regular file")
        with path.open("rb") as stream:
            start = stream.read(SAMPLE_SIZE)
            if path.stat().st_size > LARGEST_FILE:
                marked_encoding(start)
                raise ConfusibleError(f"the file is larger than {LARGEST_FILE >> 20} MiB, which is the limit")
            return decode(start + stream.read())
    except OSError as error:
        raise ConfusibleError(f"cannot read the file: {error.strerror}") from error


def stamp(path: Path) -> tuple[int, ...] | None:
    """Something that changes whenever the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
