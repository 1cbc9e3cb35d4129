"""The inside of a comment or docstring: prose, less doc tags, examples and commented-out code."""

import re
from collections.abc import Iterator

from confusible._prose import markdown_inline
from confusible._prose.items import Item
from confusible._prose.scanner import BLANK_LINES, BULLET, Grammar, edge, placeholder

_NAME = r"[\w$.\[\]*>:-]"
_CODE_LINE = re.compile(
    rf"""
      [{{}}]\s*$ | ^[}})\]] | ^\$\ | ^[=~^*#-]{{3}}
    | (?:[)\]=\d]|\+\+|--|^\S+(?:\ \S+){{0,2}});$                       # a statement
    | ^(?:\w+\ ){{0,3}}{_NAME}++(?:,\ \w+)*\ ?(?:[-+*/|&:]?=|<-)\ ?\S   # an assignment
    | ^(?:(?:return|await|new|throw|raise|assert|yield)\ )?{_NAME}++!?\(.*[,;()]$  # a call
    | ^(?:def|class|fn|func|function)\ \w+\s*[(:<] | ^(?:import\ \S+(?:\ as\ \w+)?$|from\ \S+\ import\ )
    | ^(?:if|elif|for|while|with|switch|except|catch)\b(?:\ ?\(.*\)$|.*[=<>(\[_].*:$|\ \S+(?:\ in\ \S+)?:$)
    | ^(?:if|elif|elseif|while|for)\ .*[=<>\[(;].*\b(?:then|do)$
    | ^(?:SELECT|INSERT|UPDATE|DELETE|CREATE|ALTER|DROP|FROM|WHERE)\ | ^\#?(?:include|define)\ [<"A-Z]
    | ^[\w.-]+:\ \S+$ | \ (?:==|!=|&&|\|\||=>)\ .*[;:)]$
    """,
    re.VERBOSE,
)
_LONGEST_CODE_LINE = 300
_EXAMPLE = re.compile(r">>>|[@\\](?:example|code)\b")
_FENCE = re.compile(r"```|~~~")
_LIST_ITEM = re.compile(r"(?:[-*+]|\d+[.)]) ")
_NAMED_TAGS = "t?param|arg|argument|property|prop|throws|exception|template|typedef|var|retval|raise|field"
_OPAQUE_TAGS = "see|link|author|since|version|type|import|module|package|file|license|copyright|extends|implements"
_TYPE = r"(?:[ \t]+(?:\{[^\n]{0,200}?\}(?=\s)|\[[^\]\n]{0,200}\]))?"

_GRAMMAR = Grammar(
    markdown_inline.TRIGGERS + r"\n",
    [
        BLANK_LINES,
        (rf"^[ \t]*+[@\\](?:{_OPAQUE_TAGS})\b.*|^[ \t]*+:(?:r?type|vartype|meta)\b.*", edge),
        (rf"^[ \t]*+[@\\](?:{_NAMED_TAGS})(?:\[\w*\])?{_TYPE}[ \t]+\S+(?:[ \t]+(?:\$\w+|-))?", edge),
        (rf"^[ \t]*+(?:[@\\]\w+{_TYPE}|:[^:`\n]{{1,80}}:(?=\s)|\.\. [\w-]+::|#+ )", edge),
        (r"^[ \t]*+(?:\w+ : .*|\*{0,2}\w+(?: \([^()\n]{0,80}\))?:(?=\s)|(?:TODO|FIXME|NOTE)\b(?:\(\S*\))?:?)", edge),
        BULLET,
        (r"(?<!\w)_\w*+", placeholder),  # here __name__ is an identifier, and not emphasis
        (r"\{@[^{}]{1,500}+\}|\\[acp] \w+", placeholder),
        *markdown_inline.RULES,
    ],
)


def read_comment(lines: list[str], first_indent: int) -> Iterator[Item]:
    """Read a comment's lines, in which spaces stand for the comment marks."""
    is_code = _code_lines([" " * first_indent + lines[0].lstrip(), *lines[1:]])
    kept = [" " * len(line) if code else line for line, code in zip(lines, is_code, strict=True)]
    return _GRAMMAR.read_part("\n".join(kept), 0)


def _code_lines(lines: list[str]) -> Iterator[bool]:
    fenced = example = False
    after_blank = False
    margin: int | None = None  # the indent of the last prose; a block that is set off and deeper is code
    for line in lines:
        content = line.strip()
        indent = len(line.expandtabs(4)) - len(line.expandtabs(4).lstrip())
        fence = bool(_FENCE.match(content))
        fenced ^= fence
        example = bool(_EXAMPLE.match(content)) or (example and bool(content) and content[0] != "@")
        set_off = after_blank and margin is not None and indent >= margin + 3 and not _LIST_ITEM.match(content)
        statement = len(content) < _LONGEST_CODE_LINE and bool(_CODE_LINE.search(content))
        code = fenced or fence or example or set_off or statement
        yield code
        if not content:
            after_blank = True
        elif not code:
            after_blank, margin = False, indent
