"""Tells a line of code, such as one that is commented out, from a line of prose."""

import re

_NAME = r"[\w$.\[\]*>:\ufffc-]"
_STRING = r"""(?:"(?:[^"\\]|\\.)*"|(?<![^\W_rbfu])'(?:[^'\\]|\\.)*'(?!\w))"""
_QUOTED = re.compile(_STRING)
_OWN_COMMENT = re.compile(r" (?:#|//|/\*|--) .*")
_CERTAIN = re.compile(
    r"""\$ |#? ?(?:include|define|pragma|undef|ifn?def) [<"A-Z_]|(?:echo|printf) ["'$A-Z-]|[A-Z]+ [A-Z_]+="""
)
# In a line whose strings have each become "". It is matched from the start alone, as a search is much slower.
_LIKELY = re.compile(
    rf"""
      .*+(?<=[{{}}\\]) | [}})\]] | [=~^*#+-]{{3}}
    | (?=.*+(?<=;))(?:.*(?:[)\]=\d"]|\+\+|--)|\S+(?:\ \S+){{0,2}});$      # a statement
    | (?:\w+\ ){{0,3}}{_NAME}++(?:,\ \w+)*(?:(?<=:)\ \S+)?\ ?(?:[-+*/|&:?]?=|<-)\ ?\S   # an assignment
    | (?:(?:return|await|new|throw|raise|assert|yield)\ )*@?{_NAME}++!?\((?:.*[,;()"])?$  # a call
    | (?:(?:async|pub|export)\ )*(?:def|class|fn|func|function)\ [\w.]+\s*[(:<]
    | (?=.*+(?<=[o|])).*(?:[.(:_].*\ do|(?:\ do|\{{)\ ?\|[\w,*&()\ ]+\|)$  # a block, as in Ruby
    | [a-z][\w./-]*+(?=\ )(?>.*?\ --?[a-zA-Z]){{2}} | [a-z].*\ \|\ [a-z].*\ >\ \S+$  # a command
    | \$?[\dA-F]{{2}}(?:\ \$?(?:[\dA-Fa-f]{{2}}|(?P<byte>[a-z])(?P=byte))){{4,}}$      # bytes
    | (?:import\ \S+(?:\ as\ \w+)?$|from\ \S+\ import\ )
    | (?:if|elif|for|while|with|switch|except|catch)\b(?:\ ?\(.*\)$|.*[=<>(\[_"].*:$|\ \S+(?:\ in\ \S+)?:$)
    | (?:if|elif|elseif|while|for)\ .*[=<>\[(;].*\b(?:then|do)$
    | (?:SELECT|INSERT|UPDATE|DELETE|CREATE|ALTER|DROP|FROM|WHERE|RUN|COPY|CMD)\ (?!the\ |an?\ )
    | (?:-\ )?[\w."-]+:\ \S+$ | (?=.*+(?<=[;:)"])).*\ (?:==|!=|&&|\|\||=>)\ .*[;:)"]$
    # A string, and at most a command:
    | (?:[a-z_$][\w.:]*\ (?:<<\ )?|[A-Z][a-z]+-[A-Z]\w+\ |[-+]\ )?[rbfu]?""(?:[,;)\]]*|\ [+%|<>].*)$
    """,
    re.VERBOSE,
)
# Code seldom has four bare words in a row, and then they are keywords and names.
_WORDS = re.compile(r"(?<![^\s(])(?:[A-Za-z][a-z'’]*+,? ){3,}[a-z][a-z'’]*+(?![\w(\[=]|\.\w)")
_ENGLISH = re.compile(
    r"\b(?:[Tt]he|an|its?|this|that|these|there|their|to|than|then|be|are|was|were|we|you|has|have|will|should|can"
    r"|which|when|must|means|but|so|by|at|on)\b|\b(?:is|of|for|in|as|with) a \w"
)
_LONGEST = 300  # characters; the patterns take more than linear time


def is_statement(line: str) -> bool:
    """`line` is stripped."""
    line = line if len(line) <= _LONGEST else line[: _LONGEST // 2] + line[-_LONGEST // 2 :]
    if _CERTAIN.match(line):
        return True
    bare = _OWN_COMMENT.sub("", _QUOTED.sub('""', line) if '"' in line or "'" in line else line).rstrip()
    return bool(_LIKELY.match(bare)) and not is_english(bare)


def is_english(line: str) -> bool:
    return any(_ENGLISH.search(words) for words in _WORDS.findall(line))
