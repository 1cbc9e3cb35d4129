"""Documents that no one meant to write."""

import re

from tests.support import OTHER_SLIP

ODD = ["\n", "\n\n", "\r\n", "\r", "\f", "\u2028", "\t", "    ", "😀", "e\u0301", "\0", "\ufeff", "\ud800"]
ODD += [" with out ", OTHER_SLIP, *"\\`*_[]{}()<>$#%|\"'-=:"]

_TEMPLATES = ["{{< code >}}\n\n", "{{< a\n", "{% code %} ", "{{ ", "<% ", "<code>a\n\n", "<i lang=de>"]
_TEMPLATES += ["a {{< code >}}\n\n", "a{%code%}\n\n", "{% a\n\n", "${", "[% a\n\n", "{#\n\n", "{{< a lang=c >}}\n\n"]
# Each is repeated to make a document.
FLOODS = {
    "all": ["a ", " ", "\n", "a\n", "`a ", "*a ", "[a ", "$a\n\n", "<a ", "{a ", "\\", "_", "://"],
    "markdown": [
        *_TEMPLATES,
        "$$\n\n",
        "$$a\n",
        "\\[\n\n",
        "<b>\n```\n```\n",
        "!!! a\n",
        "a\n: b\n\n",
        ":::a\n",
        "[^a]: b\n",
        "^[a ",
        "![](",
    ],
    "mdx": ["<A>\n", "<A b='\n", "a\n<A\n", "{a}\n", "import a\n\n", "a\n{/*\n", "<A/>"],
    "html": [
        *_TEMPLATES,
        "<p lang=de>",
        '<a b="',
        "<p lang=de><b lang=en>",
        "a <button> ",
        "<i class=material-icons>",
        "<a b='",
        "<?a ?>",
    ],
    "rst": [
        "==  ==\n\n",
        "+-+\n",
        "| a\n",
        ".. a::\n\n",
        "a::\n ",
        "a_",
        "a_ ",
        "- ",
        " a\n",
        ".. a:: b\n ",
        "`a <",
        "|a ",
    ],
    "latex": [
        "\\begin{align}\n\n",
        "\\a{",
        "\\a[",
        "\\emph{",
        "\\enquote{",
        "\\gll ",
        "\\documentclass{a}\n\n",
        "\\verb|",
        "\\code{",
        "\\em ",
        "\\def\\a{\n\n",
    ],
    "typst": ["#a(", "#a[", "#a[b]", "#if ", "#let $\n\n", "#a.", "= a ", "#emph[", "/* "],
    "asciidoc": ["[source]\n", "// a\n a\n", "[a\n", "l|", "a:", ":a: \\\n", "<<", "+a ", "footnote:["],
    "org": ["/a ", "=a ", "[[", "\\begin{a}\n\n", ":PROPERTIES:\n* a\n", "src_", "[fn::"],
    "code": [
        "/** a\n",
        "// a\n",
        "# a\n",
        '"a\n',
        "'",
        "(",
        "`${",
        "<a>b ",
        "<<A\n",
        "# `a\n",
        "// <pre>a\n",
        "// {@a\n",
        "/// ```\n#[a]\n// a\n",
        "$a$ ",
    ],
}


def edited(text, chance):
    pieces = re.findall(r"\w+|\s+|\W", text) or ODD
    start = chance.randint(0, len(text))
    at = chance.randrange(len(pieces))
    new = chance.choice([chance.choice(ODD), "".join(pieces[at : at + chance.randint(0, 12)]), ""])
    return text[:start] + new + text[start + chance.choice([0, 0, 1, 2, 15]) :]
