"""Every setting, as a JSON schema. Validation, the defaults and the extension's settings all come from here."""

from typing import Any

GRAMMAR_RULES = ("word-form", "missing-word", "extra-word")  # these need the bundled English
RULES = ("confusible", "neighbour", "split-join", "unknown-word", *GRAMMAR_RULES)
DEEP = "deep"
METHODS = (
    "combined",
    DEEP,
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
ALWAYS = "always"  # a sensitivity for one set: its members are shown for review wherever they stand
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


_SET_OPTIONS: Schema = {
    "words": _SET,
    "note": _STRING | {"description": "Shown with the set's findings."},
    "sensitivity": {
        "type": "string",
        "enum": [*SENSITIVITIES, ALWAYS],
        "description": "For this set alone. `always` shows every use of its members, for review.",
    },
    "prefer": _STRING | {"description": "The member that is always right here. The others are always flagged."},
}
# In the order in which editors show them: what people change most comes first, and the research settings last.
_EVERYDAY: Schema = {
    "enabled": _switch("Check documents in the editor. The command line ignores this."),
    "disabled-languages": _list(_STRING, "Language ids or formats that the editor does not check, such as `python`."),
    "check-on": _choice(("type", "save"), "type", "Whether the editor checks as you type, or only when you save."),
    "sensitivity": _choice(SENSITIVITIES, "normal", "Higher finds more slips, and raises more false alarms."),
    "severity": _choice(("error", "warning", "information", "hint"), "warning", "How findings are shown."),
    "rules": _table({rule: {"type": "boolean"} for rule in RULES})
    | {"default": dict.fromkeys(RULES, True), "description": "Switch each rule on or off."},
    "strings": _switch("Also check the sentences in string literals, attributes and front matter."),
    "words": _list(_STRING, "Words that are never flagged."),
    "ignore-phrases": _list(_STRING, "Phrases in which nothing is flagged."),
    "ignore-patterns": _list(_STRING, "Regular expressions for text that is not prose."),
    "sets": _list(
        {"anyOf": [_SET, _table(_SET_OPTIONS, "words")]},
        'Confusible sets to add, such as ["kitchen", "chicken"], or tables of words, note, sensitivity and prefer.',
    ),
    "disable-sets": _list(_SET, "Sets or pairs whose members are never suggested for one another."),
}
_OCCASIONAL: Schema = {
    "method": _choice(
        METHODS,
        "combined",
        "How candidates are scored. `deep` finds more, after a download of 500 MB. The rest are published baselines.",
    ),
    "word-files": _list(_STRING, "Files of words that are never flagged, one a line."),
    "set-files": _list(_STRING, "Files of one set a line: members between commas, then an optional note after #."),
    "latex-prose-macros": _list(_STRING, "LaTeX macros whose arguments are prose."),
    "latex-code-macros": _list(_STRING, "LaTeX macros whose arguments are never checked."),
    "latex-prose-environments": _list(_STRING, "LaTeX environments that hold prose."),
    "latex-code-environments": _list(_STRING, "LaTeX environments that are never checked."),
    "models": _list(_STRING, "Models from `confusible model build`. Their counts and words add to the bundled ones."),
    "bundled-model": _switch("Use the bundled English. Switch it off to use only your own models."),
    "builtin-sets": _switch("Use the built-in confusible sets."),
}
_RESEARCH: Schema = {
    "order": _number(1, 9, 3, "The n-gram order of the linear and back-off methods."),
    "discount": _choice(DISCOUNTS, "none", "How those methods discount alternatives of more than one token."),
}
_FORMATS: Schema = {
    "type": "object",
    "additionalProperties": _STRING,
    "default": {},
    "description": 'Files to read as a known format: a pattern such as "*.rst.inc", and a format such as "rst".',
}
_OVERRIDE = {"files": {"type": "array", "items": _STRING, "minItems": 1}} | _EVERYDAY | _OCCASIONAL | _RESEARCH
SCHEMA: Schema = _table(
    _EVERYDAY
    | {"exclude": _list(_STRING, "Files not to check, as patterns like those of .gitignore.")}
    | {"formats": _FORMATS}
    | _OCCASIONAL
    | {
        "overrides": _list(
            _table(_OVERRIDE, "files"), "Settings for just the files that match the patterns in `files`."
        ),
        "debounce-ms": _number(0, 60_000, 100, "How long the server waits after a keystroke before it checks."),
    }
    | _RESEARCH
)
