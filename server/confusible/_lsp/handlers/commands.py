"""The commands that read or change settings. Each takes a document's URI first. See docs/clients.md."""

from collections.abc import Callable
from inspect import signature
from pathlib import Path
from typing import Any

from confusible import ConfusibleError
from confusible._checking.loading import raise_errors
from confusible._lsp.checks.workspace import Workspace
from confusible._lsp.documents.buffer import path_of
from confusible._lsp.undo.written import Written, write
from confusible._settings.config import user_config
from confusible._settings.edit import add_entry, ensure_exists, set_value
from confusible._settings.layer import Layer
from confusible._settings.schema import RULES
from confusible._tokens import PLACEHOLDER

IGNORE_PHRASE = "confusible.ignorePhrase"
ACCEPT_WORD = "confusible.acceptWord"
DISABLE_PAIR = "confusible.disablePair"
DISABLE_RULE = "confusible.disableRule"
ADD_SET = "confusible.addSet"
STATUS = "confusible.status"
# These are in execution.py, as they need more than the settings.
IGNORE_FINDING = "confusible.ignoreFinding"
APPLY_FIX = "confusible.applyFix"
UNDO_IGNORE = "confusible.undoIgnore"


def _config(workspace: Workspace, file: Path | None) -> Path:
    config = workspace.config_for(file)
    if config is None:
        raise ConfusibleError("there is no folder for a config file: save the document, or open a folder")
    return config


def _add(config: Path, key: str, entry: Any, deed: str) -> Written:
    """`deed` has a gap for the entry."""
    raise_errors(Layer({key: [entry]}, config.parent).problems)
    members = [entry] if isinstance(entry, str) else entry["words"] if isinstance(entry, dict) else entry
    shown = " / ".join(f'"{readable(member)}"' for member in members)
    return write(config, deed.format(shown), lambda: add_entry(config, key, entry))


def readable(words: str) -> str:
    """A phrase may hold the character that stands for any code."""
    return words.replace(PLACEHOLDER, "(code)")


def _ignore_phrase(workspace: Workspace, file: Path | None, phrase: str) -> Written:
    return _add(_config(workspace, file), "ignore-phrases", phrase, "Added {} to the ignored phrases")


def _accept_word(workspace: Workspace, file: Path | None, word: str, scope: str = "workspace") -> Written:
    if scope not in ("user", "workspace"):
        raise ConfusibleError(f'the scope must be "user" or "workspace", not {scope!r}')
    config = user_config() if scope == "user" else _config(workspace, file)
    return _add(config, "words", word, "Added {} to the accepted words")


def _disable_pair(workspace: Workspace, file: Path | None, pair: list[str]) -> Written:
    return _add(_config(workspace, file), "disable-sets", pair, "Switched off the pair {}")


def _disable_rule(workspace: Workspace, file: Path | None, rule: str) -> Written:
    if rule not in RULES:
        raise ConfusibleError(f"there is no rule {rule!r}. Choose from: {', '.join(RULES)}.")
    config = _config(workspace, file)
    return write(config, f"Switched off the rule {rule}", lambda: set_value(config, ("rules", rule), False))


def _add_set(workspace: Workspace, file: Path | None, members: list[str]) -> Written:
    return _add(_config(workspace, file), "sets", members, "Added {} to the sets of words that you mix up")


def _ensure_config(workspace: Workspace, file: Path | None) -> str:
    config = workspace.config_for(file) or user_config()
    ensure_exists(config)
    return config.as_uri()


def _status(workspace: Workspace, file: Path | None) -> dict[str, Any]:
    setup = workspace.setup(file)
    engine, config = setup.engine, setup.resolved.config
    return {
        "models": ["English"] * engine.language.bundled + [model.path.name for model in engine.language.own],
        "method": engine.settings.method,
        "sensitivity": engine.settings.sensitivity,
        "enabled": engine.settings.enabled,
        "checkOn": engine.settings.check_on,
        "config": config.as_uri() if config else None,
        "problems": [str(problem) for problem in setup.problems],
    }


COMMANDS: dict[str, Callable[..., Any]] = {
    IGNORE_PHRASE: _ignore_phrase,
    ACCEPT_WORD: _accept_word,
    DISABLE_PAIR: _disable_pair,
    DISABLE_RULE: _disable_rule,
    ADD_SET: _add_set,
    "confusible.ensureConfig": _ensure_config,
    STATUS: _status,
}
_FURTHER = {
    IGNORE_PHRASE: "a phrase",
    ACCEPT_WORD: "a word",
    DISABLE_PAIR: "a list of two words",
    DISABLE_RULE: "a rule",
    ADD_SET: "a list of words",
}


def execute(name: str, workspace: Workspace, open_files: dict[str, Path | None], arguments: tuple[Any, ...]) -> Any:
    """Run a command. Its document must be open or in the workspace, so that nothing is written elsewhere."""
    uri, *rest = arguments or [None]
    try:
        signature(COMMANDS[name]).bind(workspace, None, *rest)
    except TypeError as error:
        further = f", and then {_FURTHER[name]}" if name in _FURTHER else ""
        raise ConfusibleError(f"{name}: {error}. It takes a document's URI or null{further}.") from error
    if uri is not None and not isinstance(uri, str):
        raise ConfusibleError(f"{name}: the first argument must be a document's URI, or null")
    file = open_files[uri] if uri in open_files else path_of(uri or "")
    if file and uri not in open_files and (".." in file.parts or workspace.folder_of(file) in (None, file)):
        raise ConfusibleError(f"{uri} is neither open nor a file in the workspace")
    return COMMANDS[name](workspace, file, *rest)
