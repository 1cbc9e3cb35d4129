"""`confusible fix`"""

import re
import sys
from argparse import Namespace
from collections.abc import Iterator
from difflib import unified_diff
from pathlib import Path

from confusible._checking.finding import LocatedSlip
from confusible._cli.reports import excerpt
from confusible._cli.session import STDIN, Checked, Session
from confusible._cli.terminal import complain, inert, plural
from confusible._errors import ConfusibleError
from confusible._files.atomic import replacing
from confusible._files.lines import Lines

_Fixes = list[tuple[LocatedSlip, str]]


def run(arguments: Namespace) -> int:
    if STDIN in arguments.paths:
        raise ConfusibleError("`fix` changes files, and reads your answers from standard input: give it a path")
    session = Session(arguments)
    asker = _Asker(take_all=arguments.yes or arguments.diff)
    found = fixed = 0
    for checked in session.check(arguments.paths):
        session.progress.clear()
        found += len(checked.findings)
        if not (fixes := list(asker.chosen(checked))):
            continue
        try:
            if arguments.diff:
                _print_diff(checked, _applied(checked.text, fixes))
            else:
                _write(checked, _applied(checked.text, fixes))
                fixed += len(fixes)
        except UnicodeEncodeError as error:
            session.fail(checked.job.name, f"not changed: {error.encoding} has no {error.object[error.start]!r}")
        except (OSError, ConfusibleError) as error:
            session.fail(checked.job.name, f"not changed: {getattr(error, 'strerror', None) or error}")
    if not arguments.diff:
        print(f"Fixed {fixed} of {plural(found, 'finding')}.")
    return 2 if session.failed else int(fixed < found)


class _Asker:
    def __init__(self, take_all: bool) -> None:
        self._standing = "y" if take_all else None  # the answer to every further question

    def chosen(self, checked: Checked) -> Iterator[tuple[LocatedSlip, str]]:
        lines = Lines(checked.text)
        for finding in checked.findings:
            options = {"y": finding.suggestions[0]} | {str(n): fix for n, fix in enumerate(finding.suggestions, 1)}
            answer = self._standing or self._ask(excerpt(checked.job.name, finding, lines), options)
            if answer in ("a", "q"):
                answer = self._standing = "y" if answer == "a" else "n"
            if answer in options:
                yield finding, options[answer]

    @staticmethod
    def _ask(shown: str, options: dict[str, str]) -> str:
        others = "".join(f'[{key}] "{fix}", ' for key, fix in list(options.items())[2:])
        print(shown)
        while True:
            try:
                answer = input(inert(f'Write "{options["y"]}"? [y]es, [n]o, {others}[a]ll, [q]uit: ')).strip().lower()
            except (EOFError, KeyboardInterrupt):  # what was accepted so far is still written
                print()
                complain("no answer, so the rest is left as it is. --yes and --diff ask nothing.", "note")
                return "q"
            answer = answer[0] if answer in ("yes", "no", "all", "quit") else answer
            if answer in (*options, "n", "a", "q"):
                print()
                return answer


def _applied(text: str, fixes: _Fixes) -> str:
    parts, done = [], 0
    for finding, fix in fixes:
        parts += [text[done : finding.start], fix]
        done = finding.end
    return "".join([*parts, text[done:]])


def _write(checked: Checked, text: str) -> None:
    path = Path(checked.job.name)
    data = checked.encoding.encode(text)
    if not path.is_file() or path.read_bytes() != checked.encoding.encode(checked.text):
        raise ConfusibleError("the file has changed since it was checked")
    with replacing(path) as stream:
        stream.write(data)


def _print_diff(checked: Checked, text: str) -> None:
    """A patch in the file's own encoding, unless that is one that patch tools cannot read."""
    narrow = not checked.encoding.name.startswith(("utf-16", "utf-32"))
    mark = "\ufeff" if narrow and checked.encoding.mark else ""
    old, new = (re.findall(r"[^\n]*\n|[^\n]+", mark + one) for one in (checked.text, text))
    name, altered = Path(checked.job.name).as_posix().lstrip("/"), False
    for line in unified_diff(old, new, f"a/{name}", f"b/{name}"):
        body = line.removesuffix("\n").removesuffix("\r")
        safe = "\f".join(map(inert, body.split("\f")))
        altered |= safe != body
        ending = line[len(body) :] if line.endswith("\n") else line[len(body) :] + "\n\\ No newline at end of file\n"
        encoding = checked.encoding.name if narrow and not sys.stdout.isatty() else "utf-8"
        sys.stdout.buffer.write((safe + ending).encode(encoding, "backslashreplace"))
    if altered:
        complain(f"{checked.job.name}: control codes are shown as text, so this diff will not apply", "note")
