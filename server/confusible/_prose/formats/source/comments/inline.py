"""The markup inside a block of a comment's prose, after `examples` has masked the code."""

import re

from confusible._prose.shared.items import IGNORE_SPAN
from confusible._prose.shared.rules import (
    ENTITY,
    URL,
    Grammar,
    Scan,
    drop,
    edge,
    escaped,
    group,
    icon,
    placeholder,
    space,
    stress,
)
from confusible._tokens import PLACEHOLDER

_STRESS_TAGS = ("b", "i", "em", "strong", "cite")
_INLINE_TAGS = re.compile(r"a|u|span|small|see|seealso")
_BLOCK_TAGS = re.compile(
    r"p|h[1-6r]|[oud]l|li|d[dt]|t[rdh]|thead|tbody|table|caption|div|blockquote"
    r"|summary|remarks|(?:type)?param|returns|exception|value|example|para|list|item|term|description|inheritdoc"
)


def _tag(scan: Scan, match: re.Match[str]) -> None:
    """Angle brackets also stand around a type or a name, as in List<T> and <file>."""
    name = match["tag"].lower()
    if name == "br":
        scan.put(" ", *match.span())
    elif name in _STRESS_TAGS:
        scan.toggle_stress(name, match.start(), opens=match[0][1] != "/", closes=match[0][1] == "/")
    elif _BLOCK_TAGS.fullmatch(name):
        scan.close()
    elif match[0].endswith("/>") or not _INLINE_TAGS.fullmatch(name):
        scan.put(PLACEHOLDER, *match.span())


def _underscored(scan: Scan, match: re.Match[str]) -> None:
    """One word between underscores is read, as it is most often stressed. It may be a name, so it is never fixed."""
    scan.keep(*match.span("stressed"))
    scan.name(IGNORE_SPAN, *match.span())


read_inline = Grammar(
    rf"\\@$<&{{}}\[\]*_~:|!+({PLACEHOLDER}",
    [
        (f"{PLACEHOLDER}+_{{0,2}}", placeholder),
        URL,
        (r"<(?P<empty>[abi]|span)\s[^<>]{0,500}+></(?P=empty)>|!\[[^\[\]]{0,200}+\]\([^()\s]*+\)", icon),
        (r"</?(?P<tag>[A-Za-z][\w.:@/-]{0,200}+)(?:\s+[\w:-]+=[^<>]{0,500}+|\s*/)?>", _tag),
        ENTITY,
        (r"""\\['"]""", escaped),
        (r"(?<=[.,;:!?])(?:\\[nt])+(?=[A-Z][a-z])", space),
        (r"\\ ?$|\\(?:emph|strong|bold)\{|\{@\w+ |\}|(?<!\w)[@\\](?:b|e|em) ", drop),
        (r"\\(?:item|itemize|enumerate|describe)\b(?:\{[^{}\s]*\})?\{?|\|", edge),
        (r"(?<!\w)[@\\](?:[acp]|ref) +[\w:.]*\w|\\\w+", placeholder),  # in a docstring, an escape too
        (r"\$(?=\S)[^$\n]{1,200}(?<=\S)\$(?!\d)|\{[^{}\n]{0,200}\}", placeholder),
        (r"(?<![\w.])_(?P<stressed>[A-Za-z]{2,20}+)_(?![\w(]|\.\w)", _underscored),
        (r"(?<!\w)_\w*+", placeholder),  # here __name__ is an identifier, and not emphasis
        (r"(?<![\w+])\+[\w:@$.#]{1,80}+[?!=]?\+(?![\w+])", placeholder),  # RDoc's code
        (r"(?<![^\s(]):[a-z_]\w*+[?!]?(?!:)", placeholder),  # a symbol, as in Ruby
        (r"(?<=TODO|IXME)\([^()\s]{1,80}+\)", placeholder),  # whose task it is
        (r"\[(?P<label>[^\[\]]{1,200})\](?:\([^()\s]{0,1000}\)|\[[^\[\]]{1,200}\])", group("label")),
        (r"\[[^\[\]]{0,200}\](?:_(?!\w))?", placeholder),  # in rustdoc, KDoc and Go, a link by this very name
        (r"(?<![\w*])\*{1,3}(?=[\w\ufffc])|(?<=[^\s*(])\*{1,3}(?![\w*])", stress),
        (r"(?<!~)~~(?=[^\s~])[^~]{1,500}+(?<=\S)~~", placeholder),  # struck out
        ("~~", drop),
    ],
).read_part
