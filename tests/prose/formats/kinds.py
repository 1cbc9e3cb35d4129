"""Each format's kinds of markup, for the tests that mangle them."""

from tests.prose.formats import test_asciidoc, test_html, test_latex, test_markdown, test_mdx, test_rst, test_typst

_TESTS = {"markdown": test_markdown, "mdx": test_mdx, "html": test_html, "rst": test_rst, "latex": test_latex}
_TESTS |= {"typst": test_typst, "asciidoc": test_asciidoc}
KINDS = {format: [*tests.KINDS.values(), *tests.SENTENCES] for format, tests in _TESTS.items()}
