"""How comments and literals open and close in each language, for `by_delimiters`."""

from typing import NamedTuple

from confusible._prose.formats.source.spans import Kind

_ESCAPE = r"\\(?: \n|[\s\S])"  # a CRLF reaches the readers as a space and an LF


class Delimited(NamedTuple):
    opener: str  # with no closer, it matches all of the token
    closer: str = ""  # TAG stands for the opener's group of that name
    escape: str = _ESCAPE
    hole: str = ""  # opens code inside a string, and ends in the bracket that must be closed
    multiline: bool = False
    nests: bool = False
    kind: Kind | None = Kind.STRING  # None for code that only looks like an opener


class Delimiters(NamedTuple):
    triggers: str  # a character class: what the openers begin with
    rules: list[Delimited]  # the first that matches wins


def _raw(opener: str, closer: str) -> Delimited:
    return Delimited(opener, closer, escape="", multiline=True)


def _heredocs(before: str = "") -> list[Delimited]:
    """Where a line opens several, the last one ends them."""
    opener = before + r"""(?<!<)<<(?!<)(?:[^\n<]{1,200}<<(?!<)){0,3}"""
    tag = r"""[ \t]*(?P<quote>['"])?\\?(?P<TAG>(?(quote)[^'"\n]{1,100}|[^\s<>;&|()'"]{1,100}))"""
    return [_raw(f"{opener}-{tag}", r"\n\t*TAG *(?=[\n)`]|\Z)"), _raw(opener + tag, r"\nTAG *(?=[\n)`]|\Z)")]


_DOUBLE, _SINGLE = Delimited('"', '"'), Delimited("'", "'")
_CHARACTER = Delimited(r"'(?:\\.[^'\n]{0,10}|[^'\\\n])'")
_HASH = Delimited("#.*", kind=Kind.COMMENT)
_SLASHES = Delimited("(?<!:)//.*", kind=Kind.COMMENT)  # after a colon, it is more likely a URL in broken code
_BLOCK = Delimited(r"/\*", r"\*/", escape="", multiline=True, kind=Kind.COMMENT)
_C_TRIGGERS, _C_RULES = "/\"'", [_SLASHES, _BLOCK, _DOUBLE, _CHARACTER]
_C = Delimiters(_C_TRIGGERS, [_raw(r'(?<=R)"(?P<TAG>[^\s()\\"]{0,16})\(', r'\)TAG"'), *_C_RULES])

_FORMATTED = r"(?:(?<=\b[fFtT])|(?<=\b[fFtT][rR])|(?<=\b[rR][fFtT]))"
_OPERATOR = r"[(,=:\[!&|?{;>/*%]"
_REGEX = Delimited(
    rf"(?:(?<={_OPERATOR})|(?<={_OPERATOR}\s)|(?<=\breturn )|(?<=\s\s)|(?<![^\n]))"
    r"/(?>(?:[^/\\\[\n]|\\.|\[(?>(?:[^\]\\\n]|\\.){0,200})\]){1,500})/"
)
_SCRIPT = Delimiters(
    "/\"'`<",
    [_SLASHES, _BLOCK, _DOUBLE, _SINGLE, Delimited("`", "`", hole=r"\$\{", multiline=True), _REGEX],
)
# Dialects differ on whether a backslash escapes a quote. It does not if the string may well end there.
_SQL = [
    Delimited("--.*", kind=Kind.COMMENT),
    _BLOCK._replace(nests=True),
    *(_raw(rf"(?<=\b[qQ])'\{left}", rf"\{right}'") for left, right in ("[]", "()", "{}", "<>", "!!")),
    Delimited(r"(?<=\b[eE])'", "'", escape=f"''|{_ESCAPE}", multiline=True),
    Delimited("'", "'", escape=r"''|\\\\|\\'(?![\s,;)|])", multiline=True),
    _DOUBLE._replace(multiline=True),
    Delimited("`", "`", escape=""),
]
_DOLLAR_QUOTED = _raw(r"(?<![\w$])\$(?P<TAG>(?:[^\W\d]\w{0,62})?)\$", r"\$TAG\$")
_SIGILS = ("()", "[]", "{}", "<>", "//", "||", '""', "''")
_SYMBOL = r"[!#$%&*+./<=>?@\\^|~:-]"  # of an operator in Haskell

DELIMITERS = {
    "python": Delimiters(
        "#\"'",
        [
            _HASH,
            Delimited("(?P<TAG>\"\"\"|''')", "TAG", multiline=True),
            Delimited(_FORMATTED + "(?P<TAG>[\"'])", "TAG", escape=rf"\{{\{{|{_ESCAPE}", hole=r"\{"),
            _DOUBLE,
            _SINGLE,
        ],
    ),
    **dict.fromkeys(["javascript", "jsx", "typescript", "tsx"], _SCRIPT),
    "c": _C,
    "cpp": _C,
    "java": Delimiters(_C_TRIGGERS, [Delimited('"""', '"""', multiline=True), *_C_RULES]),
    "csharp": Delimiters(
        _C_TRIGGERS,
        [
            Delimited(r'(?:(?<=\$@)|(?<=@\$))"', '"', escape=r'""|\{\{', hole=r"\{", multiline=True),
            Delimited('(?<=@)"', '"', escape='""', multiline=True),
            _raw('(?P<TAG>"{3,})', "TAG"),
            Delimited(r'(?<=\$)"', '"', escape=rf"\{{\{{|{_ESCAPE}", hole=r"\{"),
            *_C_RULES,
        ],
    ),
    "go": Delimiters(_C_TRIGGERS + "`", [*_C_RULES, _raw("`", "`")]),
    "rust": Delimiters(
        _C_TRIGGERS + "#",
        [
            _SLASHES,
            _BLOCK._replace(nests=True),
            _raw(r'(?:(?<=\br)|(?<=\b[bc]r))(?P<TAG>#*)"', '"TAG'),
            _DOUBLE._replace(multiline=True),
            _CHARACTER,
        ],
    ),
    "bash": Delimiters(
        r"#\"'\\$<(",
        [
            Delimited(r"(?<![^\s;&(])#.*", kind=Kind.COMMENT),
            Delimited(r"""\\[\s\S]|\$\{[^{}"'\n]{0,200}\}|\(\([^"'\n]{0,200}?\)\)""", kind=None),
            Delimited('"', '"', hole=r"\$[({]", multiline=True),
            Delimited(r"\$'", "'", multiline=True),
            _raw("'", "'"),
            *_heredocs(),
        ],
    ),
    "sql": Delimiters(r"\-/'\"`$", [*_SQL, _DOLLAR_QUOTED]),
    "mysql": Delimiters(r"\-/'\"`", _SQL),
    "make": Delimiters(
        "#\"'d",
        [
            Delimited(r"(?<![^\s@])#.*", kind=Kind.COMMENT),
            _raw(r"(?:(?<![^\n])|(?<=export )|(?<=override ))define[ \t]", r"\n *endef\b"),
            _DOUBLE,
            _SINGLE,
        ],
    ),
    "just": Delimiters(
        "#\"'`",
        [
            Delimited(r"(?<![^\s@])#.*", kind=Kind.COMMENT),
            _raw("(?P<TAG>\"\"\"|'''|```)", "TAG"),
            _DOUBLE,
            Delimited("(?P<TAG>['`])", "TAG", escape=""),
        ],
    ),
    "elixir": Delimiters(
        "#\"'~?",
        [
            _HASH,
            Delimited(r"(?<!\w)\?\\?.", kind=None),  # a character
            Delimited(r'(?:(?<=doc )|(?<=doc ~[sS]))"""', '"""', escape="", multiline=True, kind=Kind.DOCSTRING),
            Delimited(r'(?<=doc )"', '"', kind=Kind.DOCSTRING),
            Delimited(r'(?<=doc )~[sS](?=""")', kind=None),
            Delimited("(?:~[A-Za-z]+)?(?P<TAG>\"\"\"|''')", "TAG", multiline=True),
            *(Delimited(rf"~[A-Za-z]+\{pair[0]}", rf"\{pair[1]}", multiline=True) for pair in _SIGILS),
            Delimited('"', '"', hole=r"#\{", multiline=True),
            _SINGLE,
        ],
    ),
    "haskell": Delimiters(
        r"\-{\"'\[",
        [
            Delimited(rf"(?<!{_SYMBOL})--++(?!{_SYMBOL}).*", kind=Kind.COMMENT),
            _raw(r"\{-#", r"#-\}"),
            Delimited(r"\{-", r"-\}", escape="", multiline=True, nests=True, kind=Kind.COMMENT),
            _raw(r"\[(?:r|[a-z][\w.]+)\|(?![^\n|]*<-)", r"\|\]"),  # a quasi-quotation
            _DOUBLE,
            _CHARACTER._replace(opener=rf"(?<![\w']){_CHARACTER.opener}"),
        ],
    ),
    "zig": Delimiters(_C_TRIGGERS + r"\\", [_SLASHES, Delimited(r"\\\\.*"), _DOUBLE, _CHARACTER]),
    "julia": Delimiters(
        "#\"'`",
        [
            Delimited("#=", "=#", escape="", multiline=True, nests=True, kind=Kind.COMMENT),
            _HASH,
            Delimited(r'(?:(?<![^\n])|(?<=@doc )|(?<=@doc raw))"""', '"""', multiline=True, kind=Kind.DOCSTRING),
            Delimited('"""', '"""', multiline=True),
            Delimited(r'(?<=\w)"', '"', multiline=True),
            Delimited('"', '"', hole=r"\$\(", multiline=True),
            Delimited("`", "`", multiline=True),
            _CHARACTER._replace(opener=rf"(?<![\w')\]]){_CHARACTER.opener}"),
        ],
    ),
    "protobuf": Delimiters(_C_TRIGGERS, [_SLASHES, _BLOCK, _DOUBLE, _SINGLE]),
    "terraform": Delimiters(
        '#/"<',
        [
            _HASH,
            _SLASHES,
            _BLOCK,
            Delimited('"', '"', escape=rf"\$\$\{{|%%\{{|{_ESCAPE}", hole=r"[$%]\{"),
            _raw(r"<<-?(?P<TAG>[\w-]{1,100}+)", r"\n[ \t]*TAG *(?=\n|\Z)"),
        ],
    ),
    # Only a whole line is a comment.
    "docker": Delimiters(r"\S", [_HASH, *_heredocs(r"(?!.*\$\(\().*?"), Delimited(".+", kind=None)]),
}
