"""Write the extension's copies of what the server defines: `python vscode-client/generate.py`."""

import json
from pathlib import Path
from typing import Any

from confusible._prose.formats import BY_ENDING, BY_ID
from confusible._settings.schema import SCHEMA

HERE = Path(__file__).parent


def generated() -> dict[str, Any]:
    """The content of each file."""
    manifest = json.loads((HERE / "package.json").read_text(encoding="utf-8"))
    section = manifest["contributes"]["configuration"]
    settings = [(f"confusible.{key}", schema | {"scope": "resource"}) for key, schema in SCHEMA["properties"].items()]
    research = list(SCHEMA["properties"]).index("method")  # these stay last
    settings[research:research] = [
        one for one in section["properties"].items() if one[0].startswith("confusible.server.")
    ]
    # Without `order`, VS Code sorts them by name.
    section["properties"] = {key: schema | {"order": place} for place, (key, schema) in enumerate(settings)}
    endings = [ending[1:] for ending, name in BY_ENDING.items() if name != "notebook"]  # its cells come one by one
    return {
        "package.json": manifest,
        "confusible.schema.json": {"$schema": "http://json-schema.org/draft-07/schema#", "title": "Confusible"}
        | SCHEMA,
        "formats.json": {"languages": sorted(BY_ID), "endings": sorted(endings)},
    }


if __name__ == "__main__":
    for name, content in generated().items():
        (HERE / name).write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")
