"""XML: catalogues, manuals and packages. The root element says which it is."""

import re
from functools import partial

from confusible._prose.formats.xml import manuals, messages, other
from confusible._prose.formats.xml.messages import Catalogue, read_catalogue
from confusible._prose.formats.xml.tags import ATTRIBUTES, attribute, root_of
from confusible._prose.shared.by_head import ByHead
from confusible._prose.shared.items import Reader, read_nothing
from confusible._prose.values.locales import is_english

MANUAL, UNKNOWN, NOTHING = "manual", "unknown", "nothing"
_BY_ROOT = {"resources": "android", "xliff": "xliff", "TS": "qt", "ui": "qt", "interface": "gtk"}
_DECLARES_MANUAL = re.compile(r"(?i)docbook|\bDITA")
_MANUAL = re.compile(
    rf"<(?:book|part|chapter|appendix|preface|article|sect(?:ion|\d)|refentry|concept|task|reference|topic)\b{ATTRIBUTES}>"
    r"\s*+<(?:title|\w*info|refmeta|refnamediv|para|p)[\s>]"
)
_FIRST_CHILD = 200  # characters after the root
_PACKAGE = re.compile(r"<project\b.*maven|<package\b.*nuspec|<Project\b.*\sSdk=", re.DOTALL)
_FILE = re.compile(rf"<file\b{ATTRIBUTES}>")
_FARTHEST_FILE = 2000  # characters after the root


def languages_of(text: str) -> tuple[str, str, int]:
    """Those of the sources and of the translations in XLIFF or Qt's `.ts`, and where the file has said so."""
    root = root_of(text)
    if not root:
        return "en", "", len(text)
    end = root.end() + _FARTHEST_FILE
    file = _FILE.search(text, root.end(), end)
    tags = text[root.end("prolog") : root.end()] + (file[0] if file else "")
    source = attribute(tags, "source-?language|srcLang") or "en"
    return source, attribute(tags, "(?:target-)?language|trgLang") or "", file.end() if file else end


def has_translations(text: str) -> bool:
    root = root_of(text)
    return bool(root and root["tag"] in ("xliff", "TS"))


def kind_of(text: str, name: str = "xml") -> tuple[Catalogue | str, int]:
    """And the offset after which nothing bears on it. `name` is the format to fall back on."""
    root = root_of(text)
    tag, end = (root["tag"], root.end()) if root else ("", len(text))
    name = _BY_ROOT.get(tag, name) if name in ("xml", "qt") else name
    if name == "android":
        return NOTHING if root and attribute(root[0], "translatable") == "false" else messages.ANDROID, end
    if name == "xliff" or tag == "TS":
        source, target, end = languages_of(text)
        kinds = messages.XLIFF if name == "xliff" else messages.QT
        return kinds.get((is_english(source), is_english(target)), NOTHING), end
    if name in ("resx", "qt", "gtk"):
        return {"resx": messages.RESX, "qt": messages.QT_FORM, "gtk": messages.GTK_FORM}[name], end
    if name in ("dita", "docbook") or (root and _DECLARES_MANUAL.search(re.sub(r"(?s)<!--.*?-->", "", root[0]))):
        return MANUAL, end
    if root and _PACKAGE.match(text, root.end("prolog"), end):
        return messages.PACKAGE, end
    end += _FIRST_CHILD
    return MANUAL if root and _MANUAL.match(text, root.end("prolog"), end) else UNKNOWN, end


def reader(name: str) -> Reader:
    """For one document."""
    return ByHead(partial(kind_of, name=name), _reader_for)


def _reader_for(kind: Catalogue | str) -> Reader:
    if isinstance(kind, Catalogue):
        return partial(read_catalogue, kind)
    return manuals.read if kind == MANUAL else other.read if kind == UNKNOWN else read_nothing
