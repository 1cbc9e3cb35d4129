"""markdown-it-py, set up to find the blocks of Markdown as sites write it."""

from functools import cache

from markdown_it import MarkdownIt
from markdown_it.parser_block import RuleFuncBlockType
from markdown_it.ruler import RuleOptionsType, Ruler
from markdown_it.rules_block import StateBlock
from mdit_py_plugins.admon.index import admon_plugin
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.deflist.index import deflist_plugin
from mdit_py_plugins.footnote.index import footnote_plugin
from mdit_py_plugins.myst_blocks.index import myst_block_plugin

from confusible._prose.formats.markdown import blocks, long_blocks, mdx
from confusible._prose.shared.scan import DEEPEST_NESTING

_INTERRUPTS: RuleOptionsType = {"alt": ["paragraph", "reference", "blockquote", "list"]}


# The characters with which a block can begin. Any other rule is asked about every line.
_SIGNS = {
    "admonition": "!?",
    "blockquote": ">",
    "colon_fence": ":",
    "container_mark": ":/",
    "fence": "`~",
    "footnote_def": "[",
    "heading": "#",
    "hr": "*-_",
    "html_block": "<",
    "list": "*-+0123456789",
    "myst_block_break": "+",
    "myst_line_comment": "%",
    "myst_target": "(",
    "reference": "[",
    "script": "<{ie",
    "verbatim": "$\\%{<[",
}


@cache
def parser(is_mdx: bool) -> MarkdownIt:
    # Each level of a list is two levels of tokens.
    found = MarkdownIt("commonmark", {"maxNesting": 2 * DEEPEST_NESTING + 2, "inline_definitions": True})
    found.use(admon_plugin).use(colon_fence_plugin).use(deflist_plugin).use(myst_block_plugin)
    found.use(footnote_plugin, inline=False, move_to_end=False)
    found.enable("table").disable(["inline", "text_join", "lheading", *(["code", "html_block"] if is_mdx else [])])
    ruler = found.block.ruler
    ruler.before("table", "indented_body", blocks.indented_body, _INTERRUPTS)
    ruler.before("fence", "verbatim", long_blocks.verbatim, _INTERRUPTS)
    ruler.before("colon_fence", "container_mark", blocks.container_mark, _INTERRUPTS)
    ruler.at("paragraph", long_blocks.paragraph_with_code)
    if is_mdx:
        ruler.before("table", "script", mdx.script, _INTERRUPTS)
    else:
        ruler.at("html_block", long_blocks.html, {"alt": ["paragraph", "reference", "blockquote"]})
    _dispatch(ruler)
    return found


def _dispatch(ruler: Ruler[RuleFuncBlockType]) -> None:
    """Put one rule in the place of each chain of them. Asking some twenty about every line doubles the time."""
    names = dict(zip(ruler.getRules(""), ruler.get_active_rules(), strict=True))
    chains = {chain: _by_sign(ruler.getRules(chain), names) for chain in ("", *_INTERRUPTS["alt"])}
    ruler.disable([name for name in names.values() if name != "code"])  # the parser asks whether that one is on
    ruler.before("code", "any", chains.pop(""))
    for chain, rule in chains.items():
        ruler.push(f"end_of_{chain}", rule, {"alt": [chain]})


def _by_sign(rules: list[RuleFuncBlockType], names: dict[RuleFuncBlockType, str]) -> RuleFuncBlockType:
    signs = set("".join(_SIGNS.values()))
    chosen = {sign: [rule for rule in rules if sign in _SIGNS.get(names[rule], sign)] for sign in signs}
    others = [rule for rule in rules if names[rule] not in _SIGNS]

    def first_that_fits(state: StateBlock, first: int, end: int, silent: bool) -> bool:
        at = state.bMarks[first] + state.tShift[first]
        for rule in chosen.get(state.src[at : at + 1], others):  # noqa: SIM110 - faster than `any`
            if rule(state, first, end, silent):
                return True
        return False

    return first_that_fits
