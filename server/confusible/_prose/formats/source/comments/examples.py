"""Masks the code that a comment sets between delimiters: fences, backticks, <pre>, {@code}, \\code and the like."""

import re

from confusible._tokens import PLACEHOLDER

_OPENER = re.compile(
    r"""(?:^|(?=[`:<{@\\$]))(?:
        [ \t]*+(?:[-*+]\ +)?(?P<fence>`{3,}+(?!.*`)|~{3,}+)
      | [ \t]*+(?P<wiki>\{\{\{)[ \t]*$
      | [ \t]*+(?P<gtk>\|\[)
      | (?P<quoted>`[\w./-]{1,80}'(?![\w`]))
      | (?::[\w:.-]{1,40}:)?(?P<ticks>`++)
      | <(?P<element>(?i:pre|code|c|tt|kbd|samp|var|math|script|style))(?:\s[^<>]{0,200})?(?<!/)>
      | (?<!\w)[@\\](?P<command>code|verbatim|dot|msc|startuml|(?:html|latex|xml)only)\b
      | [@\\]f(?P<formula>[$\[{(])
      | (?P<dollars>\$\$)
      | (?P<braces>\{@(?!return\b|summary\b)
          | \\(?!(?:emph|strong|bold|item|itemize|enumerate|describe)\{)[A-Za-z]{2,20}\{)
    )""",
    re.VERBOSE | re.MULTILINE,
)
_HADDOCK = re.compile(
    r"""^[ \t]*+(?:>(?!>>).*|@[ \t]*+$(?>(?:\n(?![ \t]*+@[ \t]*$).*)*)(?:\n.*)?)"""
    r"""|(?<!\w)(?P<inline>@[^@\n]{1,200}+@|'[\w.]{1,80}+'{1,3}(?!\w)|"[A-Z][\w.]{0,80}+")""",
    re.MULTILINE,
)
_TICKS = re.compile(r"`+|\n[ \t]*\n")
_BRACES = re.compile("[{}]")
_CONTENT = re.compile(r"\S(?:.*\S)?")
_FORMULA_ENDS = {"$": "$", "[": "]", "{": "}", "(": ")"}
_CLOSERS = {"wiki": r"\}\}\}", "gtk": r"\]\|", "dollars": r"\$\$"}
_LONGEST_INLINE = 2000  # characters


def without_examples(text: str) -> str:
    """The same length and lines. Code in a sentence becomes placeholders, and a block of it becomes spaces."""
    parts: list[str] = []
    done = position = 0
    unclosed: set[str] = set()
    while opener := _OPENER.search(text, position):
        start, position = opener.span()
        if _is_underline(text, opener):
            continue
        end = _end(text, opener, unclosed)
        if end is None and opener["ticks"]:
            continue
        # What is not closed is either mentioned in a sentence, or an example that is still being written.
        begins_line = not text[max(start - 200, 0) : start].rpartition("\n")[2].strip()
        position = end or (len(text) if begins_line and not opener["dollars"] else position)
        is_inline = opener["ticks"] or opener["braces"] or text.find("\n", start, position) < 0
        parts += (text[done:start], _masked(text[start:position], PLACEHOLDER if is_inline else " "))
        done = position
    return "".join([*parts, text[done:]])


def without_haddock_code(text: str) -> str:
    """Haskell's: @code@, a 'name', a "Module", lines between two of `@`, and lines that begin with `>`."""
    return _HADDOCK.sub(lambda code: _masked(code[0], PLACEHOLDER if code["inline"] else " "), text)


def _masked(code: str, mask: str) -> str:
    return _CONTENT.sub(lambda content: mask * len(content[0]), code)


def _is_underline(text: str, opener: re.Match[str]) -> bool:
    fence, start = opener["fence"], opener.start()
    above = text[max(start - 200, 0) : max(start - 1, 0)].rpartition("\n")[2].strip()
    return bool(fence) and len(fence) > 3 and 0 < len(above) <= len(fence) and not above.endswith(":")


def _end(text: str, opener: re.Match[str], unclosed: set[str]) -> int | None:
    """`unclosed` remembers the closers that were looked for in vain, so that the time stays linear."""
    if opener["quoted"]:
        return opener.end()
    if opener["ticks"]:
        marks = _TICKS.finditer(text, opener.end(), opener.end() + _LONGEST_INLINE)
        mark = next((mark for mark in marks if mark[0] == opener["ticks"] or mark[0][0] == "\n"), None)
        return mark.end() if mark and mark[0] == opener["ticks"] else None
    closer = _closer(opener)
    if closer in unclosed:
        return None
    depth = 1
    for mark in (_BRACES if opener["braces"] else re.compile(closer)).finditer(text, opener.end()):
        depth += 1 if mark[0] == "{" else -1
        if not depth:
            return mark.end()
    unclosed.add(closer)
    return None


def _closer(opener: re.Match[str]) -> str:
    if fence := opener["fence"]:
        return rf"(?m)^[ \t]*+{fence[0]}{{{len(fence)},}}+[ \t]*$"
    if element := opener["element"]:
        return rf"(?i)</{element.lower()}\s*>"
    if command := opener["command"]:
        return rf"[@\\]end{command.removeprefix('start')}\b"
    if formula := opener["formula"]:
        return rf"[@\\]f\{_FORMULA_ENDS[formula]}"
    return _CLOSERS.get(opener.lastgroup or "", "}")
