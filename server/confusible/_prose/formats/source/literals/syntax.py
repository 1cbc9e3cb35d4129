"""How each language writes a string, and joins two. A language that is not here has no messages."""

import re
from functools import cache
from typing import NamedTuple

from confusible._prose.values.quoted import BACKSLASH

_BRACES = r"\{(?>(?:[^{}]|\{(?>(?:[^{}]|\{[^{}]{0,200}+\}){0,200})\}){0,500})\}"
PARENTHESES = r"\((?>(?:[^()]|\((?>(?:[^()]|\([^()]{0,200}+\)){0,300})\)){0,500})\)"
_DOLLAR = rf"\${_BRACES}|\$[A-Za-z_]\w*+"


class Form(NamedTuple):
    opener: str  # with any prefix
    closer: str
    escape: str = BACKSLASH
    hole: str = "(?!)"  # code inside it
    apostrophe: str | None = "'"
    is_block: bool = False  # raw, or of many lines. Such a string is more often data


class Language(NamedTuple):
    forms: list[Form]  # the first that matches wins
    joins: str = r"\+"  # the operator. With a `?`, strings that stand side by side are joined too
    is_wary: bool = False  # most of its strings are arguments of commands


def _block(opener: str, closer: str, escape: str = "(?!)", hole: str = "(?!)") -> Form:
    return Form(opener, closer, escape, hole, is_block=True)


_DOUBLE, _SINGLE = Form('"', '"'), Form("'", "'", apostrophe="\\'")
_PLAIN_SINGLE = _SINGLE._replace(escape=r"\\['\\]")
_TRIPLE = _block('"""', '"""', BACKSLASH)


def _python(quote: str) -> list[Form]:
    form = Form(quote, quote, apostrophe="\\'" if "'" in quote else "'", is_block=len(quote) == 3)
    raw = form._replace(escape=r"\\[\s\S]", apostrophe=None if "'" in quote else "'", is_block=True)
    return [
        form._replace(opener=f"[uU]?{quote}"),
        form._replace(opener=f"[fFtT]{quote}", escape=rf"\{{\{{|{BACKSLASH}", hole=_BRACES),
        raw._replace(opener=f"(?i:r|rf|fr){quote}"),
    ]


_SCRIPT = Language([_DOUBLE, _SINGLE, Form("`", "`", hole=rf"\${_BRACES}")])
_C = Language([_block(r'(?:L|u8?|U)?R"\(', r'\)"'), _DOUBLE._replace(opener='(?:L|u8?|U|@)?"')], r"(?:<<|\+)?")
_WITH_DOLLARS = [_TRIPLE._replace(escape="(?!)", hole=_DOLLAR), _DOUBLE._replace(hole=_DOLLAR)]
_WITH_HASHES = _DOUBLE._replace(hole=f"#{_BRACES}")
_SHELL_HOLE = rf"{_DOLLAR}|\${PARENTHESES}|\$[\d@*#?]"
LANGUAGES = {
    "python": Language([form for quote in ('"""', "'''", '"', "'") for form in _python(quote)], r"\+?"),
    **dict.fromkeys(["javascript", "jsx", "typescript", "tsx"], _SCRIPT),
    "c": _C,
    "cpp": _C,
    "java": Language([_TRIPLE, _DOUBLE]),
    "csharp": Language(
        [
            _block(r'\$*"""', '"""'),
            _block(r'(?:\$@|@\$?)"', '"', '""'),
            Form(r'\$"', '"', rf"\{{\{{|{BACKSLASH}", _BRACES),
            _DOUBLE,
        ]
    ),
    "go": Language([_DOUBLE, _block("`", "`")]),
    "rust": Language([_DOUBLE, _block('r"', '"'), _block('r#"', '"#')]),
    "kotlin": Language(_WITH_DOLLARS),
    "scala": Language([form._replace(opener=f"[sf]?{form.opener}") for form in _WITH_DOLLARS]),
    "dart": Language(
        [*_WITH_DOLLARS, _block("'''", "'''", BACKSLASH, _DOLLAR), _SINGLE._replace(hole=_DOLLAR)], r"\+?"
    ),
    "swift": Language([form._replace(hole=rf"\\{PARENTHESES}") for form in (_TRIPLE, _DOUBLE)]),
    "ruby": Language([_WITH_HASHES, _PLAIN_SINGLE], r"(?:\+|<<)?"),
    "elixir": Language([_TRIPLE._replace(hole=_WITH_HASHES.hole), _WITH_HASHES], "<>"),
    "php": Language([_DOUBLE._replace(hole=rf"(?=\{{\$){_BRACES}|\$\w++(?:->\w++|\[\w*+\])?"), _PLAIN_SINGLE], r"\."),
    "lua": Language([_DOUBLE, _SINGLE], r"\.\."),
    "r": Language([_DOUBLE, _SINGLE], "(?!)"),
    "julia": Language([form._replace(hole=_SHELL_HOLE) for form in (_TRIPLE, _DOUBLE)], r"\*"),
    "haskell": Language([_DOUBLE], r"\+\+|<>"),
    "zig": Language([_DOUBLE], r"\+\+"),
    "terraform": Language([_DOUBLE._replace(hole=rf"[$%]{_BRACES}")], "(?!)", is_wary=True),
    "bash": Language([_DOUBLE._replace(hole=_SHELL_HOLE), Form("'", "'", "(?!)", apostrophe="'\\''")], "(?!)", True),
    "powershell": Language(
        [Form('"', '"', r'`.|""', _SHELL_HOLE), Form("'", "'", "''", apostrophe="''")], is_wary=True
    ),
    "cmake": Language([_DOUBLE._replace(hole=_DOLLAR)], "(?!)", is_wary=True),
}
_WRAP = ("bash", "cmake", "elixir", "julia", "php", "powershell", "r", "ruby", "rust")  # any string may have lines


class Patterns(NamedTuple):
    form: Form
    whole: re.Pattern[str]  # with the group `inside`
    marks: re.Pattern[str]  # what is not plain text inside it, with the group `hole`


@cache
def patterns_of(language: str) -> list[Patterns]:
    found = []
    for form in LANGUAGES[language].forms:
        marks = f"(?P<hole>{form.hole})|{form.escape}"
        other = r"[\s\S]" if form.is_block or form.closer == "`" or language in _WRAP else "."
        inside = rf"(?>(?:[\w ]++|{form.hole}|{form.escape}|(?!{form.closer}){other})*)"
        found.append(Patterns(form, re.compile(f"{form.opener}(?P<inside>{inside}){form.closer}"), re.compile(marks)))
    return found
