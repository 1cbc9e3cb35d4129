"""The markup inside a Markdown paragraph."""

import re

from confusible._prose.formats import html
from confusible._prose.shared.directives import LINK_ROLES
from confusible._prose.shared.items import CITE, IGNORE_SPAN, LABEL, Quoting
from confusible._prose.shared.rules import (
    BACKTICKS,
    BRACKETED,
    MATHS,
    URL,
    Rule,
    Scan,
    comment,
    drop,
    edge,
    escaped,
    formula,
    group,
    icon,
    item,
    long_comment,
    note,
    placeholder,
    put_word,
    stress,
    until,
)
from confusible._prose.values.message import read_message
from confusible._prose.values.options import read_arguments
from confusible._prose.values.quoted import Decoded, without_backslashes

TRIGGERS = r"\\`$<&{\[\]!*_~:%=^+"
KRAMDOWN, KRAMDOWN_CLOSER = r"\{::(?:comment|nomarkdown)\b[^{}/\n]{0,200}+\}", r"\{:/(?:comment|nomarkdown)?\}"

_TARGET = r"\((?>(?:[^()\n]++|\n(?!\n)|\([^()\n]{0,200}+\)){0,4000})\)"
_TITLE = re.compile(r"""\s(?:"((?>(?:[^"\\]|\\.)*))"|'((?>(?:[^'\\]|\\.)*))')\s*+\)\Z""")
_LABEL = r"(?>(?:[^\[\]\\]|\\.){1,999})"


def _bracket(scan: Scan, match: re.Match[str]) -> None:
    """Text in brackets with no target after it is its own label."""
    scan.name(IGNORE_SPAN if match["collapsed"] else LABEL, *match.span("label"))


def _image(scan: Scan, match: re.Match[str]) -> None:
    if match["alt"]:
        scan.aside(*match.span("alt"), clipped=True)
    _target(scan, match)
    put_word(scan, *match.span())


def _target(scan: Scan, match: re.Match[str]) -> None:
    """It may end with a title, which a browser shows."""
    if title := _TITLE.search(scan.text, match.start() + match[0].rfind("]"), match.end()):
        quoting = Quoting("\\'" if title[0][1] == "'" else "'", optional=True)
        scan.items += read_message(Decoded(without_backslashes(scan.text, *title.span(title.lastindex or 0)), quoting))


def _attributes(scan: Scan, match: re.Match[str]) -> None:
    scan.items += read_arguments(scan.text, *match.span(), scan.read_apart)


def _definition(scan: Scan, match: re.Match[str]) -> None:
    """One that follows a paragraph's line, as kramdown and Python-Markdown allow."""
    scan.close()
    scan.name(CITE, *match.span("defined"))


RULES: list[Rule] = [
    MATHS,
    (r"\\begin\{(?P<maths>[\w*]+)\}" + until(r"\\(?:begin|end)\{(?P=maths)") + r"\\end\{(?P=maths)\}", formula),
    (r"\\[!-/:-@\[-`{-~]", escaped),
    (r"\\$", drop),
    (rf"\{{{LINK_ROLES}\}}`(?P<shown>[^`<]{{1,500}}?)\s*<[^<>`]++>`", group("shown")),
    (r"(?::[\w:-]{1,40}:|\{[\w:+-]{1,40}\})`[^`]{1,500}+`", placeholder),  # a role, as in Sphinx
    BACKTICKS,
    (rf"\$(?=\S){until('[$]')}(?<=\S)\$(?!\d)", formula),
    (r"<(?:[A-Za-z][\w+.-]{1,30}:|[\w.+-]{1,64}@)[^\s<>]*+>", placeholder),
    URL,
    # CriticMarkup's changes are read as if they were accepted. What is only struck out is an unknown word.
    (rf"\{{--{until('--[}]|[{]--')}--\}}|\{{>>{until('<<[}]|[{]>>')}<<\}}", comment),
    (rf"\{{~~{until('~>|~~')}~>|~~\}}|\{{\+\+|\+\+\}}|\{{==|==\}}", drop),
    (rf"(?<!~)~~(?=[^\s~]){until('~~')}(?<=\S)~~", placeholder),
    *html.RULES,
    (r"\{/\*", long_comment(r"\*/\s*\}")),
    (KRAMDOWN, long_comment(KRAMDOWN_CLOSER)),
    (rf"%%{until('%%')}%%", comment),  # Obsidian's
    (r"\{(?:[#:.][^{}\n]{0,400}?)?(?:fig-alt|alt|caption)=[^{}\n]{0,600}+\}", _attributes),
    (r"\{[#:.][^{}\n]{0,200}+\}|(?<= )\^[A-Za-z\d-]{1,60}[ \t]*$", drop),  # attributes, the id of a block
    (r"^[ \t]*+(?:\[![\w-]+\][-+]?|\[[ xX]\] )", item),  # a callout's title, a task
    (r"^[ \t]*+(?:(?:!!!|\?\?\?\+?)[ \t]*\w*|\[\^[^\]\s]{1,60}\]:|\*\[[^\]\n]{1,80}\]:|-+8<-+.*|<<< .*)", edge),
    (rf"^[ \t]*+\[(?P<defined>{_LABEL})\]:[ \t]*+\S++(?:[ \t]++[\"'(].*)?[ \t]*$", _definition),
    (r"\[\[[^\[\]|\n]{1,300}+\|(?P<alias>[^\[\]|\n]{1,300}+)\]\]", group("alias")),
    # A wiki link, an emoji's name, keys to press
    (r"!?\[\[[^\[\]\n]{1,600}+\]\]|(?<!\w):[a-z_+-]{2,40}:(?!\w)|(?<![\w+])\+\+\w[\w+-]{0,60}\+\+", placeholder),
    (r"\[\^[^\[\]\s]{1,60}+\]", drop),
    (rf"\^\[(?P<note>{BRACKETED})\](?![(\[])", note("note")),
    (rf"!\[(?P<alt>{_LABEL})?\](?:{_TARGET}|\[{_LABEL}\])", _image),
    (rf"\[\]{_TARGET}", icon),  # MyST shows the title of its target
    (rf"!?\[(?=(?P<label>{_LABEL})\](?:(?P<collapsed> ?\[\])|(?!{_TARGET}|\[)))", _bracket),
    (rf"\]{_TARGET}", _target),
    (r"\](?:\[[^\[\]]{0,999}+\])?|!?\[|~~|(?<![\w=])==(?=\w)|(?<=[\w.])==(?![\w=])", drop),
    (r"(?<!\*)(?:\*++(?=\S)|(?<=\S)\*++)|(?<!\w)_++(?=\S)|(?<=[^\s_])_++(?!\w)", stress),
]
