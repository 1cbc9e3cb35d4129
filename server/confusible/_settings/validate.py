"""Check values against the schema, and keep the parts that are right."""

import json
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from typing import Any

from confusible._settings.schema import SCHEMA, Schema

KeyPath = tuple[str | int, ...]
# Called with where the mistake is, what it is, and whether it is only a key that is not known.
Report = Callable[[KeyPath, str, bool], None]

_TYPES: dict[str, tuple[type | tuple[type, ...], str]] = {
    "array": ((list, tuple), "a list"),
    "object": (Mapping, "a table"),
    "string": (str, "a string"),
    "integer": (int, "a whole number"),
    "boolean": (bool, "true or false"),
}


def validate(value: Any, schema: Schema, report: Report, path: KeyPath = ()) -> Any:
    """The value without its wrong parts, or None if it is wrong as a whole."""
    if "anyOf" in schema:
        schema = next((one for one in schema["anyOf"] if _has_type(value, one)), schema["anyOf"][0])
    if value in ([], {}) and schema["type"] in ("array", "object"):  # Lua has one empty table for both
        value = [] if schema["type"] == "array" else {}
    if mistake := _mistake(value, schema):
        name = ".".join(part for part in path if isinstance(part, str)) or "the settings"
        report(path, f"{'each entry of ' if path and isinstance(path[-1], int) else ''}`{name}` {mistake}", False)
        return None
    if schema["type"] == "array":
        items = [validate(item, schema["items"], report, (*path, at)) for at, item in enumerate(value)]
        return None if None in items and "minItems" in schema else items  # None keeps the others' indexes
    if schema["type"] != "object":
        return value
    table = {}
    for key, item in value.items():
        inner = schema.get("properties", {}).get(key) or schema["additionalProperties"]
        if path and key not in schema.get("properties", {}) and _is_a_setting(key, item):
            report((*path, key), _misplaced(key, path), True)
        elif not inner:
            report((*path, key), f"unknown key `{key}`{_advice(str(key), schema['properties'])}", True)
        elif item is not None and (valid := validate(item, inner, report, (*path, key))) is not None:
            table[key] = valid
    return table if all(key in table for key in schema.get("required", ())) else None


def _is_a_setting(key: str, value: Any) -> bool:
    schema = SCHEMA["properties"].get(key)
    return schema is not None and not _mistake(value, schema)


def _misplaced(key: str, path: KeyPath) -> str:
    """In TOML, all that follows a table's heading is in that table."""
    table = ".".join(part for part in path if isinstance(part, str))
    heading = f"[[{table}]]" if isinstance(path[-1], int) else f"[{table}]"
    return f"`{key}` is a setting of its own, and here it is inside `{heading}`. Move it above that table."


def _has_type(value: Any, schema: Schema) -> bool:
    return isinstance(value, _TYPES[schema["type"]][0]) and isinstance(value, bool) == (schema["type"] == "boolean")


def _mistake(value: Any, schema: Schema) -> str | None:
    if not _has_type(value, schema):
        return f"must be {_TYPES[schema['type']][1]}, not {json.dumps(value, default=str, ensure_ascii=False)[:60]}"
    if "enum" in schema and value not in schema["enum"]:
        return f'cannot be "{value[:60]}"{_advice(value, schema["enum"])}'
    if "minimum" in schema and not schema["minimum"] <= value <= schema["maximum"]:
        return f"must be from {schema['minimum']} to {schema['maximum']}, not {value}"
    if "minLength" in schema and not value.strip():
        return "must not be empty"
    if "minItems" in schema and len(value) < schema["minItems"]:
        return f"needs {schema['minItems']} or more members"
    if "maxItems" in schema and len(value) > schema["maxItems"]:
        return f"may have {schema['maxItems']} members at most, and this one has {len(value)}"
    return next((f"needs the key `{key}`" for key in schema.get("required", ()) if value.get(key) is None), None)


def _advice(wrong: str, choices: Iterable[str]) -> str:
    nearest = get_close_matches(wrong.lower(), choices, n=1, cutoff=0.5)
    return f". Did you mean `{nearest[0]}`?" if nearest else f". Choose from: {', '.join(choices)}."
