"""A document in each format. PROSE is a slip that must be found, and CODE is one that must not."""

from tests.support import SLIP

MARKUP = {
    "text": "Title\n\nPROSE\n\n- PROSE\n\n> It is far better\n> then nothing. See `CODE` at http://a.example/faster-then-it\n",
    "markdown": """---
title: CODE
---
# PROSE

It is *far* [**better**](faster-then-the "CODE") then nothing. `CODE` and $CODE$ <code>CODE</code> <!-- CODE -->

> 1. It is far better
>    then nothing.

```
CODE
```

    CODE

$$
CODE

CODE
$$

$$ is a lot of money.

| Name | Note |
|---|---|
| `CODE` | PROSE |

<details><summary>PROSE</summary><pre>
CODE
</pre></details>

[link]: http://a.example "CODE"
""",
    "mdx": "import X from 'CODE'\n\n<Note title=\"CODE\">\n    PROSE\n</Note>\n\n{/* CODE */} {f('CODE')} PROSE\n",
    "rst": """PROSE
==========================================

It is *far* `better <http://a.example>`_ then nothing. ``CODE`` and :math:`CODE`.

- Like this::

      CODE

  PROSE

.. code-block:: python
   :name: CODE

   CODE

.. note:: PROSE

.. CODE
   CODE

>>> CODE
CODE
""",
    "latex": r"""\documentclass{article}
\newcommand{\x}{CODE}
\begin{document}
\section{PROSE}\label{CODE}
It is \emph{far} better\footnote{PROSE} % CODE
then nothing. $CODE$ and \(CODE\) and \verb|CODE| and \texttt{CODE}.
\begin{align*}
CODE

\end{align*}
\begin{itemize}\item PROSE\item{PROSE}\end{itemize} \begin{verbatim}CODE\end{verbatim}
\end{document}
""",
    "html": """<!doctype html><title>PROSE</title><style>/* CODE */</style>
<p title="CODE">It is <em>far</em>&nbsp;<a href="x">better</a>
then nothing. <code>CODE</code></p><!-- CODE -->
<pre><b>CODE</b></pre><script>// CODE</script>
<ul><li>PROSE<li>PROSE</ul>
""",
    "asciidoc": """= PROSE
:note: CODE

It is _far_ https://a.example[better] then nothing. `CODE` and stem:[CODE].

// CODE
[source,c]
----
CODE

CODE
----

  CODE

NOTE: PROSE

|===
| `CODE` | PROSE
|===
""",
    "typst": """#set text(font: "CODE")
= PROSE

It is _far_ #strong[better] then nothing. `CODE` and $CODE$. // CODE

#figure(image("CODE"), caption: [PROSE])
#let f(x) = {
  "CODE"

}
```
CODE
```
- PROSE
""",
    "org": """#+options: CODE
* TODO PROSE :tag:
:PROPERTIES:
:ID: CODE
:END:
It is /far/ [[http://a.example][better]] then nothing. =CODE= and ~CODE~.

#+BEGIN_SRC sh
CODE

#+END_SRC
# CODE
: CODE
| ~CODE~ | PROSE |
""",
    "gitcommit": """fix(io): PROSE

It is far better
then nothing.

    CODE

Reviewed-by: CODE
# CODE
# -- >8 --
CODE
""",
    "jjdescription": "PROSE\n\n#1 is fixed. PROSE\n\nJJ: CODE\nJJ: ignore-rest\nCODE\n",
    "template": "Dear {{ f('CODE') }},\n\nPROSE\n\n{# CODE #}\n<% if a %>\nIt is far better\nthen nothing.\n",
}

_C_STYLE = (
    'x = "CODE"; // PROSE\n\n/*\n * It is far better\n * then nothing.\n */\n// It is far better\n// then nothing.\n'
)
_HASH_STYLE = 'x = "CODE" # PROSE\n\n# It is far better\n# then nothing.\n'
CODE = {
    **dict.fromkeys(
        ["javascript", "typescript", "tsx", "rust", "go", "c", "cpp", "java", "csharp", "kotlin"], _C_STYLE
    ),
    **dict.fromkeys(["bash", "toml"], _HASH_STYLE),
    "php": "<?php\n" + _C_STYLE + "/** PROSE */\n",
    "ruby": _HASH_STYLE + "=begin\nPROSE\n=end\n",
    "yaml": "a: CODE # PROSE\n# It is far better\n# then nothing.\n",
    "lua": 'x = "CODE" -- PROSE\n--[[ It is far better\nthen nothing. ]]\n',
    "sql": "SELECT 'CODE'; -- PROSE\n/* It is far better\n   then nothing. */\n",
    "python": _HASH_STYLE
    + '''def f(form):
    """PROSE

    Like so::

        CODE

    Args:
        form: PROSE

    :param then: PROSE

    >>> print("CODE")
    CODE
    """
    # print("CODE")
    # message = "CODE"
    # See faster_then_the and docs/faster/then/the, or `CODE`.
''',
}
CODE["rust"] += "/// PROSE\n/// ```\n/// CODE\n/// ```\nfn f() {}\n"
CODE["java"] += "/**\n * {@code CODE}\n * @param form PROSE\n * @see CODE\n */\n"
CODE["c"] += '#if 0\nputs("CODE");\n#endif\n'

TEMPLATES = MARKUP | CODE


def sample(format):
    return filled(TEMPLATES[format])


def filled(template):
    """The text, and the offset of each slip that must be found."""
    marked = template.replace("then nothing", "\1then nothing").replace("PROSE", SLIP.replace("then", "\1then"))
    parts = marked.replace("CODE", SLIP).split("\1")
    return "".join(parts), [sum(map(len, parts[:count])) for count in range(1, len(parts))]
