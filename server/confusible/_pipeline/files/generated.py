"""Files that are not the team's own writing: generated, or copied in from another project.

To skip a file in error hides its slips. So a header counts only if it is in the comments that open the file, and says
both that the file is generated and that it is not to be edited.
"""

import os
import re
from pathlib import Path

from confusible._files.decode import start_of
from confusible._git.attributes import Attributes
from confusible._git.repository import real_path

GENERATED, VENDORED = "generated", "vendored"

_LONGEST_HEADER = 4096  # bytes: a licence may come first
_DOCSTRING_LINES = 10  # further down, that of a generator may quote the header that it writes
_COMMENTS = [
    r"<!--(?s:.*?)-->",
    r"\{?/\*(?s:.*?)(?:\*/\}?|\Z)",
    r'[rR]?"""(?s:.*?)(?:"""|\Z)',
    r"\[(?://|comment)\]:.*",
    r"\.\.(?:[ \t].*)?(?:\r?\n[ \t]+.*)*",
    r"--\[\[(?s:.*?)\]\]",
    r"(?://|%|;|--).*",
]
_HASH_COMMENT = r"#.*"
_PREAMBLE = r"<\?php|<\?xml.*?>|<!(?i:doctype).*?>|package [\w.]+;?(?=\r?\n)"
_FRONT_MATTER = r"\A---\r?\n((?s:.*?))\n---"
_HAS_HASH_HEADINGS = ("markdown", "mdx")

_THE_FILE = r"(?:code|file|page|document(?:ation)?|header|module|package|script|source|class|contents?)"
_IS_GENERATED = rf"""(?imx)
    (?: \b(?:this(?:\ [\w-]+){{0,2}}\ {_THE_FILE}|it)\ (?:is|was|has\ been) | \bthis\ is\ an? | ^ | [.:!*,;-]\ )
    [^\w\n]{{0,80}} (?:{_THE_FILE}\ )? (?:auto-?\ ?|automatically\ |(?:machine|tool)[-\ ])? generated (?:\ {_THE_FILE})?
    (?: \ (?:by|from|with|using|via|on|at|automatically|and|do\ not)\b | \ ?[^\w\s-] | \ - | \ *\r?$ )
"""
_HANDS_OFF = r"""(?ix)
    \b(?:(?:do|should|must)(?:\ not|n['’]?t)|never)\ (?:be\ )?(?:manually\ |hand[-\ ])?(?:edit|modif|chang)
    | \b(?:edits|changes|modifications)\b[^.]{0,60}\b(?:lost|overwritten)
"""
_ONLY_A_PART = r"(?i)\b(?:section|block|region|table|toc|below|following|begin|start)\b"
_TAG = r"(?m)^[^\w\n`]*(?:@generated\b|<auto-?generated\b)"  # conventions that need no other words


class Provenance:
    def __init__(self) -> None:
        self._attributes = Attributes()

    def of(self, file: Path, format: str | None) -> str | None:
        """`GENERATED` or `VENDORED`, or None for an absolute file that is the team's own."""
        marks = self._attributes.of(file)
        if os.path.islink(file):  # noqa: PTH114 - never raises
            marks = self._attributes.of(real_path(file)) | marks
        if marks.get("linguist-vendored"):
            return VENDORED
        is_generated = marks.get("linguist-generated")
        if is_generated is None:
            is_generated = has_generated_header(start_of(file, _LONGEST_HEADER), format)
        return GENERATED if is_generated else None


def has_generated_header(text: str, format: str | None) -> bool:
    if "generated" not in text.lower():
        return False
    header = "\n".join(line for line in _opening_comments(text, format) if not re.search(_ONLY_A_PART, line))
    unwrapped = re.sub(r"\s*\n[^\w\n]*", " ", header)
    return bool(re.search(_TAG, header) or (re.search(_IS_GENERATED, header) and re.search(_HANDS_OFF, unwrapped)))


def _opening_comments(text: str, format: str | None) -> list[str]:
    """Their lines."""
    comments, at = [], 0
    if format != "yaml" and (front := re.match(_FRONT_MATTER, text)):
        comments, at = re.findall(f"(?m)^{_HASH_COMMENT}", front[1]), front.end()
    kinds = [*_COMMENTS, _PREAMBLE] if format in _HAS_HASH_HEADINGS else [*_COMMENTS, _PREAMBLE, _HASH_COMMENT]
    comment = re.compile(rf"\s*({'|'.join(kinds)})")
    while found := comment.match(text, at):
        lines = re.sub(r"\A(?:\[comment\]:|[rR](?=\"))", "", found[1]).split("\n")
        comments += lines[:_DOCSTRING_LINES] if lines[0].startswith('"""') else lines
        at = found.end()
    return comments
