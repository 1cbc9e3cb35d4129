"""Vue, Svelte and Astro: a template, which is HTML with code in braces, beside scripts and styles."""

import re
from collections.abc import Iterator
from dataclasses import replace

from confusible._prose.formats import html
from confusible._prose.formats.source.document import SourceReader
from confusible._prose.formats.source.finders.by_delimiters import scanner
from confusible._prose.formats.source.spans import unread_from
from confusible._prose.shared.items import Item, Reader, Restart
from confusible._prose.values.attributes import read_attributes
from confusible._tokens import PLACEHOLDER

DIALECTS = ("vue", "svelte", "astro")

_TAG = r"<!--(?s:.*?)(?:-->|\Z)|<(?P<closes>/?)(?P<name>[A-Za-z][\w:.-]*)"
_MARK = {"vue": re.compile(_TAG + r"|\{(?=\{)"), "svelte": re.compile(_TAG + r"|\{/\w+\}|\{")}
_IN_TAG = {"vue": re.compile(r"""["'>]"""), "svelte": re.compile(r"""["'>{]""")}
_MARK["astro"], _IN_TAG["astro"] = re.compile(_TAG + r"|\{"), _IN_TAG["svelte"]
_FENCED = re.compile(r"\s*+---[ \t]*+(?P<code>\n(?s:.*?))(?:(?<=\n)---|\Z)")  # the script that opens a page of Astro
_APOSTROPHE = re.compile(r"(?<=[^\W\d])'(?=[^\W\d])|(?<=s)'(?= [a-z])")  # in the text of an element
_LANG = re.compile(r"""\slang=["']?([\w-]{1,40})""")
_LONGEST_TAG = 1000  # characters; the rest of a longer one becomes spaces after it
_LANGUAGES = {
    "script": {
        "": "javascript",
        "js": "javascript",
        "jsx": "jsx",
        "ts": "typescript",
        "typescript": "typescript",
        "tsx": "tsx",
    },
    "style": {"": "css", "css": "css", "postcss": "scss", "scss": "scss", "less": "scss"},
}


class ComponentReader:
    """Reads one document, and keeps a reader for each of its scripts and styles."""

    def __init__(self, dialect: str) -> None:
        self._dialect = dialect
        self._readers: dict[tuple[int, str], Reader] = {}
        self._templates: dict[str, list[Item]] = {}

    def __call__(self, text: str, start: int) -> Iterator[Item]:
        readers, templates = dict[tuple[int, str], Reader](), dict[str, list[Item]]()
        for offset, language, part in _Splitter(self._dialect, text).parts():
            if language == "html":
                items = self._templates.get(part) or [item for item in html.read(part, 0) if type(item) is not Restart]
                templates[part] = items
            elif language == "tag":
                items = list(read_attributes(part, 0, len(part)))
            elif language:
                key = len(readers), language
                readers[key] = self._readers.get(key) or SourceReader(language)
                items = list(readers[key](part, 0))
            else:
                items = [unread_from(text, offset, part)]
                offset = 0
            yield from (replace(item, start=offset + item.start) for item in items)
        self._readers, self._templates = readers, templates


class _Splitter:
    def __init__(self, dialect: str, text: str) -> None:
        self._dialect, self._text = dialect, text
        self._code = _APOSTROPHE.sub("x", text) if dialect == "astro" else text

    def parts(self) -> Iterator[tuple[int, str | None, str]]:
        """Each part's offset, language and text, with a template's code masked. With no language: why it is unread."""
        text, is_vue = self._text, self._dialect == "vue"
        masked: list[str] = []
        begin = position = templates = 0
        if self._dialect == "astro" and (script := _FENCED.match(text)):
            yield script.start("code"), "typescript", script["code"]
            begin = position = script.end()
        while mark := _MARK[self._dialect].search(text, position):
            start, name = mark.start(), mark["name"]
            masked.append(_blank(text[position:start]) if is_vue and not templates else text[position:start])
            end = self._end_of_tag(mark.end()) if name else self._end_of_other(mark)
            if end is None:
                yield begin, "html", "".join(masked)
                yield start, None, f"this {'tag' if name else 'brace'} is not closed"
                return
            whole, position = text[start:end], end
            opens, lang = not mark["closes"] and not whole.endswith("/>"), _LANG.search(whole)
            is_template = name == "template" and (templates > 0 or not lang or lang[1] == "html")
            if name and opens and (name in _LANGUAGES or (is_vue and not templates and not is_template)):
                closer = re.compile(rf"</{re.escape(name)}\s*>").search(text, end)
                stop, position = closer.span() if closer else (len(text), len(text))
                yield begin, "html", "".join(masked)
                if language := _LANGUAGES.get(name, {}).get(lang[1] if lang else ""):
                    yield end, language, text[end:stop]
                elif not closer or (lang and name == "template"):
                    yield start, None, "only a template in HTML can be read" if closer else "this block is not closed"
                masked, begin = [], position
                continue
            if self._dialect == "astro" and mark[0] == "{" and ("</" in whole or "/*" in whole):
                yield start, "tsx", whole
            if name and "=" in whole and (not lang or lang[1].startswith("en")):
                yield start, "tag", whole
            if is_template:
                templates = max(templates + opens - bool(mark["closes"]), 0)
            masked.append(_masked(mark, whole))
        yield begin, "html", "".join(masked) + ("" if is_vue and not templates else text[position:])

    def _end_of_tag(self, position: int) -> int | None:
        quote = ""
        while mark := _IN_TAG[self._dialect].search(self._text, position):
            position = mark.end()
            if mark[0] == "{":
                position, _ = scanner("javascript").code_in_brackets(self._code, position)
            elif mark[0] == ">" and not quote:
                return position
            elif mark[0] != ">" and quote in ("", mark[0]):
                quote = "" if quote else mark[0]
        return None

    def _end_of_other(self, mark: re.Match[str]) -> int | None:
        if mark[0] != "{":
            return mark.end()
        end, closed = scanner("javascript").code_in_brackets(self._code, mark.end())
        return end if closed else None


def _blank(text: str) -> str:
    return " " * len(text)


def _masked(mark: re.Match[str], whole: str) -> str:
    """A tag keeps its name and its language. Svelte's {#if} and the like end a sentence."""
    if mark["name"]:
        lang, end = _LANG.search(whole), "/>" if whole.endswith("/>") else ">"
        kept = mark[0] + (f" lang={lang[1]}" if lang else "")
        return (kept.ljust(min(len(whole), _LONGEST_TAG) - len(end)) + end).ljust(len(whole))
    if whole.startswith("<"):
        return whole
    return "<p>".ljust(len(whole)) if whole[1] in "#:/" and len(whole) > 2 else PLACEHOLDER * len(whole)
