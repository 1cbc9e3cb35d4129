"""Git's `core.commentChar`. The reader of commit messages knows only the usual `#`."""

import re
from contextlib import suppress
from pathlib import Path

from confusible._files.repository import up_to_root

# With `auto`, git takes one of these, and ends the message with its comments. One of those is an empty line.
_CHOSEN = re.compile(r"^([#;@!$%^&|:])(?:\r?$| -+ >8 -)", re.MULTILINE)
_SCISSORS = re.compile(r" -+ >8 -+")


def with_usual_comments(message: str, file: Path | None) -> str:
    """The message as it would be with `#` for comments, at the same offsets."""
    mark = _configured(file.parent if file and up_to_root(file.parent)[1] else Path.cwd())
    if mark.lower() == "auto":
        chosen = _CHOSEN.findall(message)
        mark = chosen[-1] if chosen else "#"
    if mark == "#":
        return message

    def usual(line: re.Match[str]) -> str:
        if not line[0].startswith(mark):
            return " " + line[0][1:]  # prose, such as "#12 is fixed"
        if _SCISSORS.fullmatch(line[0], len(mark)):
            return "# - >8 -".ljust(len(line[0]), "-")
        return "#".ljust(len(mark)) + line[0][len(mark) :]

    return re.sub(rf"^(?:{re.escape(mark)}|#)[^\r\n]*", usual, message, flags=re.MULTILINE)


def _configured(folder: Path) -> str:
    from confusible._files.git import GitError, fields, git  # slow to import, and other formats do without

    with suppress(GitError):
        found = fields(git(folder, "config", "-z", "--get-regexp", r"^core\.comment(char|string)$"))
        return found[-1].partition("\n")[2] or "#"
    return "#"
