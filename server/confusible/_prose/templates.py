"""The tags of Jekyll, Hugo and other template languages, and front matter. HTML and Markdown share them."""

import re
from collections.abc import Callable, Iterator

from confusible._prose.directives import holds_code
from confusible._prose.items import Item, Restart
from confusible._prose.scanner import Rule, Scan, comment, placeholder, until
from confusible._tokens import PLACEHOLDER

_KEY = r"""(?:[\w$@?-][^\n:]{0,80}|"[^"\n]*"|'[^'\n]*') *:"""
_OPENER = re.compile(r"(?: ?\n)?(?:(?:(?P<yaml>---)[a-z]{0,4}|\+\+\+)[ \t]*\n|(?P<json>\{)[ \t]*\n(?=\s*\"))")
_YAML = re.compile(rf"(?:#|- |\{{|(?>(?:[ \t]*+(?:#.*)?\n)*)[ \t]*+(?:{_KEY}|---))")
_CLOSERS = {"yaml": r"^(?:---|\.\.\.)[ \t]*$\n?", "json": r"^\}[ \t]*$\n?", None: r"^\+\+\+[ \t]*$\n?"}
_FIRST_BLOCK = re.compile(r"\s*+(?>(?:[ \t]*+\S.*\n?)*)")

# Liquid's, Jinja's and Hexo's blocks of code must be closed. Hugo's shortcodes may stand alone.
_BLOCKS = "highlight|comment|codeblock|code|mermaid|plantuml|graphviz|katex|javascript|stylesheet|schema"
LIQUID = rf"\{{%-?\s*+(?P<liquid>{_BLOCKS})\b"
SHORTCODE = r"\{\{[<%]\s*+(?P<shortcode>[\w-]{1,60}+)"


def after_front_matter(read: Callable[[str, int], Iterator[Item]], text: str, start: int) -> Iterator[Item]:
    opener = None if start else _OPENER.match(text)
    if opener is None:
        return read(text, start)
    if opener.lastgroup != "yaml" or _YAML.match(text, opener.end()):
        if closer := re.compile(_CLOSERS[opener.lastgroup], re.MULTILINE).search(text, opener.end()):
            return read(text, closer.end())
        fields = _FIRST_BLOCK.match(text, opener.end())
        start = fields.end() if fields else 0
    # An edit anywhere may yet make it front matter.
    return (item for item in read(text, start) if not isinstance(item, Restart))


def liquid_closer(name: str) -> str:
    return rf"\{{%-?\s*+end{name}\s*+-?%\}}"


def shortcode_mark(name: str) -> str:
    """The next tag of that name: its closer, or else an opener, which shows that this one stands alone."""
    return rf"\{{\{{[<%]\s*+(?:(?P<closes>/)\s*+{name}\s*+[>%]\}}\}}|{name}(?![\w-]))"


def _liquid(scan: Scan, match: re.Match[str]) -> int:
    end = scan.skip(match, liquid_closer(match["liquid"]))
    if match["liquid"] == "comment":
        scan.controls(match.start(), end)
    else:
        scan.put(PLACEHOLDER, match.start(), end)
    return end


def _shortcode(scan: Scan, match: re.Match[str]) -> int:
    end = match.end()
    if holds_code(match["shortcode"]):
        following = scan.closer(shortcode_mark(match["shortcode"]), end)
        scan.restarts &= bool(following and following["closes"])
        end = following.end() if following and following["closes"] else end
    scan.put(PLACEHOLDER, match.start(), end)
    return end


RULES: list[Rule] = [
    (rf"{LIQUID}{until('%[}]|[{]%', 0)}%\}}", _liquid),
    (rf"{SHORTCODE}{until('[>%][}][}]|[{][{][<%]', 0)}[>%]\}}\}}", _shortcode),
    (rf"\{{#\s{until('#[}]|[{]#')}#\}}|<%#{until('%>|<%')}%>|\{{\{{-? ?/\*{until('[*]/')}\*/ ?-?\}}\}}", comment),
    (rf"\{{\{{{until('[{}][{}]')}\}}\}}\}}?|\{{%{until('%[}]|[{]%')}%\}}", placeholder),
    (rf"<%{until('%>|<%')}%>|<\?{until('[?]>|<[?]')}\?>", placeholder),
]
