import pytest

from tests.prose.reach import assert_prose_is_told_from_code, sentences

# Markup as people write it. PROSE is a slip that must be found, and CODE is one that must not.
KINDS = {
    "struck out": "~~CODE~~ <del>CODE</del> {--CODE--} {~~CODE~>PROSE~~} {++PROSE++}",
    "captions of chunks": "```{r a, fig.cap=\"PROSE\", b='CODE'}\n#| label: CODE\n#| fig-subcap:\n#|   - 'PROSE'\n"
    "#| tbl-cap: !expr CODE\n#| fig-cap: >\n#|   It is far better\n#|   then nothing.\nf('CODE')\n```",
    "captions of directives": "```{code-block} c\n:name: CODE\n:caption: PROSE\nCODE\n```\n\n"
    "```{image} a.png\n---\nalt: PROSE\n---\n```\n\n:::{figure} a.png\n:alt: PROSE\n:::",
    "captions in tags": '{{< figure src="CODE" caption="PROSE" >}}\n\n![](a.png){#a fig-alt="PROSE"}',
    "csv-table": '```{csv-table} PROSE\n:name: CODE\n\n"`CODE`", "PROSE"\n```',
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
# A text, and its paragraphs. § stands for a word that is no prose.
SENTENCES = {
    "Take an ~~old~~ new one, or <del>a</del><ins>the</ins> other.": ["Take an § new one, or the other."],
    "Move it to ![](a.png) to keep it.": ["Move it to § to keep it."],
    "Press ![the bell][b] in the bar.": ["the bell", "Press § in the bar."],
    "Press![](a.png)now.": ["Press § now."],
    f"Look at ![](data:image/png;base64,{'Q' * 9000}) at once.": ["Look at § at once."],
    "Turn to [](setup.md) to begin.": ["Turn to § to begin."],
    'Go to <i class="gear"></i> to set it.': ["Go to § to set it."],
    "It runs^[On [most](a.md) days.] all night.": ["On most days.", "It runs all night."],
    "So 2^[n](a.md) is even.": ["So 2^n is even."],
    "Pass a char* char, or *args to it.": ["Pass a char§ char, or §args to it."],
    "One.<br>**Note:** it is *slow*.": ["One. Note: it is slow."],
    "Then $x = 1.$ We stop.": ["Then §. We stop."],
}


@pytest.mark.parametrize("kind", KINDS)
def test_prose_is_told_from_code(kind):
    assert_prose_is_told_from_code(KINDS[kind], "markdown", strings=kind.startswith("captions"))


@pytest.mark.parametrize("text", SENTENCES, ids=lambda text: text[:50])
def test_a_sentence_is_read_as_a_person_would(text):
    assert sentences(text, "markdown") == SENTENCES[text]
