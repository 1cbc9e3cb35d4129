"""A patch that `patch -p1` and `git apply` take."""

import os
import re
import sys
from contextlib import suppress
from difflib import unified_diff
from itertools import islice
from pathlib import Path

from confusible._cli.terminal import complain, inert
from confusible._git.repository import real_path
from confusible._pipeline.job import Checked


def print_diff(checked: Checked, text: str) -> None:
    """In the file's own encoding, unless that is one that patch tools cannot read."""
    narrow = not checked.encoding.name.startswith(("utf-16", "utf-32"))
    mark = "\ufeff" if narrow and checked.encoding.mark else ""
    encoding = checked.encoding.name if narrow and not sys.stdout.isatty() else "utf-8"
    old, new = (re.findall(r"[^\n]*\n|[^\n]+", mark + one) for one in (checked.text, text))
    path, altered = _without_links(Path(checked.job.name)), False
    name = path.relative_to(path.anchor).as_posix()
    sys.stdout.buffer.write(b"--- %s\n+++ %s\n" % (_label(f"a/{name}"), _label(f"b/{name}")))
    for line in islice(unified_diff(old, new), 2, None):
        body = line.removesuffix("\n").removesuffix("\r")
        safe = "\f".join(map(inert, body.split("\f")))
        altered |= safe != body
        ending = line[len(body) :] if line.endswith("\n") else line[len(body) :] + "\n\\ No newline at end of file\n"
        sys.stdout.buffer.write((safe + ending).encode(encoding, "backslashreplace"))
    if altered:
        complain(f"{checked.job.name}: control codes are shown as text, so this diff will not apply", "note")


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
