"""Git commit messages."""

from confusible._prose.scanner import BACKTICKS, BLANK_LINES, BULLET, Grammar, comment, drop, edge

read = Grammar(
    r"\n`",
    [
        (r"^(?:# -+ >8 -+|diff --git )(?s:.*)", edge),
        (r"^#.*", comment),
        (r"^(?:[A-Z][a-z]*(?:-[A-Za-z]+)+|Fixes|Closes|Refs|Link|Cc): .*", edge),  # trailers
        (r"\A[\w./-]+(?:\([^()\n]*\))?!?: ", drop),  # the subject's prefix, as in "fix(parser): "
        (r"^```(?s:.*?)(?:^```|\Z)", edge),
        (r"(?<=\n)(?<![^\s]\n)(?<![^\s] \n)(?:(?: {4}|\t).*(?:\n(?= {4}|\t))?)+", edge),  # quoted code or output
        BLANK_LINES,
        BULLET,
        BACKTICKS,
    ],
).read
