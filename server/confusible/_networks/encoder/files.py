"""RoBERTa's two files: where they are kept, and whether they are the ones that the adapter was tuned on."""

import os
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from confusible._errors import ConfusibleError

REPOSITORY, REVISION = "FacebookAI/roberta-base", "e2da8e2f811d1448a5b465c236feacd80ffbac7b"
INSTALL, FETCH = 'pip install "confusible[deep]"', "confusible model fetch"

_PACKAGES = ("huggingface_hub", "onnx", "onnxruntime", "safetensors", "tokenizers")


class File(NamedTuple):
    name: str
    size: int
    sha256: str


WEIGHTS = File("model.safetensors", 498_818_054, "5bde1d28afb363d0103324efeb5afc8b2b397fe5e04beabb9b1ef355255ade81")
TOKENIZER = File("tokenizer.json", 1_355_863, "847bbeab6174d66a88898f729d52fa8d355fafe1bea101cf960dd404581df70e")
FILES = (TOKENIZER, WEIGHTS)


def is_installed() -> bool:
    return all(map(find_spec, _PACKAGES))


def missing_packages() -> list[str]:
    """The requirements of the extra, unless it is installed."""
    return [] if is_installed() else list(_requirements())


@cache
def _requirements() -> list[str]:
    from importlib.metadata import requires

    parts = (one.partition(";") for one in requires("confusible") or ())
    return [name.strip() for name, _, marker in parts if "deep" in marker]


def hub_cache() -> Path:
    """As the hub's own client finds it. A check does not import that, so that it cannot open a connection."""
    home = os.environ.get("HF_HOME") or Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache", "huggingface")
    folder = os.environ.get("HF_HUB_CACHE") or os.environ.get("HUGGINGFACE_HUB_CACHE") or Path(home, "hub")
    return Path(os.path.expandvars(folder)).expanduser()


def path_of(file: File) -> Path:
    return hub_cache() / f"models--{REPOSITORY.replace('/', '--')}" / "snapshots" / REVISION / file.name


def is_intact(file: File, path: Path) -> bool:
    import hashlib  # slow to import, and every check imports this module

    try:
        with path.open("rb") as stream:
            return path.stat().st_size == file.size and hashlib.file_digest(stream, "sha256").hexdigest() == file.sha256
    except OSError as error:
        raise ConfusibleError(f"{path}: cannot read the file: {error.strerror}") from error


def require() -> None:
    """Raises unless the packages and the files are there."""
    if not (is_installed() and all(path_of(file).is_file() for file in FILES)):
        lacks = "its encoder" if is_installed() else "its packages and its encoder"
        raise ConfusibleError(f"the method `deep` needs {lacks}. Run `{INSTALL}`, and then `{FETCH}` (500 MB).")


def verify() -> None:
    for file in FILES:
        if not is_intact(file, path_of(file)):
            raise ConfusibleError(f"{path_of(file)}: this file of the encoder is damaged. Run `{FETCH}` to replace it.")
