"""Write the extension's copies of what the server defines: `python vscode-client/generate.py`."""

import json
from pathlib import Path
from typing import Any

from confusible import __version__
from confusible._prose.formats import BY_ID
from confusible._settings.schema import SCHEMA

HERE = Path(__file__).parent

# The groups of VS Code's settings page: the everyday ones first, and the research ones last. VS Code makes a
# setting's title from its key and takes no other, so the plain title here leads the description.
GROUPS = {
    "Everyday": {
        "enabled": "On or off",
        "sensitivity": "How much to flag",
        "check-on": "When to check",
        "severity": "Kind of squiggle",
        "rules": "Kinds of slip to look for",
        "strings": "Strings in code",
        "disabled-languages": "Languages to leave alone",
    },
    "What to ignore": {
        "words": "Accepted words",
        "ignore-phrases": "Ignored phrases",
        "disable-sets": "Pairs that are switched off",
        "ignore-patterns": "Ignored patterns",
        "word-files": "Word lists",
    },
    "Your own sets": {"sets": "Words that you mix up", "set-files": "Lists of sets", "builtin-sets": "Built-in sets"},
    "Files": {"exclude": "Files to skip", "formats": "How to read a file", "overrides": "Settings for some files"},
    "LaTeX": {
        "latex-prose-macros": "Macros to check",
        "latex-code-macros": "Macros to skip",
        "latex-prose-environments": "Environments to check",
        "latex-code-environments": "Environments to skip",
    },
    "Models": {"method": "Quick or deep check", "models": "Model files", "bundled-model": "Built-in English"},
    "Server": {"server.path": "The program that checks", "debounce-ms": "Delay in milliseconds"},
    "Research": {"order": "N-gram order", "discount": "Discount"},
}
SERVER_PATH = {
    "type": "string",
    "default": "",
    "scope": "machine-overridable",
    "description": "Where the program `confusible` is. If this is empty, the extension looks on `PATH`, then in the "
    "active Python environment, and then for the copy that it installed.",
}
# The page lists the rules by these names, which tell a newcomer little.
RULES = (
    ' `confusible` finds "there" for "their", `neighbour` "form" for "from", `split-join` "with out", `unknown-word`'
    ' "recieve", `word-form` "has ran", `missing-word` "needs be", and `extra-word` "the the".'
)


def _sections() -> list[dict[str, Any]]:
    settings = {key: schema | {"scope": "resource"} for key, schema in SCHEMA["properties"].items()}
    settings["server.path"] = dict(SERVER_PATH)
    settings["rules"]["description"] += RULES
    sections = []
    for group, titles in GROUPS.items():
        properties: dict[str, Any] = {}
        for key in filter(settings.__contains__, titles):
            schema = properties[f"confusible.{key}"] = settings.pop(key)
            schema["markdownDescription"] = f"**{titles[key]}.** {schema.pop('description')}"
            schema["order"] = len(properties)  # without it, VS Code sorts them by name
        sections.append({"title": group, "order": len(sections), "properties": properties})
    if settings:
        raise SystemExit(f"Give these settings a place in GROUPS, in {__file__}: {', '.join(settings)}")
    return sections


def generated() -> dict[str, Any]:
    """The content of each file."""
    manifest = json.loads((HERE / "package.json").read_text(encoding="utf-8"))
    manifest["contributes"]["configuration"] = _sections()
    lock = json.loads((HERE / "package-lock.json").read_text(encoding="utf-8"))
    manifest["version"] = lock["version"] = lock["packages"][""]["version"] = __version__
    return {
        "package.json": manifest,
        "package-lock.json": lock,
        "confusible.schema.json": {"$schema": "http://json-schema.org/draft-07/schema#", "title": "Confusible"}
        | SCHEMA,
        "formats.json": {"languages": sorted(BY_ID)},
    }


if __name__ == "__main__":
    for name, content in generated().items():
        (HERE / name).write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")
