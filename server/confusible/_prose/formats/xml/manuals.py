"""DITA and DocBook. They share one table of elements, as few of their names clash."""

import re

from confusible._prose.formats.xml.tags import ATTRIBUTES, DECLARATION, TAG, attribute
from confusible._prose.shared.items import Unread
from confusible._prose.shared.rules import (
    ENTITY,
    Grammar,
    Scan,
    becomes,
    drop,
    long_comment,
    placeholder,
    put_word,
    restart,
)
from confusible._prose.values.locales import is_english


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


# The sentence runs through these.
_STRESSED = _names("b i cite citetitle emphasis firstterm term glossterm wordasword")
_INLINE = _names("u ph phrase text xref link ulink olink overline tm trademark acronym abbrev orgname productname")
# Each of these stands for a word.
_WORDS = _names(
    "abbreviated-form apiname application arg citation citerefentry classname cmdname code codeph command"
    " computeroutput constant database email envar equation-inline errorcode errorname exceptionname filename filepath"
    " foreignphrase function guibutton guiicon guilabel guimenu guimenuitem guisubmenu inlineequation inlinegraphic"
    " inlinemediaobject interfacename keycap keycode keycombo keysym keyword kwd line-through literal markup"
    " markupname mathml menucascade menuchoice methodname msgnum msgph numcharref option package parameter"
    " parameterentity parmname prompt property replaceable returnvalue sgmltag structfield structname sub subscript"
    " sup superscript symbol synph systemitem systemoutput tag textentity token tt type uicontrol uri userinput var"
    " varname wintitle xmlatt xmlelement xmlnsname xmlpi"
)
_CODE = _names(
    "address author authorgroup classsynopsis cmdsynopsis codeblock equation equation-block foreign funcsynopsis"
    " informalequation literallayout msgblock pre programlisting prolog refmeta refname screen svg-container synopsis"
    " syntaxdiagram"
)
_UNSEEN = _names("anchor co data draft-comment indexterm keywords remark required-cleanup")
_NOTES = _names("fn footnote")
_CLIPPED = _names(
    "alt caption chdesc choice dt entry li linktext member navtitle pd pt refpurpose searchtitle sli stentry subtitle"
    " td th title titleabbrev"
)


def _tag(scan: Scan, match: re.Match[str]) -> int | None:
    name, is_empty = match["tag"].rpartition(":")[2], match[0].endswith("/>")
    if match["closes"]:
        if name in _STRESSED:
            scan.toggle_stress(name, match.start(), opens=False, closes=True)
        elif name not in _INLINE:
            _boundary(scan, match, name)
        return None
    language = attribute(match[0], "(?:xml:)?lang") if "lang" in match[0] else None
    is_foreign = bool(language and not is_english(language)) or 'translate="no"' in match[0]
    is_inline = name in _INLINE or name in _STRESSED
    if name in _WORDS or name == "image" or (is_inline and (is_foreign or is_empty or _is_empty(scan, match))):
        inside, end = _extent(scan, match)
        if name == "image":
            scan.aside(match.end(), inside, clipped=True)
        return put_word(scan, match.start(), end)
    if name in _CODE or name in _UNSEEN or name in _NOTES or is_foreign:
        inside, end = _extent(scan, match)
        if name in _NOTES and not is_foreign:
            scan.aside(match.end(), inside)
        elif name not in _UNSEEN and name not in _NOTES:
            put_word(scan, match.start(), end)
        return end
    if name in _STRESSED:
        scan.toggle_stress(name, match.start(), opens=True, closes=False)
    elif not is_inline:
        _boundary(scan, match, name)
    return None


def _boundary(scan: Scan, match: re.Match[str], name: str) -> None:
    if name in ("q", "quote"):
        scan.put('"', *match.span())
    elif name in _CLIPPED:
        scan.begin(clipped=not match["closes"])
    else:
        scan.close()


def _is_empty(scan: Scan, tag: re.Match[str]) -> bool:
    return scan.text.startswith(f"</{tag['tag']}>", tag.end())


def _extent(scan: Scan, tag: re.Match[str]) -> tuple[int, int]:
    """Where an element's content ends, and where it does. One that is never closed ends with its line."""
    if tag[0].endswith("/>"):
        return tag.end(), tag.end()
    depth, position = 1, tag.end()
    pattern = (
        rf"<!\[CDATA\[(?s:.*?)(?:\]\]>|\Z)|<(?P<closes>/)?(?P<own>{re.escape(tag['tag'])})(?=[\s/>]){ATTRIBUTES}(?<!/)>"
    )
    nests = tag["tag"] not in _WORDS and tag["tag"] not in _CODE
    while scan.closer(rf"</{re.escape(tag['tag'])}\s*+>", position) and (mark := scan.closer(pattern, position)):
        position = mark.end()
        if mark["own"] and not (depth := depth + (-1 if mark["closes"] else 1)):
            return mark.start(), position
        if depth > (20 if nests else 1):
            break
    scan.restarts = False  # an end tag that is typed anywhere later changes what is here
    scan.items.append(
        Unread(tag.start(), len(tag[0]), f"<{tag['tag']}> is not closed, so the rest of its line was not checked")
    )
    end = scan.text.find("\n", tag.end(), scan.end)
    return tag.end(), end if end >= 0 else scan.end


def _broken_tag(scan: Scan, match: re.Match[str]) -> None:
    scan.close()
    scan.items.append(Unread(match.start(), len(match[0]), "this tag is not closed"))


read = Grammar(
    r"<&`\[\]\n",
    [
        (r"\n(?=[ \t]*+<(?:p|para|simpara|li|step|row|section|title)>)", restart),
        (r"\n[ \t]++", becomes(" ")),
        (r"<!--", long_comment("-->")),
        (rf"<!\[CDATA\[|\]\]>|{DECLARATION}", drop),
        (TAG, _tag),
        (r"</?[^\W\d][^<>\n]*+", _broken_tag),
        (r"\[(?<=\w.)\w{1,30}+\]", placeholder),  # the part of a name that may be left out, as in `v[erbose]`
        (r"`[^`<>\n]{1,200}+`|&lt;/?\w[^<>&\n]{0,200}+(?:&gt;|>)", placeholder),  # code, and a tag that is shown
        ENTITY,
        (r"&[\w.:-]{1,100}+;", lambda scan, match: put_word(scan, *match.span())),
    ],
).read
