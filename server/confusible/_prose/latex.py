"""LaTeX. A macro that is not known to hold prose is a placeholder."""

import re

from confusible._prose.scanner import (
    BLANK_LINES,
    Grammar,
    Scan,
    becomes,
    comment,
    drop,
    edge,
    escaped,
    placeholder,
    space,
    until,
)
from confusible._tokens import PLACEHOLDER

_MATHS = "equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|math|array|cases|[pbvBV]?matrix"
_CODE = (
    "[Vv]erbatim|lstlisting|minted|alltt|comment|filecontents|tikzpicture|tikzcd|picture|forest|prooftree"
    "|algorithmic|thebibliography"
)
_STYLES = (
    "emph|text(?:bf|it|sl|sc|sf|rm|up|md|normal)|underline|uline|mbox|enquote|hl|em|bf|it|sl|sc|rm|bfseries|itshape"
    "|noindent|centering|small|footnotesize|large|Large|protect|xspace|relax"
)
_ASIDES = "(?:sub)*(?:section|paragraph)|chapter|part|title|caption|footnote|footnotetext|marginpar|thanks|frametitle"
_UNSEEN = "label|index|[hv]space|nocite"
_DEFINITIONS = r"(?:re)?new(?:command|environment|theorem)|providecommand|usepackage|input|include\w*|def|let"
_BRACKET = re.compile(r"\\.|%.*|[{}\]]|\n[ \t]*\n")
_PROSE = re.compile(r"(?:\b[A-Za-z]{2,20},?\s{1,80}){4}")


def _arguments(scan: Scan, position: int) -> tuple[list[tuple[int, int]], int]:
    """The insides of the braced arguments at a position, and where all the arguments end."""
    spans = []
    while position < scan.end and (opener := scan.text[position]) in "{[":
        depth, end = int(opener == "{"), scan.end
        for mark in _BRACKET.finditer(scan.text, position + 1, scan.end):
            if mark[0].isspace():  # what is still open at the end of the paragraph ends there
                end = mark.start()
                break
            depth += {"{": 1, "}": -1}.get(mark[0], 0)
            if depth <= 0 and mark[0] == ("}" if opener == "{" else "]"):
                end = mark.end()
                break
        if opener == "{":
            spans.append((position + 1, end - (scan.text[end - 1] == "}")))
        position = end
    return spans, position


def _skip(scan: Scan, match: re.Match[str]) -> int:
    return _arguments(scan, match.end())[1]


def _edge(scan: Scan, match: re.Match[str]) -> int:
    scan.close()
    return _skip(scan, match)


def _structure(scan: Scan, match: re.Match[str]) -> int:
    scan.close()
    return _prose_in_arguments(scan, match)


def _aside(scan: Scan, match: re.Match[str]) -> int:
    spans, end = _arguments(scan, match.end())
    for span in spans:
        scan.aside(*span)
    return end


def _prose_in_arguments(scan: Scan, match: re.Match[str]) -> int:
    spans, end = _arguments(scan, match.end())
    for span in spans:
        if _PROSE.search(scan.text, *span):
            scan.aside(*span)
    return end


def _macro(scan: Scan, match: re.Match[str]) -> int:
    end = _prose_in_arguments(scan, match)
    scan.put(PLACEHOLDER, match.start(), end)
    return end


def _opaque(scan: Scan, match: re.Match[str]) -> int:
    end = _skip(scan, match)
    scan.put(PLACEHOLDER, match.start(), end)
    return end


def _environment(scan: Scan, match: re.Match[str]) -> int:
    end = scan.find(re.escape(rf"\end{{{match['name']}}}"), match.end())
    scan.put(PLACEHOLDER, match.start(), end)
    return end


read = Grammar(
    r"\n\\%${}~`'&!",
    [
        BLANK_LINES,
        (r"%.*", comment),
        (r"\\documentclass(?s:.*?)(?:\\begin\{document\}|\Z)|\\iffalse(?s:.*?)(?:\\fi\b|\Z)", edge),
        (rf"\\begin\{{(?P<name>(?:{_MATHS}|{_CODE})\*?)\}}", _environment),
        (r"\\(?:begin|end|item|par)(?![A-Za-z])", _structure),
        (r"\\(?:verb\*?|lstinline)(?P<bar>[^\w\s{\[]).{0,500}?(?P=bar)", placeholder),
        (r"\$\$" + until(r"\$\$") + r"\$\$|\$" + until(r"(?<!\\)\$") + r"\$", placeholder),
        (r"\\\(" + until(r"\\[()]") + r"\\\)|\\\[" + until(r"(?<!\\)\\[\[\]]") + r"\\\]", placeholder),
        (r"\\(?:href|textcolor|hyperlink)\{[^{}]*+\}|\\hyperref\[[^\[\]]*+\]", drop),
        (r"(?<![\w!])!!\^?[a-z]?\{[^{}]*+\}", placeholder),  # an active character that serves as a macro
        (r"\\(?:url|path)\{[^{}]*+\}", placeholder),
        (r"\\(?:texttt|lstinline|mintinline|code|ensuremath)(?![A-Za-z])", _opaque),
        (rf"\\(?:{_STYLES})(?![A-Za-z])|[{{}}]|\\[-/@`'^\"~=.]|\\[cvuHr](?=\{{)", drop),
        (rf"\\(?:{_ASIDES})(?![A-Za-z])\*?", _aside),
        (rf"\\(?:{_UNSEEN})(?![A-Za-z])\*?", _skip),
        (rf"\\(?:{_DEFINITIONS})(?![A-Za-z])\*?(?:\\[A-Za-z@]+|#\d)*", _edge),
        (r"\\[A-Za-z@]+\*?", _macro),
        (r"\\\\(?:\[[^\[\]\n]{0,20}\])?|\\[ ,;:!]|~", space),
        (r"\\.", escaped),
        (r"``|''", becomes('"')),
        (r"&", edge),
    ],
).read
