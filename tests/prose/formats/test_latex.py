import pytest

from tests.prose.reach import assert_prose_is_told_from_code, sentences

# Markup as people write it. PROSE is a slip that must be found, and CODE is one that must not.
KINDS = {
    "preamble": r"""\documentclass{a}
\newcommand{\b}{\title{CODE}} % \begin{document}
\hypersetup{c={CODE}}\title[d]{PROSE}\abstract{PROSE

PROSE}\begin{abstract}PROSE\end{abstract} CODE
\begin{document}PROSE""",
    "environments": "".join(
        rf"\begin{{{name}}}CODE\end{{{name}}}" for name in ["SaveVerbatim", "cppcode*", "pyconsole", "sageblock"]
    )
    + r"\begin{listing}\caption{PROSE}\end{listing}",
    "declared environment": r"\lstnewenvironment{mine}{}{} \begin{mine}CODE\end{mine} PROSE",
    "inline code": r"\lstinline[a={[b]c}]!CODE! \mintinline[a]{c}{% CODE} \mint{c}/CODE/ \Verb+CODE+ \verb=CODE= PROSE",
    "names": r"\ref{CODE} \citep[a]{CODE} \label{CODE} \hyperref[CODE]{PROSE}",
    "keys": r"\parencite{CODE} \crefrange{CODE}{CODE} \Glspl{CODE} \bibitem{CODE} \import{CODE}{CODE} PROSE",
    "any delimiter": r"\lstinline~CODE~ \mintinline{c};CODE; \path|CODE| \cppinline{CODE} PROSE",
    "declared inline code": "\\MakeShortVerb{\\|}\n\\newmintinline[cc]{c}{} |CODE| \\cc{CODE} PROSE",
    "definitions": "\\def\\a#1{CODE\n\nCODE}\n\\newenvironment{a}[1]%\n{CODE}\n{CODE}\n\\newcommand\\b{CODE}\n{PROSE}",
    "programs": "<<a>>=\nCODE\n@\n\\ExplSyntaxOn CODE \\ExplSyntaxOff \\begin{rust}CODE\\end{rust} PROSE",
    "pythontex": r"\begin{sympyblock}CODE\end{sympyblock} \pylabc{CODE} \pygment{c}|CODE| \SaveVerb{a}|CODE| PROSE",
    "typewriter": r"\texttt {CODE} {\ttfamily CODE} \lstinline [a] |CODE| \typeout{CODE} PROSE",
    "short titles": r"\begin{block}{Better then nothing} It is \colorbox{red}{better then nothing}.",
    "thanks": r"\documentclass{a}\author{CODE\thanks{PROSE}}\begin{document}",
    "own macros for maths": r"\def\bq{\begin{eqnarray*}}\newcommand\eq{\end{eqnarray*}} \bq CODE \eq PROSE"
    r" \begin{eqnarray*} CODE \eq PROSE \bq CODE \end{eqnarray*} PROSE",
    "own environment for maths": r"\newenvironment{sum}{\[}{\]}\newcommand{\one}[1]{\begin{gather}#1\end{gather}}"
    r"\begin{sum}CODE\end{sum} \one{CODE} PROSE",
    "customary macros for maths": r"\beq CODE \eeq PROSE \be \item PROSE \ee",
    "between rows": r"\begin{align}CODE \intertext{PROSE} CODE \shortintertext{PROSE} % \intertext{CODE}"
    "\n\\end{align}",
    "changes": r"\added[id=a]{PROSE} \deleted{CODE} \replaced[id=a]{PROSE}{CODE} \DIFdel{CODE} \sout{CODE}",
    "captions": r"\begin{lstlisting}[label={CODE}, caption={[a]PROSE}]CODE\end{lstlisting}"
    r" \lstinputlisting[title=PROSE]{CODE} \subfloat[PROSE]{} \captionof{CODE}{PROSE} \caption[PROSE]{PROSE}",
    "beamer": r"\begin{frame}{PROSE} It is \alert<2->{far better then nothing}.",
}
# A text, and its paragraphs. § stands for a word that is no prose.
SENTENCES = {
    r"Go to \includegraphics[width=1em]{gear} to set it.": ["Go to § to set it."],
    r"The verbs\idx{verb} agree.\autocite{kay} Nouns do not.": ["The verbs agree. Nouns do not."],
    r"It is in \cite{kay} in full, as H\sub{2}O and \term{ice} are.": ["It is in § in full, as H§O and § are."],
    r"It runs\footnotemark{} well\sidenote{On most days.} now.": ["On most days.", "It runs well now."],
    r"Then \[ x = 1. \] We get $y,$ and $1, ...$ or $\left(a\right.$ too.": ["Then §. We get §, and § or § too."],
    "So \\begin{align} x \\,. \\label{a}\n\\end{align} We stop.": ["So §. We stop."],
    r"We get \begin{align}a\intertext{and so $b$ is}c.\end{align}": ["We get § and so § is §."],
    r"It is \replaced{an}{a} \deleted{new }\added{old} \sout{pen} tool.": ["It is an old § tool."],
    r"The word \enquote{\emph{of}} is {small}.": ['The word "of" is small.'],
    r"The \kw|for| loop ends, and [t]hey stop.": ["The § loop ends, and they stop."],
    "\\gll de hond \\\\\nthe dog \\\\\n`The dog.'": ["`The dog.'"],
}


@pytest.mark.parametrize("kind", KINDS)
def test_prose_is_told_from_code(kind):
    assert_prose_is_told_from_code(KINDS[kind], "latex")


@pytest.mark.parametrize("text", SENTENCES, ids=lambda text: text[:50])
def test_a_sentence_is_read_as_a_person_would(text):
    assert sentences(text, "latex") == SENTENCES[text]
