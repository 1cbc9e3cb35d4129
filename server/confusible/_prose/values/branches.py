"""A message with a plural or a select is several sentences. Each branch is read within one of them."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from confusible._prose.shared.paragraphs import Span

_MOST_IN_CONTEXT = 40  # branches of one message. Any more are read alone, or the time would be quadratic
_DEEPEST = 20


class Select(NamedTuple):
    variable: str
    branches: dict[str, "list[Span | Select]"]  # by key, with the default last


Parts = list[Span | Select]


class Syntax(NamedTuple):
    select: re.Pattern[str]  # its opening, with the group `variable`
    key: re.Pattern[str]  # what begins a branch, with the group `key`
    marks: re.Pattern[str]  # in a branch: braces, and whatever else ends it
    is_braced: Callable[[re.Match[str]], bool]  # whether each branch of a select has braces of its own


ICU = Syntax(
    re.compile(
        r"\{\s*+(?P<variable>[\w.]++)\s*+,\s*+(?:plural|select|selectordinal|(?P<choice>choice))"
        r"\s*+,(?:\s*+offset: ?\d++)?"
    ),
    re.compile(r"\s*+\|?(?P<key>[^\s{}#<|]++)(?:\s*+\{|[#<])"),
    re.compile(r"[{}]|\|(?=-?[\d.]++[#<])"),
    lambda select: not select["choice"],
)
FLUENT = Syntax(
    re.compile(r"\{\s*+(?P<variable>[^{}\n]{1,200}?) *+->"),
    re.compile(r"\s*+(?P<default>\*)?\[(?P<key>[^\[\]\n]*+)\]\s*+"),
    re.compile(r'\{ *+"(?>(?:[^"\\\n]|\\.)*)" *+\}|[{}]|\n[ \t]*+(?=\*?\[)'),
    lambda select: False,
)
_END_OF_SELECT = re.compile(r"\s*+\}")


class Sentence(NamedTuple):
    spans: list[Span]
    borrowed: set[Span]  # those that an earlier sentence has too


def sentences_of(text: str, syntax: Syntax) -> Iterator[Sentence]:
    parts, seen = _Parser(text, syntax).parts(0, 0)[0], set[Span]()
    for count, (choices, branch) in enumerate([({}, parts), *_branches(parts, {})]):
        if all(part in seen for part in branch if not isinstance(part, Select)) and count:
            continue
        spans = list(_chosen(parts if count <= _MOST_IN_CONTEXT else branch, choices))
        yield Sentence(spans, seen.intersection(spans))
        seen.update(spans)


def _branches(parts: Parts, choices: dict[str, str]) -> Iterator[tuple[dict[str, str], Parts]]:
    """Each with the keys that lead to it."""
    for select in (part for part in parts if isinstance(part, Select)):
        for key, branch in select.branches.items():
            yield (chosen := choices | {select.variable: key}), branch
            yield from _branches(branch, chosen)


def _chosen(parts: Parts, choices: dict[str, str]) -> Iterator[Span]:
    for part in parts:
        if not isinstance(part, Select):
            yield part
        elif part.branches:
            default = part.branches[next(reversed(part.branches))]
            yield from _chosen(part.branches.get(choices.get(part.variable, ""), default), choices)


class _Parser:
    """Whatever is still open at the end of the message ends there."""

    def __init__(self, text: str, syntax: Syntax) -> None:
        self._text, self._syntax = text, syntax

    def parts(self, start: int, depth: int) -> tuple[Parts, int]:
        """Those of the message or of a branch, and where they end."""
        text, parts, position, braces = self._text, list[Span | Select](), start, 0
        end = len(text)
        while mark := self._syntax.marks.search(text, position):
            position = mark.end()
            if depth < _DEEPEST and not braces and (opening := self._syntax.select.match(text, mark.start())):
                select, position = self._select(opening, depth)
                parts += [(start, mark.start()), select]
                start = position
            elif mark[0] == "{" or (mark[0] == "}" and braces):
                braces += 1 if mark[0] == "{" else -1
            elif depth and not braces and mark[0][0] != "{":
                end = mark.start()
                break
        parts.append((start, start + len(text[start:end].rstrip()) if depth and self._syntax is FLUENT else end))
        return [part for part in parts if isinstance(part, Select) or part[0] < part[1]], end

    def _select(self, opening: re.Match[str], depth: int) -> tuple[Select, int]:
        branches, position, default = dict[str, Parts](), opening.end(), "other"
        while key := self._syntax.key.match(self._text, position):
            name = key["key"] + "'" * (key["key"] in branches) * len(branches)
            branches[name], position = self.parts(key.end(), depth + 1)
            position = min(position + self._syntax.is_braced(opening), len(self._text))
            default = name if key.groupdict().get("default") else default
        if default in branches:
            branches[default] = branches.pop(default)
        closer = _END_OF_SELECT.match(self._text, position)
        return Select(opening["variable"], branches), closer.end() if closer else position
