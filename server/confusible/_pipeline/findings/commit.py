"""Which lines of a commit message git will drop. The reader of messages takes them to be those that start with `#`."""

import os
import re
from contextlib import suppress
from pathlib import Path

from confusible._git.repository import up_to_root
from confusible._prose.shared.scan import CONTROL

# With `auto`, git takes one of these, and ends the message with its comments. One of those is an empty line.
_CHOSEN = re.compile(r"^([#;@!$%^&|:])(?:\r?$| -+ >8 -)", re.MULTILINE)
_SCISSORS = re.compile(r" -+ >8 -+")


def with_usual_comments(message: str, file: Path | None) -> str:
    """The message with `#` before just the lines that git will drop, at the same offsets."""
    mark, cleanup = _configured(file.parent if file and up_to_root(file.parent)[1] else Path.cwd())
    if mark.lower() == "auto":
        chosen = _CHOSEN.findall(message)
        mark = chosen[-1] if chosen else "#"
    was_edited = os.environ.get("GIT_EDITOR") != ":"  # as git tells its hooks, after `commit -m` or `merge --no-edit`
    drops_comments = cleanup == "strip" or (cleanup == "default" and was_edited)

    def usual(line: re.Match[str]) -> str:
        if not line[0].startswith(mark):
            return " " + line[0][1:]  # prose, such as "#12 is fixed"
        if _SCISSORS.fullmatch(line[0], len(mark)):
            return "# - >8 -".ljust(len(line[0]), "-")
        is_prose = not drops_comments and not CONTROL.search(line[0])
        return ("" if is_prose else "#").ljust(len(mark)) + line[0][len(mark) :]

    return re.sub(rf"^(?:{re.escape(mark)}|#)[^\r\n]*", usual, message, flags=re.MULTILINE)


def _configured(folder: Path) -> tuple[str, str]:
    """What starts a comment, and how a message is cleaned up."""
    from confusible._git.client import GitError, fields, git  # slow to import, and other formats do without

    found = {}
    with suppress(GitError):
        listed = git(folder, "config", "-z", "--get-regexp", r"^(core\.comment(char|string)|commit\.cleanup)$")
        found = {one.partition(".")[0]: one.partition("\n")[2] for one in fields(listed)}
    return found.get("core") or "#", found.get("commit") or "default"
