"""The tags of languages, such as `en` and `pt_BR`, and what a file's path says of its language."""

import re
from pathlib import PurePath

_CODES = """af am an ar as az ba be bg bn bo br bs ca co cs cy da de dv dz el en eo es et eu fa ff fi fo fr fy ga gd
gl gn gu ha he hi hr ht hu hy ia id ie ig in is it iw ja jv ka kk km kn ko ku kw ky la lb lo lt lv mg mi mk ml mn mr
ms mt my nb ne nl nn no oc om or pa pl ps pt qu rm ro ru rw sa sc sd se si sk sl so sq sr su sv sw ta te tg th ti tk
tl tr tt ug uk ur uz vi wa wo xh yi yo zh zu arz ast bal ber ceb chr ckb dsb fil fur gsw haw hsb jbo kab kmr kok mai
nds pcm sah sat scn sco szl tok tzm vec yue zgh"""
_LANGUAGES = frozenset(_CODES.split())
_ALSO_WORDS = frozenset({"am", "an", "as", "be", "id", "in", "is", "my", "no", "or", "so"})
_REGION = r"(?:[-_+](?:r?[A-Z]{2}|[a-z]{2}|[A-Za-z][a-z]{3}|\d{3})){0,2}(?:@\w++)?"
_TAG = re.compile(rf"([a-z]{{2,3}}){_REGION}")
_SUFFIX = re.compile(r"(?=[._-]([a-z]{2,3}" + _REGION + r")$)")
_FOLDER = re.compile(r"values-(?:b\+)?([a-z]{2,3}(?:-r[A-Z]{2})?)(?:[-+].*)?|(.+)\.lproj")
_HOMES = re.compile(
    r"(?i)_?(?:locales?|langs?|languages?|i18n|l10n|intl|nls|translations?|locali[sz]ations?|messages|strings|po|gettext)"
)
_REACH = 4  # folders above a file


def language_of(tag: str) -> str | None:
    found = _TAG.fullmatch(tag)
    return found[1] if found and found[1] in _LANGUAGES else None


def is_english(tag: str) -> bool:
    return re.split("[-_]", tag.lower())[0] in ("en", "eng", "english")


def is_foreign_key(key: str) -> bool:
    """Whether what a key holds is a translation. One such as `id` or `no` more likely has another meaning."""
    return len(key) < 11 and key not in _ALSO_WORDS and language_of(key) not in (None, "en")


def home_of(path: PurePath) -> PurePath | None:
    """The folder near a file that holds a program's messages, going by its name."""
    return next((folder for folder in path.parents[:_REACH] if _HOMES.fullmatch(folder.name)), None)


def tag_in_name(path: PurePath) -> tuple[str, str] | None:
    """What stands before the tag in a file's name, and the tag."""
    if language_of(path.stem):
        return "", path.stem
    return next(
        ((path.stem[: one.start()], one[1]) for one in _SUFFIX.finditer(path.stem) if language_of(one[1])), None
    )


def tag_of_folder(path: PurePath) -> str | None:
    """As in `fr.lproj`, `values-fr`, and `fr` in a home of messages."""
    if (own := _FOLDER.fullmatch(path.parent.name)) and (own[2] or language_of(own[1])):
        return own[1] or ("en" if own[2] in ("Base", "English") else own[2])
    for folder in path.parents[: _REACH - 1]:
        if language_of(folder.name) and home_of(folder):
            return folder.name
    return None
