"""What LaTeX's macros and environments hold, by their names."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from confusible._settings.values import Settings


class Holds(Enum):
    UNKNOWN = auto()  # stands for a word. An argument that has several words in a row is prose
    PROSE = auto()  # declared to be so
    STYLE = auto()  # the sentence runs through it
    STRESS = auto()  # the same, in italics or bold
    QUOTE = auto()  # the same, between quotation marks
    NOTE = auto()  # prose apart from the sentence
    TITLE = auto()
    OPAQUE = auto()  # stands for a word, and is never prose
    CODE = auto()  # the same, and its argument may stand between any two marks
    LISTING = auto()  # stands for a word, and may have a caption among its settings
    FIGURE = auto()  # its caption stands in brackets
    MATHS = auto()
    ADDED = auto()  # a tracked change
    REPLACED = auto()  # its new text, and then its old
    DELETED = auto()
    CITATION = auto()  # stands for a word, unless it is set against one like the mark of a footnote
    GLOSS = auto()  # lines of another language, and their meanings word by word
    UNSEEN = auto()
    SETUP = auto()
    DEFINITION = auto()  # its arguments may stand on lines of their own, and hold blank lines
    STRUCTURE = auto()
    ITEM = auto()


_MACROS = {
    Holds.STYLE: "textsc textsf textrm textup textmd textnormal underline uline mbox hl sc rm noindent"
    " centering small footnotesize large Large protect xspace relax text structure only uncover visible onslide pause"
    " newthought DIFaddbegin DIFaddend DIFdelbegin DIFdelend DIFaddbeginFL DIFaddendFL DIFdelbeginFL DIFdelendFL",
    Holds.ADDED: "added highlight DIFadd DIFaddFL",
    Holds.REPLACED: "replaced",
    Holds.DELETED: "deleted DIFdel DIFdelFL",
    Holds.LISTING: "lstinputlisting",
    Holds.FIGURE: "subfloat subfigure subtable",
    Holds.QUOTE: "enquote textquote",
    Holds.STRESS: "emph textbf textit textsl alert em bf it sl bfseries itshape",
    Holds.NOTE: "footnote footnotetext marginpar thanks abstract Abstract ABSTRACT abst dedicatory titlenote"
    " IEEEtitleabstractindextext endnote sidenote marginnote tablefootnote",
    Holds.TITLE: "part chapter section subsection subsubsection paragraph subparagraph title Title subtitle caption"
    " subcaption captionof subcaptionbox frametitle framesubtitle shorttitle",
    Holds.OPAQUE: "texttt ensuremath ac Sexpr directlua luaexec inputminted verbatiminput tikz"
    " nolinkurl SI si qty unit num ce includegraphics includesvg sout xout st",
    Holds.GLOSS: "gll glll",
    Holds.CODE: "verb Verb spverb code path pyth",
    Holds.UNSEEN: "label index hspace vspace nocite footnotemark footcite footcitetext footfullcite supercite",
    Holds.SETUP: "newtheorem usepackage input include includeonly includepdf graphicspath"
    " subfile import subimport bibliography addbibresource bibitem newacronym let lstset lstdefinestyle tikzset"
    " pgfplotsset hypersetup typeout message PackageError PackageWarning ClassError ClassWarning",
    Holds.DEFINITION: "newcommand renewcommand providecommand DeclareRobustCommand NewDocumentCommand newenvironment"
    " renewenvironment NewDocumentEnvironment def gdef edef",
    Holds.STRUCTURE: "end par",
    Holds.ITEM: "item",
}
_BY_NAME = {name: holds for holds, names in _MACROS.items() for name in names.split()}
_TAKES_A_KEY = re.compile(r"(?i).*ref(?:range)?|gls.*|acr(?:short|long|full).*")
_RUNS_CODE = "py|pycon|sympy|pylab|sage|lua|jl|julia|rb|ruby|octave"  # the families of PythonTeX and its like
_INLINE_CODE = re.compile(rf".*inline|(?:{_RUNS_CODE})[cvbs]?")
_DISPLAYS = r"equation|[xfl]*align(?:at)?|gather|multline|(?:IEEE)?eqnarray|d(?:isplay)?math"
_MATHS = re.compile(rf"{_DISPLAYS}|aligned|gathered|math|array|d?cases|split|[pbvBV]?(?:small)?matrix")
_CODE = re.compile(
    rf"(?i:.*(?:verbatim|code|console|python|picture|.listing).*|(?:{_RUNS_CODE})(?:block|sub|con\w*|silent)?)|minted"
    r"|alltt|comment|filecontents|tikzcd|forest|prooftree|algorithmic|thebibliography|bash|shell|terminal|sql|java|cpp"
    r"|matlab|gnuplot|asy|dot2tex|S(?:input|output)|CCSXML|Highlighting|circuitikz|(?:semilog[xy]|loglog)?axis"
    r"|c|csharp|go|haskell|html|javascript|json|julia|lisp|lua|ocaml|perl|php|ruby|rust|scala|typescript|xml|yaml"
    r"|pygments|verb(?:no)?box|sage(?:commandline|example)"
)
_DECLARATION = re.compile(
    r"\\(?:lstnewenvironment|(?:Define|Custom)VerbatimEnvironment|newtcblisting|(?:New|Declare)TCBListing"
    r"|excludecomment)(?:\[[^\[\]]*+\])?\{(\w+)\}|\\newminted\[(\w+)\]"
    r"|\\newmint(?:inline)?\[(?P<macro>\w+)\]"
    r"|\\(?:(?:Make|Define)ShortVerb\*?|lstMakeShortInline)(?:\[[^\[\]]*+\])?\{?\\?(?P<mark>[|!\"+@])"
)
_DEFINITION = re.compile(
    r"\\(?:(?:(?:re)?new|provide)command\*?|DeclareRobustCommand\*?|[gex]?def|(?P<environment>(?:re)?newenvironment))"
    r"\s*+\{?\\?(?P<name>[A-Za-z]++)\}?(?>(?:\[[^\[\]]{0,80}+\]|#\d|\s)*)\{[\s%]*+"
    r"(?:\\begin\{subequations\}\s*+)?(?:\\(?P<side>begin|end)\s*+\{(?P<inner>\w++)\*?\}|(?P<mark>\\[\[\]]|\$\$))"
    r"(?P<rest>(?>(?:[^{}]|\{[^{}]{0,200}+\}){0,200}))"
)
_ENDS_MATHS = re.compile(r"\\end\b|\\\]|\$\$")


class Declared(NamedTuple):
    """What a document itself sets up for code and for maths."""

    environments: frozenset[str]
    macros: frozenset[str]
    marks: frozenset[str]  # of short verbatim text, as in |x|
    maths: frozenset[tuple[str, str]]  # a name, and what it is: an "environment", "opener", "closer" or whole "formula"


def declared_in(text: str) -> Declared:
    found = [(one.lastgroup, one[one.lastindex or 0]) for one in _DECLARATION.finditer(text)]
    environments, macros, marks = (
        frozenset(name for kind, name in found if kind == wanted) for wanted in (None, "macro", "mark")
    )
    return Declared(environments, macros, marks, frozenset(_maths_in(text)))


def _maths_in(text: str) -> Iterator[tuple[str, str]]:
    for found in _DEFINITION.finditer(text):
        if found["inner"] and not re.fullmatch(_DISPLAYS, found["inner"]):
            continue
        if found["environment"]:
            yield from [(found["name"], "environment")] * (not _ENDS_MATHS.search(found["rest"]))
        elif found["side"] == "end" or found["mark"] == "\\]" or (found["mark"] == "$$" and found["name"][0] == "e"):
            yield found["name"], "closer"
        else:
            yield found["name"], "formula" if _ENDS_MATHS.search(found["rest"]) else "opener"


class Names:
    """What a user declares comes before what is built in, and code comes before prose."""

    def __init__(self, settings: Settings, declared: Declared) -> None:
        def maths(wanted: str) -> list[str]:
            return sorted(name for name, kind in declared.maths if kind == wanted)

        self._closers = "".join(rf"|\\{name}(?![A-Za-z])" for name in maths("closer"))
        self.end_of_maths = rf"\\end\s*+\{{(?:{_DISPLAYS})\*?\}}|(?<!\\)\\\]{self._closers}"
        self._macros = _BY_NAME | _all(maths("opener"), Holds.MATHS) | _all(maths("formula"), Holds.OPAQUE)
        self._macros |= _all(declared.macros, Holds.CODE) | _all(settings.latex_prose_macros, Holds.PROSE)
        self._macros |= _all(settings.latex_code_macros, Holds.CODE)
        self._environments = _all(maths("environment"), Holds.MATHS) | _all(declared.environments, Holds.CODE)
        self._environments |= _all(settings.latex_prose_environments, Holds.PROSE)
        self._environments |= _all(settings.latex_code_environments, Holds.CODE)

    def macro(self, name: str) -> Holds:
        if name in self._macros:
            return self._macros[name]
        if _INLINE_CODE.fullmatch(name):
            return Holds.CODE
        if "cite" in name.lower():
            return Holds.CITATION
        return Holds.OPAQUE if _TAKES_A_KEY.fullmatch(name) else Holds.UNKNOWN

    def end_of(self, environment: str) -> str:
        """A pattern. The document's own macro may end an equation, whatever began it."""
        closers = self._closers if re.fullmatch(_DISPLAYS, environment.removesuffix("*")) else ""
        return rf"\\end\s*+\{{{re.escape(environment)}\}}{closers}"

    def environment(self, name: str) -> Holds:
        name = name.removesuffix("*")
        if name in self._environments:
            return self._environments[name]
        return Holds.MATHS if _MATHS.fullmatch(name) else Holds.CODE if _CODE.fullmatch(name) else Holds.UNKNOWN


def _all(names: Iterable[str], holds: Holds) -> dict[str, Holds]:
    """People write a name with its backslash, star or braces, or without."""
    return dict.fromkeys((name.strip().lstrip("\\").rstrip("*{}[]") for name in names), holds)
