"""What the name and the folder of a file say of the messages in it."""

import re
from pathlib import PurePath

from confusible._prose.values.locales import home_of, is_english, language_of, tag_in_name, tag_of_folder

_CATALOGUE = re.compile(r"(?i)(?:.*[._-])?(?:messages|strings|translations?|locale|lang|i18n|l10n|intl|nls)")


def tag_of(path: PurePath) -> str | None:
    """The language of a file in a format that holds nothing but messages."""
    named = tag_in_name(path)
    if folder := tag_of_folder(path):
        return folder
    if named and not (path.suffix == ".properties" and path.stem[len(named[0]) :].startswith("-")):  # that is a profile
        return named[1]
    return path.parent.name if language_of(path.parent.name) and _CATALOGUE.fullmatch(path.stem) else None


def tag_of_data(path: PurePath) -> str | None:
    """The same for JSON or YAML, if it is plainly a catalogue. One that names no language is taken for English."""
    named, tag = tag_in_name(path), tag_of(path)
    if home_of(path) and tag:
        return tag
    if named and (
        _CATALOGUE.fullmatch(named[0]) or (not named[0] and (is_english(named[1]) or path.suffix == ".json"))
    ):
        return named[1]
    return (tag or "en") if _CATALOGUE.fullmatch(path.stem) and path.suffix == ".json" else None
