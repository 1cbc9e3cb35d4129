"""What a walk leaves alone, though there is a reader for it."""

import re
from pathlib import Path, PurePath

from confusible._files.decode import start_of
from confusible._prose.values.catalogue_names import tag_of
from confusible._prose.values.locales import home_of, is_english, tag_in_name

TRANSLATED, LOCK_FILE, DATA = "translation", "lock file", "data file"
KINDS = (TRANSLATED, LOCK_FILE, DATA)
WITHOUT_PROSE = {"translation": TRANSLATED, "lock": LOCK_FILE}  # by format

_HEAD = 20_000  # bytes
_TEST_FOLDERS = re.compile(
    r"(?i)_*(?:(?:unit|integration|android|ui)[-_]?)?(?:tests?|specs?|e2e|mocks|fixtures|test[-_]?data)_*|.+\.tests"
)
_TEST_NAMES = re.compile(
    r"tests?(?:[-_].*)?|conftest|.*[._-](?:tests?|unittest|spec|cy)|.*[a-z](?:Tests?|Spec|IT)|Test[A-Z].*"
)
_MSGID = re.compile(r'^msgid "(.+)"', re.MULTILINE)


def why_passed_over(file: Path, format: str) -> str | None:
    """Going by the first lines of an absolute file, and by whether a template lies near it."""
    if format in ("json", "json-messages"):
        from confusible._prose.formats.data.json import json_shape  # these are late, as few walks need them all
        from confusible._prose.formats.data.shapes import Shape

        shape = json_shape(_head(file), is_catalogue=format != "json")
        return {Shape.UNKNOWN: DATA, Shape.TRANSLATION: TRANSLATED}.get(shape)
    if format == "yaml" and (named := tag_in_name(file)) and not is_english(named[1]):
        return TRANSLATED if re.search(rf"""(?m)^["']?{re.escape(named[1])}["']?:\s*$""", _head(file)) else None
    if format == "gettext":
        return _why_not_gettext(file) if file.suffix.lower() != ".pot" else None
    if format in ("xml", "xliff", "qt") or (
        format == "typescript" and start_of(file, 8).startswith(("<?xml", "<!DOC", "<TS"))
    ):
        return _why_not_xml(file, format)
    return None


def is_test(path: PurePath) -> bool:
    """For a path from its project's root."""
    return bool(_TEST_NAMES.fullmatch(path.stem)) or any(map(_TEST_FOLDERS.fullmatch, path.parts[:-1]))


def _head(file: Path) -> str:
    return start_of(file, _HEAD).replace("\r\n", " \n").replace("\r", "\n")


def _why_not_gettext(file: Path) -> str | None:
    from confusible._prose.formats.catalogues.gettext import language_of

    head = _head(file)
    tag, ids = language_of(head)[0] or tag_of(file), _MSGID.findall(head)
    if tag and is_english(tag) and ids and not any(" " in one for one in ids):
        return None  # its ids are keys, so its messages are nowhere else
    home = home_of(file) or file.parent
    folders = [folder for folder in file.parents if folder.is_relative_to(home)]
    return _why_not(tag, any(any(folder.glob(one)) for folder in folders for one in ("*.pot", "templates/*.pot")))


def _why_not_xml(file: Path, format: str) -> str | None:
    from confusible._prose.formats import xml

    head = _head(file)
    kind = xml.kind_of(head, format if format != "typescript" else "qt")[0]
    if kind == xml.UNKNOWN:
        return DATA
    if not xml.has_translations(head):
        return None
    source, target, _ = xml.languages_of(head)
    named, tag = tag_in_name(file), target or tag_of(file)
    if tag and is_english(tag) and not is_english(source):
        return None
    templates = (folder / f"{named[0]}{file.suffix}" for folder in file.parents[:3]) if named and named[0] else ()
    return _why_not(tag, any(template.is_file() for template in templates))


def _why_not(tag: str | None, has_template: bool) -> str | None:
    """Where there is no template, the catalogue in plain or American English stands for it."""
    return TRANSLATED if tag and (has_template or tag.lower().replace("-", "_") not in ("en", "en_us")) else None
