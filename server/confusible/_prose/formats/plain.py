"""Plain text."""

from confusible._prose.shared.rules import BACKTICKS, BLANK_LINES, BULLET, CONTROL, Grammar, comment, drop, restart

read = Grammar(
    r"\n`",
    [
        BLANK_LINES,
        # A line this long that ends a sentence was not wrapped: the file has a paragraph a line.
        (r"(?:(?<=[^\n]{120}[.!?])|(?<=[^\n]{120}[.!?] ))\n", restart),
        (rf"^\W{{0,8}}{CONTROL.pattern}.*", comment),
        (r"^(?:>[ \t]?)+", drop),
        BULLET,
        BACKTICKS,
    ],
).read
