"""The settings that apply to one file, after all layers are added up."""

from dataclasses import dataclass, field
from pathlib import Path

from confusible._settings.schema import RULES, SCHEMA

Phrase = tuple[str, ...]  # tokens, as `phrase_tokens` gives them


@dataclass(frozen=True)
class Origin:
    """Where a setting was written."""

    path: Path | None  # None for an editor's or a caller's settings
    line: int = 1


@dataclass(frozen=True)
class Problem:
    origin: Origin
    message: str
    warning: bool = False  # checking works all the same
    fallback: str = ""  # what a server does about it, where a command would stop

    def __str__(self) -> str:
        return f"{self.origin.path}:{self.origin.line}: {self.message}" if self.origin.path else self.message


@dataclass(frozen=True)
class UserSet:
    members: tuple[Phrase, ...]
    note: str
    origin: Origin
    sensitivity: str = ""
    prefer: Phrase = ()


@dataclass(frozen=True)
class ModelFile:
    path: Path
    origin: Origin


@dataclass(frozen=True)
class NamedFormat:
    name: str
    origin: Origin


_DEFAULTS = {key: schema["default"] for key, schema in SCHEMA["properties"].items()}


@dataclass(frozen=True)
class Settings:
    sets: tuple[UserSet, ...] = ()
    disable_sets: tuple[frozenset[Phrase], ...] = ()
    builtin_sets: bool = _DEFAULTS["builtin-sets"]
    words: tuple[Phrase, ...] = ()
    ignore_phrases: tuple[Phrase, ...] = ()
    rules: frozenset[str] = frozenset(RULES)
    severity: str = _DEFAULTS["severity"]
    sensitivity: str = _DEFAULTS["sensitivity"]
    method: str = _DEFAULTS["method"]
    order: int = _DEFAULTS["order"]
    discount: str = _DEFAULTS["discount"]
    models: tuple[ModelFile, ...] = ()
    bundled_model: bool = _DEFAULTS["bundled-model"]
    debounce_ms: int = _DEFAULTS["debounce-ms"]
    enabled: bool = _DEFAULTS["enabled"]
    disabled_languages: tuple[str, ...] = ()
    check_on: str = _DEFAULTS["check-on"]
    strings: bool = _DEFAULTS["strings"]
    ignore_patterns: tuple[str, ...] = ()
    latex_prose_macros: tuple[str, ...] = ()
    latex_code_macros: tuple[str, ...] = ()
    latex_prose_environments: tuple[str, ...] = ()
    latex_code_environments: tuple[str, ...] = ()
    formats: tuple[NamedFormat, ...] = ()  # all that `formats` names, for a layer that knows which there are
    method_origin: Origin = field(default=Origin(None))
