"""A file that is to be checked, how it is read, and what comes of it."""

import sys
from dataclasses import dataclass, field
from pathlib import Path, PurePath

from confusible._checking.finding import LocatedSlip
from confusible._errors import ConfusibleError
from confusible._files.decode import Encoding, decoder_for, read_text
from confusible._prose.formats import (
    format_of_language,
    format_of_path,
    format_of_text,
    is_unreadable_source,
    says_more,
)
from confusible._settings.values import Settings


@dataclass(frozen=True)
class Job:
    name: str  # as the user would write it
    file: Path | None  # absolute. None for standard input without a name
    format: str | None  # None if the text must show it
    settings: Settings
    piped: bool = False
    guessed: bool = True  # neither --language nor the setting `formats` gave the format
    outside: str | None = None  # why it lies beyond the folder that was walked, so that `fix` must leave it
    strings: bool = True  # False for a test that a walk met, as its strings are data


@dataclass(frozen=True)
class Checked:
    job: Job
    format: str = "text"
    text: str = ""  # after the check, only kept if there are findings
    encoding: Encoding = field(default_factory=Encoding)
    findings: list[LocatedSlip] = field(default_factory=list)
    unread: list[tuple[int, str]] = field(default_factory=list)  # a line, and why the prose there was not checked
    is_code: bool = False  # it was read as plain text, and is plainly source code
    error: str | None = None
    binary: bool = False


def read(job: Job, may_wait: bool = False) -> Checked:
    """Its text and its format, with no findings yet. If it `may_wait`, the file may be a named pipe."""
    decoder, path = decoder_for(job.format), Path(job.name)
    try:
        if job.piped:
            text, encoding = decoder(sys.stdin.buffer.read() if sys.stdin else b"")
        elif may_wait and path.is_fifo():  # as in `check <(command)`
            text, encoding = decoder(path.read_bytes())
        else:
            text, encoding = read_text(path, decoder)
    except OSError as error:
        raise ConfusibleError(f"cannot read the file: {error.strerror}") from error
    format = format_of(path, text, job.format) or "text"
    is_code = format == "text" and job.guessed and not job.piped and is_unreadable_source(path, text)
    return Checked(job, format, text, encoding, is_code=is_code)


def format_of(name: PurePath, text: str, given: str | None, language: str | None = None) -> str | None:
    """The `given` format, or else that of an editor's `language`.

    Where there is no editor, or its language only says "some text", the name or a shebang may say more.
    """
    by_language, by_name = format_of_language((language or "").lower()), format_of_path(name)
    if "notebook" in (by_name, given) and language not in (None, "json") and "notebook" not in (language or ""):
        return by_language  # a cell, or a notebook that a plugin shows as text
    if given:
        return given
    if by_language is None or by_language == "text" or says_more(by_name, by_language):
        return by_name or format_of_text(text) or by_language or (None if language else "text")
    return by_language
