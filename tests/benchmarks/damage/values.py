"""What other parsers make of catalogues and data. Of a message, all but its words is structure."""

import json
import re
import tomllib
from xml.etree import ElementTree

import javaproperties
import openstep_plist
import polib
import yaml
from fluent.syntax import FluentParser

from tests.benchmarks.damage.view import View, rendered

# What a program looks for in a message: placeholders, selectors, tags, code, addresses, and stray escapes.
_SIGNS = re.compile(
    r"""\{\s*[\w.$-]*\s*(?:\}|,\s*\w+)|(?:(?<=[,}])|(?<=[,}]\s))[=\w]+\s*\{(?![\w.]*\})|[{}]|%[({]\w+[)}]|%[\d$.]*[a-z@]|\$\w+"""
    r"""|</?\w+|\s(?:href|src|class)="[^"]*"|```[^`]*```|`[^`\n]+`|\]\([^()\s]*|\w+://[^\s<>"]*\w|&\w+;|\\|''"""
)
_DESCRIBES = re.compile(r"(?i).*(?:descriptions?|message)|summary|title|\$comment")
_IN_FORMS = {"name", "about", "label", "placeholder", "value"}
_CODE = {"codeblock", "codeph", "command", "filename", "filepath", "literal", "option", "programlisting", "screen"}
_NO_MESSAGE = {"comment", "context", "g", "note", "resheader"}


def _in_markdown(text):
    return [*rendered(text).structure, *re.findall(r"\{[\w.$-]+\}|\\|''", text)]


def _of_tree(tree, is_prose, signs=_SIGNS.findall):
    view = View([], "")
    prose = []

    def walk(node, path):
        if isinstance(node, dict | list):
            for key, child in node.items() if isinstance(node, dict) else enumerate(node):
                view.structure.append(key)
                walk(child, path if isinstance(node, list) else (*path, str(key)))
        elif isinstance(node, str) and path and is_prose(path):
            prose.append(node)
            view.structure.extend(signs(node))
        else:
            view.structure.append(node)

    walk(tree, ())
    return view._replace(prose="\n".join(prose))


def messages(tree):
    is_noted = any(isinstance(one, dict) and "message" in one for one in tree.values()) and all(
        isinstance(one, dict) and set(one) <= {"message", "description", "placeholders"} for one in tree.values()
    )
    return _of_tree(tree, lambda path: path[-1] == "message" if is_noted else not path[0].startswith("@"))


def descriptions(tree):
    if isinstance(tree, dict) and "en" in tree:
        return messages(tree["en"])
    in_form = _IN_FORMS if isinstance(tree, dict) and tree.keys() & {"body", "contact_links"} else ()

    def is_prose(path):
        is_example = path[-2:-1] == ("example",) and path[-3:-2] != ("properties",)
        return not is_example and (_DESCRIBES.fullmatch(path[-1]) or path[-1] in in_form)

    return _of_tree(tree, is_prose, _in_markdown)


def load_yaml(text):
    try:
        return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    except yaml.YAMLError as error:
        raise SyntaxError(error) from error


def front_matter(text):
    return _of_tree(
        load_yaml(text), lambda path: re.search("(?i)title|description|summary|excerpt|caption|alt", path[-1])
    )


def gettext(text):
    try:
        entries = polib.pofile(text)
    except OSError as error:
        raise SyntaxError(error) from error
    ids = [part for one in entries for part in (one.msgctxt, one.msgid, one.msgid_plural, one.comment)]
    own = entries.metadata.get("Language", "").startswith("en")
    view = _of_tree({"a": [[one.msgstr, *one.msgstr_plural.values()] for one in entries]}, lambda path: own)
    return View([*ids, *view.structure], view.prose)


def fluent(text):
    def joined(node):
        """A pattern's text is one message, with a mark for each placeable."""
        if isinstance(node, list):
            return list(map(joined, node))
        if not isinstance(node, dict):
            return node
        if node["type"] != "Pattern":
            return {key: joined(one) for key, one in node.items()}
        placeables = [joined(one) for one in node["elements"] if "value" not in one]
        return {"text": "".join(one.get("value", "{}") for one in node["elements"]), "placeables": placeables}

    return _of_tree(joined(FluentParser(with_spans=False).parse(text).to_json()), lambda path: path[-1] == "text")


def properties(text):
    """Where there are arguments, MessageFormat takes two apostrophes for one, and one for a quote."""
    values = javaproperties.loads(text)
    formatted = {key: value for key, value in values.items() if re.search(r"\{\d|''", value)}
    view = messages(values | {key: value.replace("''", "'") for key, value in formatted.items()})
    return view._replace(structure=[*view.structure, *(one.replace("''", "").count("'") for one in formatted.values())])


def apple(text):
    try:
        return messages(openstep_plist.loads(f"{{{text}}}"))
    except openstep_plist.ParseError as error:
        raise SyntaxError(error) from error


def xml(text):
    """Android's compiler rejects an apostrophe that is not escaped."""
    root = ElementTree.fromstring(re.sub(r"\A<\?xml[^>]*>", "", text))
    is_android, structure, prose = root.tag == "resources", [], []

    no_messages = _NO_MESSAGE if root.tag.endswith(("resources", "root", "xliff")) else ()

    def take(content, is_prose):
        if is_prose and is_android:
            structure.append(len(re.findall(r"(?<!\\)'", content)))
            content = content.replace("\\'", "'")
        structure.extend(_SIGNS.findall(content) if is_prose else [content])
        prose.extend([content] * is_prose)

    def walk(node, is_prose):
        name = node.tag.rpartition("}")[2]
        is_source = name == "source" or (name == "string" and root.tag == "ui")
        is_prose &= not (is_source or name in _CODE or name in no_messages or node.get("translatable") == "false")
        is_prose &= not (name == "data" and (node.get("type") or node.get("name", "").startswith(">>")))
        is_prose = name == "description" if root.tag.endswith("project") else is_prose
        structure.append((name, node.attrib))
        take(node.text or "", is_prose)
        for child in node:
            walk(child, is_prose)
            take(child.tail or "", is_prose)

    walk(root, True)
    return View(structure, "\n".join(prose))


VIEWS = {
    "json": lambda text: descriptions(json.loads(text)),
    "json-messages": lambda text: messages(json.loads(text)),
    "yaml": lambda text: descriptions(load_yaml(text)),
    "yaml-messages": lambda text: messages(load_yaml(text)),
    "toml": lambda text: descriptions(tomllib.loads(text)),
    "gettext": gettext,
    "fluent": fluent,
    "properties": properties,
    "apple-strings": apple,
} | dict.fromkeys(["xml", "resx", "xliff", "qt", "dita", "docbook"], xml)
