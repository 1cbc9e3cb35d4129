"""markdown-it-py, set up to find the blocks of Markdown as sites write it."""

from functools import cache

from markdown_it import MarkdownIt
from markdown_it.parser_block import RuleFuncBlockType
from markdown_it.ruler import RuleOptionsType
from markdown_it.rules_block import StateBlock
from mdit_py_plugins.admon.index import admon_plugin
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.deflist.index import deflist_plugin
from mdit_py_plugins.footnote.index import footnote_plugin
from mdit_py_plugins.myst_blocks.index import myst_block_plugin

from confusible._prose import markdown_blocks, markdown_spans, mdx
from confusible._prose.scan import DEEPEST_NESTING

_INTERRUPTS: RuleOptionsType = {"alt": ["paragraph", "reference", "blockquote", "list"]}


def _at(signs: str, rule: RuleFuncBlockType) -> RuleFuncBlockType:
    """A rule is asked about nearly every line, and the first character settles most."""

    def quick(state: StateBlock, first: int, end: int, silent: bool) -> bool:
        at = state.bMarks[first] + state.tShift[first]
        return state.src[at : at + 1] in signs and rule(state, first, end, silent)

    return quick


@cache
def parser(is_mdx: bool) -> MarkdownIt:
    # Each level of a list is two levels of tokens.
    found = MarkdownIt("commonmark", {"maxNesting": 2 * DEEPEST_NESTING + 2, "inline_definitions": True})
    found.use(admon_plugin).use(colon_fence_plugin).use(deflist_plugin).use(myst_block_plugin)
    found.use(footnote_plugin, inline=False, move_to_end=False)
    found.enable("table").disable(["inline", "text_join", *(["code", "html_block"] if is_mdx else [])])
    ruler = found.block.ruler
    ruler.before("table", "plain_paragraph", markdown_blocks.plain_paragraph)
    ruler.before("table", "indented_body", markdown_blocks.indented_body, _INTERRUPTS)
    ruler.before("fence", "verbatim", _at("$\\%{", markdown_spans.verbatim), _INTERRUPTS)
    ruler.before("colon_fence", "container_mark", _at(":/", markdown_blocks.container_mark), _INTERRUPTS)
    if is_mdx:
        ruler.before("plain_paragraph", "script", _at("<{ie", mdx.script), _INTERRUPTS)
        ruler.at("paragraph", mdx.paragraph)
    else:
        ruler.at("html_block", markdown_spans.html, {"alt": ["paragraph", "reference", "blockquote"]})
    return found
