"""reStructuredText. Docutils keeps no offsets, so these rules follow its specification."""

import re

from confusible._prose.scanner import (
    BLANK_LINES,
    URL,
    Grammar,
    Scan,
    drop,
    edge,
    escaped,
    group,
    placeholder,
    until,
)

_CODE = (
    "code|code-block|code-cell|sourcecode|math|raw|literalinclude|parsed-literal|doctest|testcode|testoutput|testsetup"
    "|testcleanup|toctree|autosummary|csv-table|graphviz|digraph|mermaid|uml|plot|ipython|productionlist|index|meta"
)
_ADMONITIONS = "note|warning|tip|hint|important|caution|danger|attention|error|seealso|admonition|topic|todo"
_MARGIN = re.compile(r"[ \t]*(?:(?:[-*+]|\d+[.)]|#\.)[ \t]+)*")


def _end_of_block(scan: Scan, match: re.Match[str]) -> int:
    """The end of the lines that are indented further than the text of the match's line."""
    margin = _MARGIN.match(scan.text, scan.text.rfind("\n", 0, match.start()) + 1)
    indent = len(margin[0]) if margin else 0
    deeper = re.compile(rf"(?:(?:\n[ \t]*+(?=\n))*+\n(?: {{{indent + 1}}}| *\t).*)*+")
    block = deeper.match(scan.text, match.end(), scan.end)
    scan.close()
    return block.end() if block else match.end()


def _literal_block(scan: Scan, match: re.Match[str]) -> int:
    scan.put(":", *match.span())
    return _end_of_block(scan, match)


def _comment(scan: Scan, match: re.Match[str]) -> int:
    scan.controls(*match.span())
    return _end_of_block(scan, match)


read = Grammar(
    r"\n\\`*:|\[_",
    [
        BLANK_LINES,
        (rf"^[ \t]*+\.\. +(?i:{_CODE})::.*", _end_of_block),
        (rf"^[ \t]*+\.\. +(?:(?i:{_ADMONITIONS})::|\[[^\]\n]+\])", edge),
        (r"^[ \t]*+\.\. +[\w:.-]+::.*(?:\n[ \t]+:[\w-]+:.*)*", edge),
        (r"^[ \t]*+(?:\.\.|__)(?: .*|$)", _comment),  # targets and substitutions too
        (r"^[ \t]*+>>>.*(?:\n[ \t]*+\S.*)*", edge),
        (r"^[ \t]*+[-=~^\"'`#*+_.:]{2}[-=~^\"'`#*+_.: ]++$", edge),  # the lines of titles and tables
        (r"^[ \t]*+(?:(?:[-*+•]|\d{1,3}[.)]|#\.|\(\w{1,3}\))[ \t]+|:[^:`\n]{1,80}:(?=\s))", edge),
        (r"::[ \t]*+$", _literal_block),
        (r"\\.", escaped),
        (rf"``{until('``')}``+", placeholder),
        (rf":(?:emphasis|strong|dfn):`(?P<stressed>{until('`')})`", group("stressed")),
        (rf"`(?P<link>{until('[`<]')})(?:<[^<>`]*+>)?`__?", group("link")),
        (rf"(?::[\w:.+-]{{1,40}}:)?`{until('`')}`(?:__?|:[\w.+-]{{1,40}}:)?", placeholder),
        (r"\|\w[^|\n]{0,60}(?<=\S)\|_{0,2}", placeholder),
        (r"\|", edge),
        URL,
        (r"\[[\w#*.-]{1,40}\]_|(?<=[^\W_])__?(?!\w)|\*{1,2}(?=\S)|(?<=\S)\*{1,2}", drop),
    ],
).read
