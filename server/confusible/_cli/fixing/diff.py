"""A patch that `patch -p1` and `git apply` take."""

import os
import re
import stat
import sys
from contextlib import suppress
from difflib import unified_diff
from itertools import islice
from pathlib import Path

from confusible._cli.terminal import complain, inert, visible
from confusible._git.repository import real_path
from confusible._pipeline.job import Checked


def print_diff(checked: Checked, text: str) -> None:
    """In the file's own encoding, unless that is one that patch tools cannot read."""
    narrow = not checked.encoding.name.startswith(("utf-16", "utf-32"))
    mark = "\ufeff" if narrow and checked.encoding.mark else ""
    encoding = checked.encoding.name if narrow and not sys.stdout.isatty() else "utf-8"
    old, new = (re.findall(r"[^\n]*\n|[^\n]+", mark + one) for one in (checked.text, text))
    path = _without_links(Path(checked.job.name))
    name = path.relative_to(path.anchor).as_posix()
    lines = [_split(line) for line in islice(unified_diff(old, new), 2, None)]
    bodies = [body for body, _ in lines]
    shown, opening, closing = _made_safe(bodies)
    hunks = "".join(body + ending for body, (_, ending) in zip(shown, lines, strict=True))
    header = b"--- %s\n+++ %s\n" % (_label(f"a/{name}"), _label(f"b/{name}"))
    sys.stdout.buffer.write(opening + header + hunks.encode(encoding, "backslashreplace") + closing)
    if shown != bodies:
        why = "control codes are shown as text, so this diff will not apply. Redirect it to a file to have them"
        complain(f"{checked.job.name}: {why}", "note")


def _split(line: str) -> tuple[str, str]:
    body = line.removesuffix("\n").removesuffix("\r")
    return body, line[len(body) :] + "\n\\ No newline at end of file\n" * (not line.endswith("\n"))


def _made_safe(lines: list[str]) -> tuple[list[str], bytes, bytes]:
    """For wherever the output goes, with what must stand before and after the diff. Patch tools pass over that.

    A file gets the lines as they are. GitHub can be told to obey no commands for a while, and Azure cannot.
    """
    if _goes_to_a_file():
        return lines, b"", b""
    escaped = inert if os.environ.get("TF_BUILD") else visible
    shown = ["\f".join(map(escaped, line.split("\f"))) for line in lines]
    if os.environ.get("GITHUB_ACTIONS") and any("::" in line or "##[" in line for line in shown):
        token = os.urandom(16).hex().encode()
        return shown, b"::stop-commands::%s\n" % token, b"::%s::\n" % token
    return shown, b"", b""


def _goes_to_a_file() -> bool:
    try:
        return stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def _without_links(path: Path) -> Path:
    """`git apply` patches neither a link, nor a file in a linked folder."""
    real = real_path(path)
    if path.is_absolute():
        return real if path.is_symlink() else path
    with suppress(ValueError):  # it is on another drive
        return Path(os.path.relpath(real, real_path(".")))
    return real


def _label(name: str) -> bytes:
    """As git writes it: a tab ends a name that has spaces, and an unusual one is quoted."""
    raw = os.fsencode(name)
    if inert(name) != name or re.search(r'["\\\t]| $', name):
        return b'"%s"' % re.sub(rb'[^ -~]|["\\#]', lambda byte: b"\\%03o" % ord(byte[0]), raw)
    return raw + b"\t" * (" " in name)
