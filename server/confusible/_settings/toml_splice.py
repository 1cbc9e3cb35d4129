"""Add to a TOML text, and leave every character that it has where it is.

tomlkit can move tables when it writes a document, and changes line ends, so here it only spells the new values.
"""

import re
from typing import Any

import tomlkit

from confusible._files.lines import LINE_END
from confusible._settings.toml_lines import Layout, Statement, Value
from confusible._settings.validate import KeyPath

_REST_OF_LINE = re.compile(r"[^\r\n]*")


def with_entry(text: str, path: KeyPath, entry: str | list[str]) -> str:
    """Append to the array at `path`, which may be missing. In an array of tables, the entry is a table's `words`."""
    layout = Layout(text)
    if path in layout.values:
        return _with_member(text, layout.values[path], _spelled(entry))
    if tables := [one for one in layout.statements if one.table[: len(path)] == path]:
        return _with_lines(text, tables[-1].end, "", f"[[{_dotted(path)}]]", f"words = {_spelled(entry)}")
    return with_value(text, path, [entry])


def with_value(text: str, path: KeyPath, value: Any) -> str:
    """Set a key, and make the tables that lead to it if need be."""
    layout = Layout(text)

    def pair(table: KeyPath) -> str:
        return f"{_dotted(path[len(table) :])} = {_spelled(value)}"

    if old := layout.values.get(path):
        return text[: old.start] + _spelled(value) + text[old.end :]
    outer = [path[:length] for length in reversed(range(len(path)))]
    if inline := next((table for table in outer if table in layout.values), None):
        return _with_member(text, layout.values[inline], pair(inline))
    home = next((table for table in outer if table in layout.starts), ())
    # The table is open under its own header, and wherever dotted keys have made it.
    if beside := [one for one in layout.statements if one.path[: len(home)] == home and len(one.table) <= len(home)]:
        return _with_lines(text, beside[-1].end, _indent(text, beside[-1]) + pair(beside[-1].table))
    if home:  # only its inner tables have headers
        inner = [one for one in layout.statements if one.table[: len(home)] == home]
        return _with_lines(text, inner[-1].end, "", f"[{_dotted(home)}]", pair(home))
    line_end = _line_end(text)
    if layout.statements:
        return pair(()) + line_end + text
    return text + line_end * bool(text and text[-1] not in "\r\n") + pair(()) + line_end


def _with_member(text: str, holder: Value, member: str) -> str:
    """On a line of its own if the last member has one."""
    if not holder.members:
        return text[: holder.start + 1] + member + text[holder.start + 1 :]
    start, end = holder.members[-1]
    indent, rest = text[_line_start(text, start) : start], _REST_OF_LINE.match(text, holder.comma or end)
    if indent.strip() or not rest or rest.end() >= holder.end:
        return f"{text[:end]}, {member}{text[end:]}"
    if holder.comma:
        return _with_lines(text, rest.end(), f"{indent}{member},")
    return _with_lines(f"{text[:end]},{text[end:]}", rest.end() + 1, indent + member)


def _with_lines(text: str, end: int, *lines: str) -> str:
    """After the line whose text ends at `end`, and with that line's kind of line end."""
    line_end = _line_end(text[end:] or text[max(_line_start(text, end) - 2, 0) :])
    return text[:end] + "".join(line_end + line for line in lines) + text[end:]


def _line_end(text: str) -> str:
    found = LINE_END.search(text)
    return found[0] if found else "\n"


def _line_start(text: str, offset: int) -> int:
    return max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset)) + 1


def _indent(text: str, statement: Statement) -> str:
    return text[_line_start(text, statement.start) : statement.start]


def _dotted(path: KeyPath) -> str:
    return ".".join(map(str, path))


def _spelled(value: Any) -> str:
    return str(tomlkit.item(value).as_string())
