"""What a parser that Confusible does not read with makes of a file."""

from html.parser import HTMLParser
from typing import NamedTuple

import cmarkgfm
from cmarkgfm.cmark import Options


class View(NamedTuple):
    structure: list  # what no fix may change
    prose: str


class _Page(HTMLParser):
    def __init__(self):
        super().__init__()
        self.structure, self.prose, self.in_code = [], [], 0

    def handle_starttag(self, tag, attributes):
        seen = {"alt", "title", "placeholder", "aria-label", "label", *["content"] * (tag == "meta")}
        self.structure.append((tag, [(name, None if name in seen else value) for name, value in attributes]))
        self.prose += [value or "" for name, value in attributes if name in seen]
        self.in_code += tag in ("code", "pre", "script", "style")

    def handle_endtag(self, tag):
        self.structure.append(tag)
        self.in_code -= tag in ("code", "pre", "script", "style")

    def handle_data(self, data):
        (self.structure if self.in_code else self.prose).append(data)

    def handle_comment(self, data):
        self.structure.append(data)


def html(text):
    page = _Page()
    page.feed(text)
    return View(page.structure, "\n".join(page.prose))


def rendered(markdown):
    """By GitHub's renderer."""
    options = Options.CMARK_OPT_UNSAFE | Options.CMARK_OPT_FOOTNOTES
    return html(cmarkgfm.markdown_to_html_with_extensions(markdown, options, ["table", "strikethrough"]))
