"""JSON, YAML and TOML: catalogues of messages, descriptions of an API or a package, or just data."""

from confusible._prose.formats.data.json import json_reader
from confusible._prose.formats.data.toml import TomlReader
from confusible._prose.formats.data.yaml import read_yaml_messages, yaml_reader
from confusible._prose.shared.items import Reader


def reader(name: str) -> Reader:
    """For one document."""
    if name in ("json", "json-messages"):
        return json_reader(is_catalogue=name != "json")
    return TomlReader() if name == "toml" else yaml_reader() if name == "yaml" else read_yaml_messages
