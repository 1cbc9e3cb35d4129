"""The tree-sitter grammars, and the nodes of each that matter. A grammar is imported when a file needs it."""

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from tree_sitter import Language, Query


class _Entry(NamedTuple):
    package: str  # after "tree_sitter_"
    strings: str  # the types of its literals' nodes
    others: str = ""  # a query; `nodes` says what each capture means
    comments: str = "comment"
    function: str = "language"


class Grammar(NamedTuple):
    language: "Language"
    query: "Query"


_JSX = "(jsx_element) @element"
_SCRIPT = _Entry("javascript", "string string_fragment escape_sequence regex", _JSX)
_MACROS = "[(preproc_def) (preproc_function_def) (preproc_call)] @macro"
_C_STRINGS = "string_literal raw_string_literal char_literal"
_ENTRIES = {
    "python": _Entry("python", "string", "(expression_statement (string) @statement)"),
    "javascript": _SCRIPT,
    "jsx": _SCRIPT,
    "typescript": _SCRIPT._replace(package="typescript", function="language_typescript", others=""),
    "tsx": _SCRIPT._replace(package="typescript", function="language_tsx"),
    "c": _Entry("c", _C_STRINGS, _MACROS),
    "cpp": _Entry("cpp", _C_STRINGS, _MACROS),
    "java": _Entry("java", "string_literal character_literal", comments="line_comment block_comment"),
    "csharp": _Entry(
        "c_sharp",
        "string_literal raw_string_literal verbatim_string_literal interpolated_string_expression character_literal",
        comments="comment documentation_comment",
    ),
    "go": _Entry("go", "interpreted_string_literal raw_string_literal rune_literal"),
    "rust": _Entry("rust", _C_STRINGS, comments="line_comment block_comment"),
    "bash": _Entry("bash", "string raw_string ansi_c_string heredoc_body", '(heredoc_redirect ["<<" "<<-"]) @heredoc'),
}


def has_jsx(name: str) -> bool:
    return name in _ENTRIES and _ENTRIES[name].others == _JSX


@cache
def grammar(name: str) -> Grammar | None:
    """None for a language that has none, and on a platform where it is not installed."""
    if name not in _ENTRIES:
        return None
    entry = _ENTRIES[name]
    try:
        from tree_sitter import Language, Query

        language = Language(getattr(import_module(f"tree_sitter_{entry.package}"), entry.function)())
    except ImportError:
        return None
    patterns = [
        f"({node}) @{capture}"
        for capture, nodes in (("comment", entry.comments), ("string", entry.strings))
        for node in nodes.split()
        if language.id_for_node_kind(node, True)
    ]
    if entry.strings == _SCRIPT.strings:  # a template has a span for each part, as its holes may have comments
        patterns.append('(template_string "`" @string)')
    return Grammar(language, Query(language, " ".join([*patterns, entry.others])))
