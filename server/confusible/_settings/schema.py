"""Every setting, as a JSON schema. Validation, the defaults and the extension's settings all come from here."""

from typing import Any

RULES = ("confusible", "neighbour", "split-join", "unknown-word")
METHODS = (
    "combined",
    "majority",
    "ib1",
    "igtree",
    "uniform-linear",
    "weighted-linear",
    "continuous-backoff",
    "synchronous-backoff",
    "bigram-trigram",
)
DISCOUNTS = ("none", "occurrences", "min-subgram", "max-subgram", "ratio")
SENSITIVITIES = ("low", "normal", "high")
LARGEST_SET = 200
LONGEST_PHRASE = 12  # tokens

Schema = dict[str, Any]

_STRING: Schema = {"type": "string", "minLength": 1}
_SET: Schema = {"type": "array", "items": _STRING, "minItems": 2, "maxItems": LARGEST_SET}


def _table(properties: Schema, *required: str) -> Schema:
    table = {"type": "object", "properties": properties, "additionalProperties": False}
    return table | {"required": list(required)} if required else table


def _list(items: Schema, description: str) -> Schema:
    return {"type": "array", "items": items, "default": [], "description": description}


def _choice(values: tuple[str, ...], default: str, description: str) -> Schema:
    return {"type": "string", "enum": list(values), "default": default, "description": description}


def _number(least: int, most: int, default: int, description: str) -> Schema:
    return {"type": "integer", "minimum": least, "maximum": most, "default": default, "description": description}


def _switch(description: str) -> Schema:
    return {"type": "boolean", "default": True, "description": description}


_PER_FILE: Schema = {
    "sets": _list(
        {"anyOf": [_SET, _table({"words": _SET, "note": _STRING}, "words")]},
        'Confusible sets to add, such as ["kitchen", "chicken"]. A set given as {words, note} shows its note.',
    ),
    "set-files": _list(_STRING, "Files of one set a line: members between commas, then an optional note after #."),
    "disable-sets": _list(_SET, "Sets or pairs whose members are never suggested for one another."),
    "builtin-sets": _switch("Use the built-in confusible sets."),
    "words": _list(_STRING, "Words that are never flagged."),
    "word-files": _list(_STRING, "Files of words that are never flagged, one a line."),
    "ignore-phrases": _list(_STRING, "Phrases in which nothing is flagged."),
    "rules": _table({rule: {"type": "boolean"} for rule in RULES})
    | {"default": dict.fromkeys(RULES, True), "description": "Switch each rule on or off."},
    "severity": _choice(("error", "warning", "information", "hint"), "warning", "How findings are shown."),
    "sensitivity": _choice(SENSITIVITIES, "normal", "Higher finds more slips, and raises more false alarms."),
    "method": _choice(METHODS, "combined", "How candidates are scored. The others are published baselines."),
    "order": _number(1, 9, 3, "The n-gram order of the linear and back-off methods."),
    "discount": _choice(DISCOUNTS, "none", "How those methods discount alternatives of more than one token."),
    "models": _list(_STRING, "Models from `confusible model build`. Their counts and words add to the bundled ones."),
    "bundled-model": _switch("Use the bundled English. Switch it off to use only your own models."),
}
SCHEMA: Schema = _table(
    _PER_FILE
    | {
        "exclude": _list(_STRING, "Files not to check, as patterns like those of .gitignore."),
        "overrides": _list(
            _table({"files": {"type": "array", "items": _STRING, "minItems": 1}} | _PER_FILE, "files"),
            "Settings for just the files that match the patterns in `files`.",
        ),
        "debounce-ms": _number(0, 60_000, 100, "How long the server waits after a keystroke before it checks."),
    }
)
