"""The tags of Jekyll, Hugo and other template languages. HTML and Markdown share them."""

import re

from confusible._prose.shared.directives import holds_code
from confusible._prose.shared.items import Quoting
from confusible._prose.shared.rules import Rule, Scan, comment, placeholder, put_word, until
from confusible._prose.values.fields import SOURCE_TEXT
from confusible._prose.values.message import read_message
from confusible._prose.values.options import read_arguments
from confusible._prose.values.quoted import Decoded
from confusible._tokens import PLACEHOLDER

# Liquid's, Jinja's and Hexo's blocks of code must be closed. Hugo's shortcodes may stand alone.
_BLOCKS = "highlight|comment|codeblock|code|prism|mermaid|plantuml|graphviz|[kl]atex|math|javascript|stylesheet|schema"
LIQUID = rf"\{{%-?\s*+(?P<liquid>{_BLOCKS})\b"
SHORTCODE = r"\{\{[<%]\s*+(?P<shortcode>[\w-]{1,60}+)"
_CODE_SHORTCODES = {"chroma", "command", "file", "prism", "tabpane", "tex", "text"}
_SAYS_CODE = re.compile(r"""\s(?:code[-_]?)?(?:lang|language|syntax)=["']?+(?!en(?:glish)?\b)\w|\scode=["']?true""")
_SAYS_TEXT = re.compile(r"""\s(?:text=["']?true|code=["']?false)""")
_AFTER_ARGUMENTS = re.compile(r"\}\}|\{\{|\n\n")
_LONGEST_ARGUMENTS = 500  # characters


def opens_code(shortcode: re.Match[str]) -> bool:
    """Its name may say so, or an argument."""
    name, start = shortcode["shortcode"], shortcode.end("shortcode")
    arguments = _AFTER_ARGUMENTS.split(shortcode.string[start : start + _LONGEST_ARGUMENTS], maxsplit=1)[0]
    if _SAYS_TEXT.search(arguments):
        return False
    return holds_code(name) or name in _CODE_SHORTCODES or bool(_SAYS_CODE.search(arguments))


def liquid_closer(name: str) -> str:
    return rf"\{{%-?\s*+end(?:{name})?\s*+-?%\}}"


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
    scan.items += read_arguments(scan.text, *match.span(), scan.read_apart)
    if opens_code(match):
        following = scan.closer(shortcode_mark(match["shortcode"]), end)
        scan.restarts &= bool(following and following["closes"])
        end = following.end() if following and following["closes"] else end
    scan.put(PLACEHOLDER, match.start(), end)
    return end


def _statement(scan: Scan, match: re.Match[str]) -> None:
    """A condition or a loop. It is no part of a word that it touches on one side only."""
    start, end = match.span()
    if scan.text[start - 1 : start].isalnum() and scan.text[end : end + 1].isalnum():
        scan.put(PLACEHOLDER, start, end)
    else:
        put_word(scan, start, end)


def _translated(scan: Scan, match: re.Match[str]) -> None:
    scan.close()
    source = [(match["source"], *match.span("source"))]
    scan.items += read_message(Decoded(source, Quoting(held=SOURCE_TEXT)))


FLOW = r"(?:end ?)?(?:if|unless|for|foreach|each|block|with|case|when|else|elif|elsif|elseif|end)\b"
RULES: list[Rule] = [
    (
        r"\{%-? *+(?:block)?trans(?:late)?(?: [^%\"'{}]{0,200}+)?%\}"
        rf"(?P<source>{until('[{]%-? *+(?:end)?(?:block)?trans|<(?:p|h[1-6]|li|tr)>')})\{{%-? *+end\w++ *+-?%\}}",
        _translated,
    ),
    (rf"\{{%-? *+{FLOW}{until('%[}]|[{]%', 0)}%\}}|\{{\{{[#/]?{FLOW}{until('[{}][{}]', 0)}\}}\}}", _statement),
    (rf"<%-? *+{FLOW}{until('%>|<%', 0)}%>", _statement),
    (rf"{LIQUID}{until('%[}]|[{]%', 0)}%\}}", _liquid),
    (rf"{SHORTCODE}{until('[>%][}][}]|[{][{][<%]', 0)}[>%]\}}\}}", _shortcode),
    (rf"\{{#\s{until('#[}]|[{]#')}#\}}|<%#{until('%>|<%')}%>|\{{\{{-? ?/\*{until('[*]/')}\*/ ?-?\}}\}}", comment),
    (rf"\{{\{{!--{until('--[}][}]|[{][{]!')}--\}}\}}|\{{\*\s{until('[*][}]|[{][*]')}\*\}}", comment),
    (
        rf"\{{\{{!{until('[{}][{}]')}\}}\}}|\{{\{{--{until('--[}][}]|[{][{]--')}--\}}\}}|<%!--{until('%>|<%')}%>",
        comment,
    ),
    (rf"\{{\{{{until('[{}][{}]')}\}}\}}\}}?|\{{%{until('%[}]|[{]%')}%\}}", placeholder),
    (rf"<%{until('%>|<%')}%>|<\?{until('[?]>|<[?]')}\?>", placeholder),
    (r"\[%" + until(r"%\]|\[%") + r"%\]", placeholder),
]
