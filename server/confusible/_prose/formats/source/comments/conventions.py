"""What may begin a line of a doc comment: the tags, fields, sections and directives of each convention."""

import re


def _any(words: str) -> str:
    return f"(?:{'|'.join(words.split())})"


_NAMED = _any("t?param typeParam arg argument property prop template typedef var retval field [ic]var slot keyword")
_RAISING = _any("throws? exception raises?")
_OPAQUE = _any(
    "see sa seealso link author since version r?type import module package license copyright extends implements"
    " name alias(?:es)? memberof default(?:Value)? class struct enum union fn def namespace interface callback function"
    " method in(?:herit\\w*|group|clude) addtogroup defgroup ref anchor copy\\w+ snippet image export\\w* importFrom"
    " rdname keywords family docType useDynLib source date requires mixes event fires tutorial category sample covers"
)
_EXAMPLE = _any("examples? examplesIf usage swagger openapi")
_PROSE = _any(
    "file returns? brief details desc description summary notes? remarks? deprecated todo warning yields? section"
    " (?:file)?overview classdesc apiNote impl(?:Note|Spec) attention format references pre post"
)
_TYPE = r"(?:[ \t]+\{.{0,200}?\}(?=\s|$))"
_YARD_TYPE = r"(?:[ \t]+\[(?:[A-Z#]|nil|true|void|self).{0,200}?\](?=\s|$))"  # JSDoc has [name] for an optional one
_NAME = r"[ \t]+(?:\[[^\]]{0,200}\]|\S+)(?:[ \t]+&?\$\w+)?"
_PROSE_DIRECTIVES = _any(
    "note warning tip hint important caution danger attention error admonition seealso todo topic sidebar rubric"
)
_ARGUMENTS = _any(
    r"(?:Keyword\s)?Arg(?:ument)?s (?:Other\s)?Param(?:eter)?s Kwargs Attributes Methods Returns? Yields? Receives"
    r" Raises Warns Throws See\s[Aa]lso Options"
)
_NOTES = _any("Notes? Warnings? Todo Tip Hint Important Caution Attention Danger References")
_HELP = _any("synopsis description parameter inputs outputs notes component role functionality")
_HELP_KEYWORD = rf"\.(?:[A-Z]{{4,}}\b.*|(?i:{_HELP})(?:[ ]+\w+)?$)"  # PowerShell's

# Javadoc, JSDoc, Doxygen, roxygen, PHPDoc and the like. A decorator in an example is no tag.
EXAMPLE_TAG = re.compile(rf"[@\\]{_EXAMPLE}\b|\.(?:EXAMPLE|LINK)\b|\.(?:[Ee]xample|Link)$")
KNOWN_TAG = re.compile(rf"[@\\](?:{_NAMED}|{_RAISING}|{_OPAQUE}|{_EXAMPLE}|{_PROSE})(?![\w(.])|{_HELP_KEYWORD}")

# After one of these, the rest of the line is prose, and so is what hangs under it.
HEAD = re.compile(
    rf"""[@\\]{_OPAQUE}(?![\w(.]).*
    | [@\\]file(?:[ \t]+(?:\S+$|\S*[./_]\w\S*))?(?=\s|$)                          # Doxygen's has a name
    | @(?:!\w+|overload)\b.*                                                  # YARD
    | @option\ +\w+{_YARD_TYPE}{_NAME} | @(?:yield)?param(?:{_YARD_TYPE}{_NAME}|\ +\S+{_YARD_TYPE})
    | @(?:(?:yield)?return|raise){_YARD_TYPE} | @yieldparam{_NAME}
    | (?:\S+\ ){{1,3}}::(?=\ )                                                  # an entry of a list in RDoc
    | [@\\]{_NAMED}(?:\ ?\[(?:in|out|in,\ ?out)\])?{_TYPE}?{_NAME}(?:[ \t]+-(?=\s))?
    | [@\\]{_RAISING}(?:{_TYPE}|{_NAME})
    | [@\\](?!(?:[abcenp]|em)\b)[A-Za-z]+(?=[\s:]|$):?{_TYPE}?(?:[ \t]+-(?=\s))?
    | :(?:r?type|vartype|meta)\b.* | :[^:`]{{1,80}}:(?=\s|$)                    # Sphinx
    | \.\.\ {_PROSE_DIRECTIVES}:: | \.\.\ (?:version\w+|deprecated)::(?:\ +\S+)?
    | \.\.\ (?:py:)?(?:attribute|data|method|property)::.*
    | (?:!!!|\?\?\?\+?)\ \w+.*                                                  # MkDocs
    | (?:{_ARGUMENTS}|{_NOTES}):$                                               # Google
    | (?=<(?:(?:type)?param|returns|exception|value)\b)                         # C#
    | {_HELP_KEYWORD}
    """,
    re.VERBOSE,
)
# The same, but commented-out code may look like one too.
LABEL = re.compile(
    r"\*{0,2}[\w.\ufffc]+(?:\[.{0,80}?\])?(?: \(.{0,120}?\))?:(?=\s)|(?:TODO|FIXME|NOTE|XXX)\b(?:\(\S{0,80}\))?:?"
)
BULLET = re.compile(r"(?:[-*+•]|\d{1,3}[.)])[ \t]+(?:\[[ xX]\] )?")
HEADING = re.compile(r"#{1,6} ")
UNDERLINE = re.compile(r"([-=~^*#+])\1{2,}$")
LINK_DEFINITION = re.compile(r"\[[^\]]{1,200}\]: ")
NUMPY_LIST = re.compile(_ARGUMENTS)  # the title of a section of names and types, with their descriptions under them

TYPED_NAME = re.compile(r"[\w*, ]{1,80}: ")
KEYWORD = re.compile("begin|do|else|end|ensure|rescue|done|esac|fi|then")  # code, unless it ends a wrapped sentence

DOCTEST = re.compile(r">>>|(?:iex(?:\(\d+\))?|julia|ghci|prop)> ")  # code until a blank line
CODE_BELOW = re.compile(r"\.\. |(?:Examples?|Usage|Example usage):$")  # code while the lines are deeper
INTRODUCES_CODE = re.compile(r"(?i)(?:\bexamples?|\busage|\be\.g\.|\blike (?:this|so)),?:$")
