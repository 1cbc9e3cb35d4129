"""Markup as sites write it. PROSE is a slip that must be found, and CODE is one that must not."""

MARKDOWN = {
    "admonition": '!!! warning "PROSE"\n    PROSE\n\n    PROSE\n\n        CODE\n\nPROSE\n',
    "admonition with two blank lines": "???+ tip\n\n    PROSE\n\n\n    PROSE\n\n    ```\n    CODE\n    ```\n",
    "admonition in a list": "1. Step.\n\n    !!! note\n\n        PROSE\n",
    "tabs": '=== "One"\n\n    PROSE\n\n    === "Two"\n        ```c\n        CODE\n\n        CODE\n'
    "        ```\n\n        PROSE\n",
    "footnote": "[^a]: PROSE\n\n    PROSE\n\n        CODE\n",
    "definition": "Term\n:   PROSE\n\n    PROSE\n\nOther\n\n: PROSE\n",
    "mkdocstrings": "::: pack.module\n    title: CODE\n\n" * 150 + "PROSE\n",
    "pymdown block": "/// note | PROSE\nPROSE\n///\n",
    "snippet": '--8<-- "CODE"\n\nPROSE\n',
    "colon fences": "::::{tab-set}\n:::{tab-item} PROSE\n:sync: CODE\nPROSE\n:::\n"
    ":::{code-cell} c\nCODE\n\nCODE\n:::\n::::\n",
    "containers of one length": "::: {.a}\n::: b\nPROSE\n```\n:::\nCODE\n```\n:::\n:::\n\n:::tip[PROSE]\nPROSE\n:::\n",
    "directives": "````{admonition} PROSE\n:name: CODE\n\nPROSE\n\n```{code-block} c\nCODE\n```\n"
    "````\n```{r}\nCODE\n```\n",
    "directive in a quotation": "> ```{warning} PROSE\n> ---\n> class: CODE\n> ---\n> PROSE\n> ```\n",
    "version directive": "```{versionadded} 2.1 PROSE\n```\n",
    "myst lines": "(CODE)=\n% CODE\nSee {ref}`PROSE <CODE>` and {term}`CODE`.\n",
    "liquid": "Text\n{% highlight c %}\nCODE\n\nCODE\n{% endhighlight %}\nPROSE\n{% comment %}\n"
    "CODE\n\n{% endcomment %}",
    "liquid in a line": "See {% highlight c %}CODE{% endhighlight %} {{ 'CODE' | f }} here. PROSE\n",
    "shortcodes": "Text\n{{< highlight go >}}\nCODE\n\nCODE\n{{< /highlight >}}\n\n{{% note %}}\n"
    "PROSE\n{{% /note %}}\n",
    "code that opens after text": "Run {% highlight c %}\nCODE\n\nCODE\n{% endhighlight %}\n\n"
    "PROSE {{< code >}}\nCODE\n\nCODE\n{{< /code >}}\n\nSee {{< code >}}\nPROSE\n\nPROSE\n",
    "long tag": '{% include a.html\n  b="CODE"\n\n  c="CODE" %}\n\nPROSE\n',
    "diagram between colons": "::: mermaid\nCODE\n:::\n\nPROSE\n",
    "obsidian's admonition": "```ad-note\nPROSE\n```\n```dataview\nCODE\n```\n",
    "shortcode alone": '{{< code file="CODE" >}}\n\nPROSE\n\n{{< code >}}\nCODE\n{{< /code >}}\n',
    "long shortcode": '{{< figure\n  src="a.png"\n  link="CODE"\n>}}\nPROSE\n',
    "front matter": "---\n\n# CODE\nog.title: CODE\n\nb: CODE\n---\nPROSE\n",
    "front matter after a blank line": "\n---\na: CODE\n---\nPROSE\n",
    "toml front matter": "+++\na = 'CODE'\n+++\nPROSE\n",
    "json front matter": '{\n  "a": "CODE"\n}\nPROSE\n',
    "json front matter on one line": '{"a": "CODE }", "b": {"c": "CODE"}}\nPROSE\n',
    "json front matter that is half typed": '{"a": "CODE",}\n\nPROSE\n\n```\n}\nCODE\n```\n',
    "json between semicolons": ';;;\n"a": "CODE",\n\n"b": "CODE"\n;;;\nPROSE\n',
    "front matter that names its language": '---js\nconst a = "CODE";\n---\nPROSE\n',
    "bare front matter": "Title: One\nSlug: CODE\n\nPROSE\n",
    "kramdown": "So\n{::comment}\nCODE\n\nCODE\n{:/comment}\nPROSE {::nomarkdown}CODE{:/} {::comment /} PROSE\n",
    "tabs of code": '{{< tab codelang="c" >}}\nCODE\n\nCODE\n{{< /tab >}}\n{{% tab lang="en" %}}\nPROSE\n{{% /tab %}}',
    "a pane of code": "{{< tabpane >}}\nCODE\n{{< /tabpane >}}\n{{< tabpane text=true >}}\nPROSE\n{{< /tabpane >}}\n",
    "a card of code": "{{< card code=true >}}\nCODE\n{{< /card >}}\n{{< card >}} lang=c\nPROSE\n{{< /card >}}\n",
    "zola's block": "{% mermaid() %}\nCODE\n{% end %}\nPROSE\n",
    "long tags of other templates": "{#\nCODE\n\nCODE\n#}\n\n<%*\nCODE\n\nCODE %>\n\n[% a\n\nCODE %] PROSE [% CODE %]",
    "a tag that is left open": "{{ a\n\nPROSE\n\n{{ CODE }}\n\n[% of all]\n\nPROSE\n",
    "glossary": "```{glossary}\nCODE\n  PROSE\n```\n",
    "a rule is no front matter": "---\n\nPROSE\n\n---\n",
    "obsidian": "![[CODE|200]] [[CODE#Part]] [[CODE|PROSE]] %%CODE%%\n\n%%\nCODE\n\nCODE\n%%\n\n> [!faq]- PROSE\n",
    "labels": "[CODE] and [CODE][] and ![CODE] and [PROSE][CODE] and [PROSE](a).\n\n[CODE]: /a\n",
    "a label in other case": "[The new engine is\nfaster then the old one]\n\n"
    "> [the NEW engine is faster then the old one]: /a\n",
    "brackets that are no link": "[PROSE]\n",
    "image": '![PROSE](a.png "CODE")\n',
    "html around a fence": "<details>\n```\nCODE\n\nCODE\n```\n</details>\n\nPROSE\n",
    "pre in an element": "<div><pre>\nCODE\n\nCODE\n</pre>PROSE</div>\n\nPROSE\n",
    "another language": '<div lang="fr">\n\nCODE\n\n</div>\n\nPROSE <span lang=de>CODE</span>\n',
    "maths after text": "So\n$$\n\\begin{aligned}\nCODE\n\\end{aligned}\n$$\n\nPROSE\n",
}
MDX = {
    "export": "export const a = {\n  b: `CODE\n\n${f('}')} CODE`,\n\n  c: <p>It's CODE</p>,\n}\n\nPROSE\n",
    "unfinished export": 'export const a = // one\n\n\n  b =>\n\n  "CODE" // two,\n\nPROSE\n',
    "props": "<A b={{\n  c: 'CODE',\n\n  d: 'CODE'}}\n\n  e=\"CODE\"\n>PROSE</A>\n",
    "fence after text": "<A>\n  <B>\n    PROSE\n    ```\n    CODE\n\n    CODE\n    ```\n    PROSE\n  </B>\n</A>\n",
    "expression": "{list.map(one => {\n  f('CODE');\n\n  g('CODE');\n})}\n\nPROSE {a({b: {c: {d: 'CODE'}}})}\n",
    "comment": "{/* CODE\n\nCODE */}\n\nPROSE\n",
    "pre": "<pre>\nCODE\n\nCODE\n</pre>\n\n:::note\nPROSE\n:::\n",
    "component of code": '<CodeBlock language="sh">\nCODE\n\nCODE\n</CodeBlock>\n\nPROSE\n',
    "a word that begins a statement": "We\nexport it. PROSE\n",
}
HTML = {
    "front matter": "---\ntitle: CODE\n---\n<p>PROSE</p>",
    "templates": "<p><%= t('CODE') %><?= f('CODE') ?>{# CODE #}<a href=<%= a %> title='CODE'>PROSE</a><% a\n\nCODE %>",
    "liquid": "{% highlight c %}\nCODE\n\nCODE{% endhighlight %}<p>PROSE",
    "long expressions": '{{ f({"a": {"b": 1}},\n\n"CODE") }} ${f("CODE")} {% f(\n\n"CODE") %} PROSE',
    "template toolkit": '<p>[% t("CODE") %] [%- a\n\nCODE -%] [%# CODE %] <th>[% of all]<td>PROSE',
    "other templates": '{{!-- }} CODE --}} {* CODE *} {t a="CODE"} #{t("CODE")} <#assign a="CODE"> {PROSE}',
    "diagrams and maths": '<div class="mermaid">CODE</div>\\[ CODE \\] PROSE',
    "a block ends a paragraph's inline elements": "<p lang=de><b>CODE<p>PROSE",
    "languages": '<div lang="de"><div>CODE</div>CODE<p lang="en-GB">PROSE</p>CODE</div><p lang="">PROSE',
    "implied end tags": "<ul><li lang=fr>CODE<li>PROSE<li lang=fr>CODE</ul><p lang=nl>CODE<p>PROSE",
    "a page in another language": '<html xml:lang="sv"><body><p>CODE<blockquote lang="en">PROSE</blockquote>',
    "other attributes": '<p data-lang="de" title=" lang=de">PROSE <a hreflang="de">PROSE</a>',
}
RST = {
    "roles": ":doc:`PROSE <CODE>` :ref:`CODE` :func:`CODE <f>` :external+a:ref:`PROSE <b>`\n",
    "references": "`CODE`_ `PROSE`__ _`CODE` |CODE|\n\n.. _CODE: https://a.example\n",
    "embedded target": "`PROSE <https://a.example>`_\n",
    "cited embedded target": "`CODE <https://a.example>`_ and `CODE`_\n",
    "one word": "It is far better then_ the rest.\n",
    "cited title": "CODE\n==========================================\n\nSee `this <CODE_>`__.\n",
    "title behind a target": "CODE\n==========================================\n\n.. _a: `CODE`_\n",
    "versions": ".. deprecated:: 3.1 PROSE\n\n.. versionadded:: 2\n   PROSE\n",
    "a site's own": ".. deprecated-removed:: 3.1 3.4 PROSE\n\n.. impl-detail:: PROSE\n\n.. http:example::\n\n   CODE\n",
    "titles": ".. admonition:: PROSE\n   :name: CODE\n\n   PROSE\n\n.. note::\n   :name: CODE\n\n   PROSE\n",
    "code by its name": ".. jupyter-execute::\n\n   CODE\n\n.. tab:: C\n\n   .. code-tab:: c\n\n"
    "      CODE\n\n   PROSE\n",
    "unknown directives": ".. remark::\n\n   PROSE\n\n.. wavedrom::\n\n   a = CODE\n\n   CODE\n",
    "signature": ".. py:function:: f(a,\n      b='CODE')\n   :module: CODE\n\n   PROSE\n",
    "directive after bullets": "* - .. code:: c\n\n       CODE\n  - PROSE\n",
    "substitution": ".. |a| replace:: PROSE\n.. |b| image:: CODE\n",
    "glossary": ".. glossary::\n\n   CODE\n      PROSE\n\n   CODE\n      PROSE\n",
    "tabs": ".. note::\n\n\tSo::\n\n\t\tCODE\n\n\tPROSE\n",
    "pelican's fields": ":slug: CODE\n:summary: PROSE\n",
    "quoted literal block": "So::\n\n> CODE\n> CODE\n\nPROSE\n",
    "grid table": """\
+------------------+--------------------------------------------------+
| It is far better | So::                                             |
| then nothing.    |                                                  |
+------------------+   CODE     |
| ``a | b`` 日本語 |                                                  |
+------------------+--------------------------------------------------+
""",
    "simple table": """\
================  ====
It is far better  It is far better
                  then nothing.

b                 So::

                     CODE
================  ====
""",
}
LATEX = {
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
    "beamer": r"\begin{frame}{PROSE} It is \alert<2->{far better then nothing}.",
}
TYPST = {
    "chains": '#a.b("CODE").c("CODE")[PROSE].d("CODE") PROSE\n',
    "maths in code": "#let a = $(0, 1]$; PROSE\n#f($[0, 1)$)[$]$ PROSE]\n\nPROSE\n",
    "raw in code": '#f(`[CODE]`, /* [CODE] */ "[CODE]\n[CODE]", ```\n[CODE]\n```)\nPROSE\n',
    "code in content": '#f[#g("]CODE") [a] // ] CODE\nPROSE] PROSE\n',
    "nested comments": "/* /* CODE */ CODE */ #f(/* /* */ [CODE] */) PROSE\n",
    "method of content": '#emph[PROSE].at("CODE") PROSE\n',
    "context": '#context counter(a).display("CODE") PROSE\n',
    "conditions": '#if a == "CODE" [PROSE] else { "CODE" } PROSE\n',
    "statement in content": '#f[#set text("CODE")] PROSE\n',
    "heading in content": '#f([\n= PROSE], "CODE")\n',
}
ASCIIDOC = {
    "styles": "[source,c]\n.PROSE\n[[a]]\n--\nCODE\n\nCODE\n--\n\n[,c]\nCODE\n\n[plantuml]\n====\nCODE\n\nCODE\n====\n",
    "quoted style": '["source","java"]\n--\nCODE\n\nCODE\n--\n\n$$CODE$$ (((CODE))) PROSE\n',
    "path with spaces": "include::CODE[]\nPROSE\n",
    "open block": "[NOTE]\n--\nPROSE\n\nPROSE\n--\n",
    "literal under a heading": "== One\n  CODE\n  CODE\n\n.Two\n CODE\n\nThree\n-----\n CODE\n\nPROSE\n  PROSE\n",
    "literal in a block or a list": "====\n CODE\n====\nPROSE\n\n* One\n  PROSE\n+\n CODE\n\n[NOTE]\n PROSE\n",
    "a style before a blank line": "[source]\n\n--\nCODE\n--\nPROSE\n",
    "front matter": "---\na: CODE\n---\nPROSE\n",
    "old title": "Details\n-------\n\nPROSE\n",
    "cells": "|===\n2+a|PROSE l|CODE\nCODE |PROSE\n|===\n",
    "long attribute": ":a: CODE \\\n  CODE\nPROSE\n",
}
KINDS = {"markdown": MARKDOWN, "mdx": MDX, "html": HTML, "rst": RST, "latex": LATEX, "typst": TYPST}
KINDS |= {"asciidoc": ASCIIDOC}
