"""The markup inside a Markdown paragraph. Comments in code use it too."""

from confusible._prose import html
from confusible._prose.scanner import (
    BACKTICKS,
    URL,
    Rule,
    comment,
    drop,
    edge,
    escaped,
    placeholder,
    until,
)

TRIGGERS = r"\\`$<&{\[\]!*_~:"

_TARGET = r"\((?:[^()\n]|\n(?!\n)|\([^()\n]{0,200}+\)){0,4000}+\)"

RULES: list[Rule] = [
    html.MATHS,
    (r"\\[!-/:-@\[-`{-~]", escaped),
    (r"\\$", drop),
    (r"(?::[\w:-]{1,40}:|\{[\w:-]{1,40}\})`[^`]{1,500}+`", placeholder),  # a role, as in Sphinx
    BACKTICKS,
    (rf"\$(?=\S){until('[$]')}(?<=\S)\$(?!\d)", placeholder),
    (r"<(?:[A-Za-z][\w+.-]{1,30}:|[\w.+-]{1,64}@)[^\s<>]*+>", placeholder),
    URL,
    *html.RULES,
    (r"\{/\*(?s:.*?)(?:\*/\}|\Z)", comment),
    (r"\{[#:.][^{}\n]{0,200}+\}", drop),  # attributes
    (r"^[ \t]*+(?:(?::::+|!!!|\?\?\?)\+?[ \t]*[\w{}-]*|\[![A-Za-z]+\]|\[\^[^\]\s]{1,60}\]:|\[[ xX]\] )", edge),
    (r"\[\[[^\[\]\n]{1,200}+\]\]|(?<!\w):[a-z_+-]{2,40}:(?!\w)", placeholder),  # a wiki link, an emoji's name
    (r"\[\^[^\[\]\s]{1,60}+\]", drop),
    (rf"\](?:{_TARGET}|\[[^\[\]]{{0,200}}+\])?|!?\[", drop),
    (r"(?<!\*)(?:\*++(?=\S)|(?<=\S)\*++)|~~|(?<!\w)_++(?=\S)|(?<=[^\s_])_++(?!\w)", drop),
]
