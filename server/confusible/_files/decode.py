"""Bytes as people save them -> text, and back to the same bytes."""

import codecs
import re
import stat
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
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
_CODING_LINE = re.compile(rb"\A(?:.*\n)?[ \t]*#.*?coding[:=][ \t]*([\w-]+)")  # as Python and Ruby obey
_PAGE_DECLARATION = re.compile(
    rb"""<!--.*?(?:-->|\Z)
    | <meta\s[^<>]*?charset\s*=[\s"']*([\w:.-]+)
    | \A<\?xml\s[^<>]*?encoding\s*=[\s"']*([\w.-]+)""",
    re.IGNORECASE | re.DOTALL | re.VERBOSE,
)
# These labels are used loosely, and browsers read them so.
_SUPERSETS = {"ascii": "cp1252", "iso8859-1": "cp1252", "shift_jis": "cp932", "gb2312": "gbk", "euc_kr": "cp949"}
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|[\xe2\xef][\x80-\xbf]{2}|\xf0[\x80-\xbf]{3}")
# Western text has accents here and there. Whole words of high bytes are another script.
_NOT_WINDOWS_1252 = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4}")


class BinaryFileError(ConfusibleError):
    """The bytes are not text."""


@dataclass(frozen=True)
class Encoding:
    name: str = "utf-8"
    mark: bytes = b""
    ascii_only: bool = False  # other characters that were added might be misread

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.name)

    def holds(self, character: str) -> bool:
        name = "ascii" if self.ascii_only else self.name
        return character.encode(name, "ignore").decode(name) == character


Decoder = Callable[[bytes], tuple[str, Encoding]]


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
    encoding = marked or (_declared(data, _CODING_LINE) if data.isascii() else None) or Encoding()
    try:
        return data[len(encoding.mark) :].decode(encoding.name), encoding
    except UnicodeDecodeError as error:
        line = first_line + data[len(encoding.mark) :][: error.start].decode(encoding.name).count("\n")
        problem = f"line {line}: byte 0x{error.object[error.start]:02x} is not {encoding.name.upper()}"
    if marked:
        raise ConfusibleError(f"{problem}, as the start of the file is. The file may be damaged or cut short.")
    if declared := _declared(data, _DECLARATION):
        return data.decode(declared.name), declared
    if _UTF8_SEQUENCE.search(data):
        raise ConfusibleError(f"{problem}, though other parts are: the file mixes encodings. Save it as UTF-8.")
    if _NOT_WINDOWS_1252.search(data):
        raise ConfusibleError(f"{problem}, nor does the encoding look like Windows-1252. Save the file as UTF-8.")
    return data.decode("cp1252"), Encoding("cp1252")


def decode_page(data: bytes) -> tuple[str, Encoding]:
    """Like `decode`, for HTML. A browser goes by the declaration, so the bytes alone prove little."""
    if marked_encoding(data[:SAMPLE_SIZE]):
        return decode(data)
    labels = (found[1] or found[2] for found in _PAGE_DECLARATION.finditer(data, 0, SAMPLE_SIZE))
    declared = _codec(next(filter(None, labels), b""))
    plainly_utf8 = not data.isascii() and data.decode(errors="ignore").encode() == data
    if declared and not plainly_utf8 and (encoding := _fitting(data, declared)):
        surely_holds = encoding.name == declared and (declared == "utf-8" or not data.isascii())
        return data.decode(encoding.name), replace(encoding, ascii_only=not surely_holds)
    text, encoding = decode(data)
    return text, replace(encoding, ascii_only=not plainly_utf8 or declared not in (None, "utf-8"))


def decoder_for(format: str | None) -> Decoder:
    return decode_page if format == "html" else decode


def _declared(data: bytes, declaration: re.Pattern[bytes]) -> Encoding | None:
    found = declaration.search(data, 0, 1024)
    name = found and _codec(found[1])
    return _fitting(data, name) if name else None


def _codec(label: bytes) -> str | None:
    try:
        return codecs.lookup(label.decode().lower().removeprefix("x-")).name
    except LookupError:
        return None


def _fitting(data: bytes, name: str) -> Encoding | None:
    """The encoding that is meant by a name, if it gives back exactly these bytes."""
    for meant in (name,) if data.isascii() else (_SUPERSETS.get(name, name), name):
        with suppress(LookupError, UnicodeError):
            if data.decode(meant).encode(meant) == data and "<a>".encode(meant) == b"<a>":
                return Encoding(meant)
    return None


def read_text(path: Path, decoder: Decoder = decode) -> tuple[str, Encoding]:
    """Read a regular file. Errors do not name the path, so that callers can put it as their users wrote it."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise ConfusibleError("this is not a regular file")
        with path.open("rb") as stream:
            if status.st_size > LARGEST_FILE:
                marked_encoding(stream.read(SAMPLE_SIZE))
                raise ConfusibleError(f"the file is larger than {LARGEST_FILE >> 20} MiB, which is the limit")
            return decoder(stream.read())
    except OSError as error:
        raise ConfusibleError(f"cannot read the file: {error.strerror}") from error


def start_of(path: Path, size: int) -> str:
    """What can be made out of a regular file's first bytes. Nothing, if it is not text or cannot be read."""
    with suppress(OSError, BinaryFileError):
        if path.is_file():
            with path.open("rb") as stream:
                data = stream.read(size)
            encoding = marked_encoding(data) or Encoding()
            return data[len(encoding.mark) :].decode(encoding.name, "replace")
    return ""


def size_of(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def stamp(path: Path) -> tuple[int, ...] | None:
    """Something that changes whenever the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
