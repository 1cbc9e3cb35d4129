"""Comments that speak to a tool. They are never prose."""

import re

_TOOLS = (
    "pylint|flake8|ruff|mypy|pyright|pytype|isort|fmt|yapf|cython|distutils|pragma|rubocop|swiftlint|nolint|lint"
    "|noqa|nosec|vim?|luacheck|phpcs|yamllint|yaml-language-server|renovate|cspell|codespell|spell-checker|tslint"
    "|frozen_string_literal|typed|IWYU pragma|SPDX-[\\w-]+|credo|tfsec|checkov|trivy|buf|zig fmt"
)
_WORDS = (
    r"eslint(?:-[\w-]+)?|(?:prettier|biome|deno-\w+|svelte|dprint)-ignore|(?:stylelint|oxlint|ktlint)-\w+|@ts-\w+"
    r"|(?:istanbul|[cv]8) ignore|@(?:flow|jsx\w*|vite-ignore|__PURE__|formatter:\w+)|webpack[A-Z]\w+|js[hl]int"
    r"|NOLINT\w*|NOSONAR|clang-format o(?:n|ff)|cppcheck-suppress|[LG]COVR?_EXCL_\w+|noinspection|ReSharper|noqa|nosec"
    r"|shellcheck|hadolint|pyre-\w+|\$Flow\w+|CHECKSTYLE|source(?:Mapping)?URL|swift-tools-version"
)
_DIRECTIVE = rf"(?:{_TOOLS}) ?:|(?:{_WORDS})(?![\w'’])"
# Matched at a line's mark.
_LINE = re.compile(
    rf"""(?:\#+|/[/*]+[\#@]?|--+)[ \t]*+(?:{_DIRECTIVE.replace(" ", "[ ]")})
    | \#! | .{{0,200}}?-\*-.{{0,200}}?-\*- | \#[ \t]*(?:type:|(?:en)?coding[:=]|(?:syntax|escape|check)=|%%|ignore:)
    | \#(?:SBATCH|PBS|BSUB|[Rr]equires\ -|compdef|\|)|\#\ ?(?:end)?region\b
    | //(?:[a-z0-9]+:[a-z0-9]|(?:export|extern|line|sys)\ |\ ?\+[a-z]|~|@|\ ?\#(?:end)?region|\ ignore:)
    | ///\ <(?:reference|amd)
    | (?:\#|//)\ *(?:RUN|CHECK(?:-[A-Z]+)?|XFAIL|REQUIRES):
    """,
    re.VERBOSE,
)
_LATER_ON_THE_LINE = re.compile(rf"(?:#|//) ?(?:type:|{_DIRECTIVE})")
_WHOLE_COMMENT = re.compile(rf"/\*(?:\+|!\d|\*?\s*(?:{_WORDS})(?![\w'’])| ?(?:globals?|exported) [\w$]+ ?[,:*])")
# The first line of a run of lines, and its last.
_RUNS = [
    (re.compile(r"# /// [\w-]+ *$"), re.compile(r"# /// *$")),  # a Python script's metadata
    (re.compile("### BEGIN INIT INFO"), re.compile("### END INIT INFO")),
]
_GO_RUNS = [(re.compile(r"(?i)// ?(?:unordered )?output:"), re.compile("(?!)"))]  # `go test` compares it
_CGO = re.compile(r'\s{0,200}import +"C"')


def is_program(language: str, text: str, start: int, end: int) -> bool:
    """Whether all of a comment is for a tool."""
    return bool(_WHOLE_COMMENT.match(text, start, end) or (language == "go" and _CGO.match(text, end)))


def lengths_before_directives(language: str, lines: list[str]) -> list[int]:
    """For each line of a comment, with its mark: how much of it is not for a tool."""
    lengths, last = [], None
    for line in lines:
        content = line.lstrip()
        last = last or next(
            (end for start, end in (_GO_RUNS if language == "go" else _RUNS) if start.match(content)), None
        )
        later = _LATER_ON_THE_LINE.search(line)
        lengths.append(0 if last or _LINE.match(content) else later.start() if later else len(line))
        last = None if last and last.match(content) else last
    return lengths
