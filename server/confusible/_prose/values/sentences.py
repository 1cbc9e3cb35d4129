"""Tells a string that is meant for people from one that is meant for a program."""

import re

from confusible._prose.shared.statements import is_statement

_SMALL = """a about after all already an and any are as at be because been before but by can cannot could did do does
for from had has have if in into is it its may more must no not of on only or our please should so than that the their
then there these they this to too was we were when which while will with without would you your"""
_SMALL_WORDS = frozenset(_SMALL.split())
_WORD = re.compile(r"(?<![^\s(\"'“‘])[A-Za-z]++(?:['’][a-z]++)?(?=[.,;:!?…)\"'”’]*+(?:\s|$))")
_SQL = re.compile(
    r"""\W*+(?:
        (?:SELECT|INSERT|UPDATE|DELETE|CREATE|ALTER|DROP|WITH|MERGE|PRAGMA|GRANT|FROM|WHERE|AND|ORDER\ BY)\s
      | (?:select|with)\s(?=.{0,300}?(?:\w\.\w|\w_\w|[*=]|\w\(|\bwhere\b|\bjoin\b|\b(?:group|order)\ by\b))
        (?=.{0,300}?\b(?:from|case\ when)\s)(?!(?:the|an?|one|at|your)\ [a-z]+\ )
      | (?:insert\ into|delete\ from)\ \S+(?:\s*+$|\s*+\(|\s++(?:values|select|where)\b) | update\ \S+\ set\s
      | (?:create|alter|drop)\ (?:table|index|view|trigger)\ (?:if\ |\S+\s*+(?:\(|$|on\ |add\ |as\ ))
      | (?:where|and|or|on)\ \S+\ ?(?:[=<>]|like\ |is\ (?:not\ )?null) | case\ when\s
      | (?:(?:inner|left|right|outer)\ )+join\s | (?:query|mutation|fragment)\b[^{}]{0,100}\{\s
    )""",
    re.VERBOSE | re.DOTALL,
)
_PATTERN = re.compile(r"^\^|\(\?[:=!<Pi]|\\[bdswSWD]|\.[*+]|\[\^|\[(?:a-z|A-Z|0-9)|\w\|\w[\w |]*+\)")
_COMMAND = re.compile(r"\s*+[a-z./][\w./-]*+ (?:[\w./-]++ ){0,2}--?[a-zA-Z]|.{0,200}? (?:&&|\|\||2>) ")
_SHARE_OF_WORDS = 0.5  # of what stands between spaces
_LONGEST = 1000  # characters that are looked at


def is_for_people(text: str, expected: bool = False) -> bool:
    """`expected` says that its place calls for a message, so that it need not look like a sentence."""
    text = text[:_LONGEST].strip()
    words = _WORD.findall(text)
    if len(words) < 2 or (not any(map(str.islower, words)) and not expected):
        return False
    if _SQL.match(text) or _PATTERN.search(text):
        return False
    if len(words) < _SHARE_OF_WORDS * sum(any(map(str.isalpha, part)) for part in text.split()):
        return False
    if expected:
        return True
    small = sum(word.lower() in _SMALL_WORDS or "'" in word for word in words)
    if len(words) >= 3 and text[0].isupper() and text[-1] in ".!?":
        return True
    is_list = small == len(words) or (len(words) > 5 and small > 0.8 * len(words) and text.islower())
    return len(words) >= 4 and small > 0 and not is_list and not _COMMAND.match(text) and not is_statement(text)
