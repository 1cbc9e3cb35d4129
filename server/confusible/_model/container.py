"""The file format of models: a header, named arrays, then a JSON manifest. See docs/models.md."""

import json
import mmap
import os
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from confusible._errors import ConfusibleError
from confusible._files.atomic import replacing
from confusible._tokens import TOKENIZER_VERSION

FORMAT_VERSION = 1

_MAGIC = b"CONFUSIBLE\r\n"
_HEADER = struct.Struct("<12sIQII")  # magic, format version, then the manifest's offset, length and CRC-32
_ALIGNMENT = 64
_REBUILD = "Copy it again, or rebuild it with `confusible model build`."
_LARGEST_IN_MEMORY = 64 << 20  # bytes: about as much again as the process needs in any case

_copies_large_files = ContextVar("copies_large_files", default=False)


class Writer:
    """Appends arrays to a model file. Facts put in `manifest` are stored with them."""

    def __init__(self, stream: BinaryIO, form: str) -> None:
        self._stream = stream
        self.manifest: dict[str, Any] = {"form": form, "tokenizer": TOKENIZER_VERSION, "arrays": {}}
        stream.write(bytes(_HEADER.size))

    def add(self, name: str, array: NDArray[Any]) -> None:
        array = np.ascontiguousarray(array, array.dtype.newbyteorder("<"))
        data = array.reshape(-1).view(np.uint8).data
        self._stream.write(bytes(-self._stream.tell() % _ALIGNMENT))
        self.manifest["arrays"][name] = {
            "offset": self._stream.tell(),
            "type": array.dtype.str,
            "shape": array.shape,
            "crc32": zlib.crc32(data),
        }
        self._stream.write(data)

    def finish(self) -> None:
        manifest = json.dumps(self.manifest).encode()
        offset = self._stream.tell()
        self._stream.write(manifest)
        self._stream.seek(0)
        self._stream.write(_HEADER.pack(_MAGIC, FORMAT_VERSION, offset, len(manifest), zlib.crc32(manifest)))


@contextmanager
def write_container(path: Path, form: str) -> Iterator[Writer]:
    try:
        with replacing(path) as stream:
            writer = Writer(stream, form)
            yield writer
            writer.finish()
    except OSError as error:
        raise ConfusibleError(f"{path}: cannot write the model: {error.strerror or error}") from error


@dataclass(frozen=True)
class Container:
    """A memory-mapped model file."""

    path: Path
    manifest: dict[str, Any]
    arrays: dict[str, NDArray[Any]]


@contextmanager
def for_a_long_run() -> Iterator[None]:
    """Models opened in this block outlive any change to their files, however large. That takes a temporary file."""
    token = _copies_large_files.set(True)
    try:
        yield
    finally:
        _copies_large_files.reset(token)


def open_container(path: Path, *, verify: bool = True) -> Container:
    """Map a model file. `verify` is for users' files: it checks every array against its checksum, in a private copy."""
    data = _map(path, private=verify)
    _, version, offset, length, checksum = _HEADER.unpack_from(data)
    if version > FORMAT_VERSION:
        raise ConfusibleError(
            f"{path}: the model has format {version}, and this Confusible reads up to {FORMAT_VERSION}. "
            "Upgrade Confusible, or rebuild the model with `confusible model build`."
        )
    if offset + length > len(data):
        raise ConfusibleError(f"{path}: the model is cut short ({len(data)} of {offset + length} bytes). {_REBUILD}")
    try:
        manifest = json.loads(_checked(data[offset : offset + length], checksum))
        arrays = {name: _array(data, entry, verify) for name, entry in manifest["arrays"].items()}
        tokenizer = manifest["tokenizer"]
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise damaged(path, error) from error
    if tokenizer != TOKENIZER_VERSION:
        raise ConfusibleError(
            f"{path}: the model was made with tokenizer {tokenizer}, and this Confusible has tokenizer "
            f"{TOKENIZER_VERSION}. Rebuild it with `confusible model build`."
        )
    return Container(path, manifest | {"format": version}, arrays)


def is_model(path: Path) -> bool:
    """Whether a file is a model, or what is left of one."""
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        return _MAGIC.startswith(stream.read(len(_MAGIC)))


def damaged(path: Path, cause: Exception) -> ConfusibleError:
    return ConfusibleError(f"{path}: the model is damaged ({cause}). {_REBUILD}")


def _map(path: Path, private: bool) -> mmap.mmap:
    try:
        if path.exists() and not path.is_file():
            raise ConfusibleError(f"{path}: a model is one file, made by `confusible model build`, and this is not.")
        with path.open("rb") as stream:
            header = stream.read(_HEADER.size)
            if not _MAGIC.startswith(header[: len(_MAGIC)]):
                raise ConfusibleError(f"{path}: this is not a Confusible model, or its start is damaged. {_REBUILD}")
            if len(header) < _HEADER.size:
                raise ConfusibleError(f"{path}: the model is cut short ({len(header)} bytes). {_REBUILD}")
            return (_copy(stream) if private else None) or mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
    except OSError as error:
        raise ConfusibleError(
            f"{path}: cannot open the model: {error.strerror}. Check the path, or run `confusible model build`."
        ) from error


def _copy(stream: BinaryIO) -> mmap.mmap | None:
    """Reading a map of a file that has since been cut short, as `cp` does to its target, kills the process."""
    size = os.fstat(stream.fileno()).st_size
    stream.seek(0)
    if size <= _LARGEST_IN_MEMORY:
        memory = mmap.mmap(-1, max(size, _HEADER.size))
        stream.readinto(memory)  # type: ignore[attr-defined]  # if it is being overwritten, a checksum will fail
        return memory
    if _copies_large_files.get():
        import shutil
        import tempfile

        with suppress(OSError), tempfile.TemporaryFile() as copy:  # with no room for it, the file itself must do
            shutil.copyfileobj(stream, copy)
            copy.truncate(size)
            copy.flush()
            return mmap.mmap(copy.fileno(), 0, access=mmap.ACCESS_READ)
    return None


def _array(data: mmap.mmap, entry: dict[str, Any], verify: bool) -> NDArray[Any]:
    kind = np.dtype(entry["type"])
    if kind.kind not in "uif":
        raise ValueError("an array holds something other than numbers")
    array = np.frombuffer(data, kind, int(np.prod(entry["shape"])), entry["offset"])
    array.flags.writeable = False
    if verify:
        _checked(array.data, entry["crc32"])
    return array.reshape(entry["shape"])


def _checked(data: Any, checksum: int) -> Any:
    if zlib.crc32(data) != checksum:
        raise ValueError("a checksum does not match")
    return data
