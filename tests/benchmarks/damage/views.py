"""What other parsers make of a file. None of them is one that Confusible reads with."""

import ast
import contextlib
import doctest
import io
import json
import re
import subprocess
import tokenize
import warnings
from pathlib import Path

from docutils import nodes
from docutils.core import publish_doctree
from pylatexenc import latexwalker

from tests.benchmarks.damage import values
from tests.benchmarks.damage.view import View, html, rendered

C_COMMENT = r"/\*.*?\*/|//[^\n]*"
C_STRING = r""""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'"""


def python(text):
    with warnings.catch_warnings(action="ignore"):
        tree = ast.parse(text)
    prose = [one.string for one in tokenize.generate_tokens(io.StringIO(text).readline) if one.type == tokenize.COMMENT]
    examples = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) and isinstance(node.value.value, str):
            with contextlib.suppress(ValueError):
                parts = doctest.DocTestParser().parse(node.value.value)
                prose += [part for part in parts if isinstance(part, str)]
                examples += [(part.source, part.want) for part in parts if not isinstance(part, str)]
            node.value.value = ""
    strings = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            strings.append(node.value)
            node.value = ""
    return View([*ast.dump(tree).split(", "), *strings, *examples], "\n".join(prose))


def c(text):
    """gcc takes out the comments, and expands nothing."""
    command = ["gcc", "-fpreprocessed", "-dD", "-E", "-P", "-w", "-std=gnu2x", "-x", "c", "-"]
    code = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout
    comments = [one for one in re.findall(f"{C_COMMENT}|{C_STRING}", text, re.DOTALL) if one[0] == "/"]
    return View([" ".join(line.split()) for line in code.splitlines() if line.strip()], "\n".join(comments))


class Acorn:
    """One Node process for all the JavaScript. `folder` is where npm installed acorn."""

    def __init__(self, folder):
        command = ["node", Path(__file__).with_name("acorn.cjs"), Path(folder, "node_modules", "acorn").resolve()]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")

    def parse(self, text):
        print(json.dumps(text), file=self.process.stdin, flush=True)
        answer = json.loads(self.process.stdout.readline())
        if "error" in answer:
            raise SyntaxError(answer["error"])
        return answer

    def __call__(self, text):
        answer = self.parse(text)
        return View(answer["tree"].split(","), "\n".join(answer["comments"]))


def rst(text):
    settings = {"report_level": 5, "halt_level": 5, "file_insertion_enabled": False, "syntax_highlight": "none"}
    document = publish_doctree(text, settings_overrides=settings)
    structure, prose = [], []

    def walk(node):
        if isinstance(node, nodes.Text):
            prose.append(node.astext())
        elif isinstance(node, nodes.system_message):
            if node["level"] > 1:  # below that are remarks, such as that two titles are the same
                structure.append(re.sub(r'".*', "", node[0].astext(), flags=re.DOTALL))
        elif isinstance(node, nodes.literal | nodes.math | nodes.FixedTextElement):
            structure.append((node.tagname, node.astext()))
        elif not isinstance(node, nodes.problematic):  # such as a role of Sphinx
            structure.append((node.tagname, *map(node.get, ("refuri", "uri", "morecols", "colwidth"))))
            for child in node.children:
                walk(child)
            structure.append("end")

    for part in [document, *document.transform_messages]:
        walk(part)
    return View(structure, "\n".join(prose))


def markdown(text):
    """GitHub's renderer, after Jekyll's tags are set aside. PyYAML reads the front matter."""
    front = re.match(r"(?s)---\n(.*?\n)---\n", text)
    fields, text = values.front_matter(front[1] if front else ""), text[front.end() if front else 0 :]
    template = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
    page = rendered(template.sub("0", text))
    tags = [re.sub(r'(?:caption|alt)="[^"]*"', "", tag) for tag in template.findall(text)]
    return View([*fields.structure, *tags, *page.structure], "\n".join([fields.prose, page.prose]))


def latex(text):
    structure, prose = [], []

    def walk(node):
        name = getattr(node, "macroname", "") or getattr(node, "environmentname", "")
        if isinstance(node, latexwalker.LatexCharsNode):
            prose.append(node.chars)
        elif isinstance(node, latexwalker.LatexMathNode | latexwalker.LatexCommentNode) or re.fullmatch(
            r"label|\w*ref|cite\w*|url|texttt|verb\w*|(?:equation|align|multline|gather|eqnarray)\*?", name
        ):
            structure.append(node.latex_verbatim())
        elif node is not None:
            structure.append((type(node).__name__, name))
            arguments = getattr(getattr(node, "nodeargd", None), "argnlist", None) or []
            for child in [*arguments, *getattr(node, "nodelist", [])]:
                walk(child)

    for node in latexwalker.LatexWalker(text).get_latex_nodes()[0]:
        walk(node)
    return View(structure, "\n".join(prose))


VIEWS = {"python": python, "c": c, "rst": rst, "markdown": markdown, "latex": latex, "html": html} | values.VIEWS
