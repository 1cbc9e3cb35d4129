"""What LaTeX's macros and environments hold, by their names."""

import re
from collections.abc import Iterable
from enum import Enum, auto

from confusible._settings.values import Settings


class Holds(Enum):
    UNKNOWN = auto()  # stands for a word. An argument that has several words in a row is prose
    PROSE = auto()  # declared to be so
    STYLE = auto()  # the sentence runs through it
    STRESS = auto()  # the same, in italics or bold
    NOTE = auto()  # prose apart from the sentence
    TITLE = auto()
    OPAQUE = auto()  # stands for a word, and is never prose
    CODE = auto()  # the same, and its argument may stand between any two marks
    MATHS = auto()
    UNSEEN = auto()
    DEFINITION = auto()
    STRUCTURE = auto()
    ITEM = auto()


_MACROS = {
    Holds.STYLE: "textsc textsf textrm textup textmd textnormal underline uline mbox enquote hl sc rm noindent"
    " centering small footnotesize large Large protect xspace relax text structure only uncover visible onslide pause",
    Holds.STRESS: "emph textbf textit textsl alert em bf it sl bfseries itshape",
    Holds.NOTE: "footnote footnotetext marginpar thanks abstract",
    Holds.TITLE: "part chapter section subsection subsubsection paragraph subparagraph title Title subtitle caption"
    " subcaption frametitle framesubtitle",
    Holds.OPAQUE: "texttt ensuremath ref eqref pageref autoref nameref cref Cref vref gls Gls glspl ac Sexpr directlua"
    " luaexec lstinputlisting inputminted verbatiminput tikz",
    Holds.CODE: "verb Verb spverb lstinline code py pyc pyv pyb pyth pythoninline",
    Holds.UNSEEN: "label index hspace vspace nocite",
    Holds.DEFINITION: "newcommand renewcommand providecommand DeclareRobustCommand NewDocumentCommand newenvironment"
    " renewenvironment NewDocumentEnvironment newtheorem usepackage input include includeonly includegraphics"
    " includepdf subfile bibliography addbibresource def gdef edef let lstset tikzset hypersetup",
    Holds.STRUCTURE: "end par",
    Holds.ITEM: "item",
}
_BY_NAME = {name: holds for holds, names in _MACROS.items() for name in names.split()}
_MATHS = re.compile(
    r"equation|[xfl]*align(?:at|ed)?|gather(?:ed)?|multline|(?:IEEE)?eqnarray|d(?:isplay)?math|math|array|d?cases|split"
    r"|[pbvBV]?(?:small)?matrix"
)
_CODE = re.compile(
    r"(?i:.*(?:verbatim|code|console|python|picture|.listing).*|(?:py|sage|lua|julia)(?:block|sub|con\w*|silent)?)|minted"
    r"|alltt|comment|filecontents|tikzcd|forest|prooftree|algorithmic|thebibliography|bash|shell|terminal|sql|java|cpp"
    r"|matlab|gnuplot|asy|dot2tex|S(?:input|output)|CCSXML"
)
DECLARATION = re.compile(
    r"\\(?:lstnewenvironment|(?:Define|Custom)VerbatimEnvironment|newtcblisting|(?:New|Declare)TCBListing"
    r"|excludecomment)(?:\[[^\[\]]*+\])?\{(\w+)\}|\\newminted\[(\w+)\]"
)


class Names:
    """What a user declares comes before what is built in, and code comes before prose."""

    def __init__(self, settings: Settings, code_environments: Iterable[str] = ()) -> None:
        self._macros = _BY_NAME | _all(settings.latex_prose_macros, Holds.PROSE)
        self._macros |= _all(settings.latex_code_macros, Holds.CODE)
        self._environments = _all(code_environments, Holds.CODE) | _all(settings.latex_prose_environments, Holds.PROSE)
        self._environments |= _all(settings.latex_code_environments, Holds.CODE)

    def macro(self, name: str) -> Holds:
        return self._macros.get(name) or (Holds.OPAQUE if name.startswith("cite") else Holds.UNKNOWN)

    def environment(self, name: str) -> Holds:
        name = name.removesuffix("*")
        if name in self._environments:
            return self._environments[name]
        return Holds.MATHS if _MATHS.fullmatch(name) else Holds.CODE if _CODE.fullmatch(name) else Holds.UNKNOWN


def _all(names: Iterable[str], holds: Holds) -> dict[str, Holds]:
    """People write a name with its backslash, star or braces, or without."""
    return dict.fromkeys((name.strip().lstrip("\\").rstrip("*{}[]") for name in names), holds)
