"""XML's tags. Nothing here expands an entity or follows a reference."""

import re

ATTRIBUTES = r"""(?>(?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*)"""
TAG = rf"<(?P<closes>/)?(?P<tag>[^\W\d][\w.:-]*+){ATTRIBUTES}>"
DECLARATION = r"""<!(?!--|\[)(?>(?:[^<>\["']++|"[^"]*+"|'[^']*+'|\[(?>(?:<!--(?s:.*?)-->|[^\[\]])*)\])*)>|<\?[^<>]*+>"""
_ROOT = re.compile(rf"(?P<prolog>(?>(?:\s++|<!--(?s:.*?)-->|{DECLARATION})*)){TAG}")


def root_of(text: str) -> re.Match[str] | None:
    """The first tag, with the groups `prolog` and `tag`."""
    return _ROOT.match(text)


def attribute(tag: str, name: str) -> str | None:
    """`name` is a pattern."""
    found = re.search(rf"""\s(?:{name})\s*+=\s*+(?:"([^"]*+)"|'([^']*+)')""", tag)
    return found[found.lastindex or 0] if found else None
