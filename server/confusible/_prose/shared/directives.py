"""What a named block holds, in reST, in MyST and in the templates of site generators."""

import re

# The roles that show a title of the writer's, as in :ref:`the title <target>`.
LINK_ROLES = r"(?:std:)?(?:ref|doc|term|numref|download|any|pep|rfc|external[\w+:-]{0,40})"
# Extensions are countless, but those for code and diagrams say so in their names.
_CODE = re.compile(
    r"""(?:^|[-_:])(?:
        (?:source|pseudo|test|mini)?code\w*|highlight\w*|prompt|console|terminal|shell|bash|i?python|jupyter|execute|exec
      | run\w*|repl|script|snippet|output|\w*literal\w*|verbatim|raw|eval|doctest|test(?:output|setup|cleanup)
      | json\w*|yaml|sql|diff|math\w*|katex|latex|tikz|\w*plot|chart|\w*graphviz|digraph|graph|mermaid|\w*uml|\w+diag
      | ditaa|goat
    )(?:$|[-_:])
    | ^(?:toctree|autosummary|csv-table|productionlist|index|meta|include|bibliography|comment|http:example)$""",
    re.VERBOSE | re.IGNORECASE,
)


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


# By what follows the name on its line: the first words of the body, a version before them, or a title.
ADMONITIONS = _names(
    "note warning tip hint important caution danger attention error seealso todo epigraph highlights pull-quote replace"
)
VERSIONS = _names(
    "versionadded versionchanged versionremoved deprecated version-added version-changed version-removed"
    " version-deprecated deprecated-removed"
)
TITLED = _names(
    "admonition topic sidebar margin rubric table list-table flat-table contents centered dropdown collapse toggle card"
    " grid-item-card tab tab-item exercise"
)
_OTHERS = _names(
    "figure container compound only ifconfig glossary hlist tabs tab-set group-tab grid grid-item div solution proof"
    " class function method attribute property data exception module decorator classmethod staticmethod describe object"
    " option cmdoption envvar confval autoclass autofunction automethod automodule autoattribute"
)
_PROSE = ADMONITIONS | VERSIONS | TITLED | _OTHERS


def holds_code(name: str) -> bool:
    return name.lower() not in _PROSE and bool(_CODE.search(name))


def holds_prose(name: str) -> bool:
    """A name that is neither is unknown. One with a domain, such as `py:class` or `prf:lemma`, describes something."""
    return name.lower() in _PROSE or (":" in name and not holds_code(name))
